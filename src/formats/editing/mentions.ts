// The names that templates mention, each with what it means there. Hover, definitions and references are views of this.
import { startOf } from '../../analysis/checks/gaps.js';
import { spanOfKey, whereNamed } from '../../analysis/checks/names.js';
import { inputKeyOf, type Input } from '../../analysis/input.js';
import type { LookUp, Scope } from '../../analysis/notes.js';
import { inputsOf, layersOf, NOTHING, step, union, type Value } from '../../analysis/shapes.js';
import type { PlaceholderSite } from '../../errors/locate.js';
import type { Span } from '../../errors/template-error.js';
import { scopeOf } from '../../runtime/scope.js';
import type { Path } from '../../syntax/expressions.js';
import { encloses } from '../../syntax/reach.js';
import { headOf, PRESENCE_FILTERS, type Signature } from '../../syntax/signature.js';
import type { Spot } from '../problem.js';
import { homeOf, outlineOf, spotOf } from '../template/locate.js';
import { withShape, type Survey } from './survey.js';

const SHOWN_DEPTH = 2;

export interface Mention {
  spot: Spot;
  /** The name, with the parameters of a function. */
  name: string;
  value: Value;
  /** Where a template gives the name: in a `let`, a loop, a function's head or a key. */
  declared: Spot[];
  /** The places in the data that it names. */
  inputs: Input[];
  builtIn?: Signature | undefined;
}

export function mentionsIn({ notes, sightings }: Survey): Mention[] {
  const calls = new Map(notes.applications.map((call) => [call.node, call]));
  const called = sightings.flatMap(({ node, value, spot: { at, scope } }): Mention[] => {
    const { filters } = scope.parsed.settings;
    if (node.kind === 'localCall') {
      const local = node.callee.local!;
      const name = `${local.name}(${local.body!.names.join(', ')})`;
      return [{ spot: spotOf(at, node.callee), name, value, declared: declarationOf(node.callee, scope), inputs: [] }];
    }
    const call = node.kind === 'call' && calls.get(node);
    const name = node.kind === 'filter' ? node.name : node.kind;
    const builtIn = call ? call.builtIn : 'input' in node && (PRESENCE_FILTERS.get(name) ?? filters.get(name));
    if (!builtIn) return [];
    const from = node.kind === 'call' ? node.callee.end - builtIn.name.length : (node as { input: Span }).input.end;
    const spot = spotOf(at, spanOfName(at, builtIn.name, from));
    return [{ spot, name: headOf(builtIn), value, declared: [], inputs: [], builtIn }];
  });
  return [...called, ...notes.lookUps.flatMap(mentionsOf)];
}

function mentionsOf(lookUp: LookUp): Mention[] {
  const { node, keys, start, spot } = lookUp;
  const mentions: Mention[] = [];
  if (node.kind === 'path' && (node.local || node.frame)) {
    const name = node.keys[0] as string;
    const head = spotOf(spot.at, spanOfName(spot.at, name, node.start));
    mentions.push({ spot: head, name, value: start, declared: declarationOf(node, spot.scope), inputs: [] });
  }
  let holder = layersOf(startOf(lookUp));
  for (const [index, key] of keys.entries()) {
    const value = step(holder, inputKeyOf(key));
    const span = typeof key === 'string' && spanOfKey({ lookUp, index });
    if (span) {
      const parts = holder.shapes.flatMap((shape) => (shape.form === 'object' && shape.members.get(key)) || []);
      const inputs = inputsOf(holder).map((input) => input.child(key));
      // The data comes first, and a name does not find the value that it stands in.
      const isOwn = node.kind === 'path' && node.root === 'bare';
      const isSupplied = isOwn && inputs.some((input) => input.isSupplied);
      const nodes = isSupplied ? [] : parts.flatMap((part) => part.node ?? []);
      const declared = nodes
        .filter((one) => !(isOwn && index === keys.length - 1 && encloses(one, node)))
        .map(({ place }) => ({ source: homeOf(place).file.source, span: outlineOf(place).key ?? outlineOf(place) }));
      const shown = isSupplied ? { ...NOTHING, shapes: inputs } : value;
      mentions.push({ spot: spotOf(spot.at, span), name: key, value: shown, declared, inputs });
    }
    holder = layersOf(value);
  }
  return mentions;
}

/** The first time that a name stands as a word of its own, from an offset on. */
function spanOfName({ source }: PlaceholderSite, name: string, from: number): Span {
  const pattern = new RegExp(`(?<![\\w$-])${name.replace(/\W/g, '\\$&')}(?![\\w$-])`, 'g');
  pattern.lastIndex = from;
  const start = pattern.exec(source)?.index ?? from;
  return { start, end: start + name.length };
}

function declarationOf({ local, frame, keys, placeholder, start }: Path, scope: Scope): Spot[] {
  const named = (site: PlaceholderSite, from: number): Spot[] => [
    spotOf(site, spanOfName(site, keys[0] as string, from)),
  ];
  if (local) {
    const { site, span } = whereNamed(local);
    return [spotOf(site, span)];
  }
  const { header, kind, outer } = frame!;
  if (header)
    return header.source.includes(keys[0] as string) ? named(header, header.expression.end) : [spotOf(header)];
  if (kind === 'arrow') {
    const heads = [...placeholder.source.slice(0, start).matchAll(/(?:\([^()]*\)|[^\s(,]+?)\s*=>/g)];
    return named(
      placeholder,
      heads.findLast(([head]) => head.split(/[\s(),=]+/).includes(keys[0] as string))?.index ?? 0,
    );
  }
  const owner = outer?.locals.find(({ body }) => body === frame);
  if (owner) {
    const { site, span } = whereNamed(owner);
    return named(site, span.end);
  }
  // An included file is given its names by the call.
  const at = scopeOf(scope, frame)?.caller?.at;
  return at ? named(at, Math.max(at.start, at.source.indexOf('{', at.expression.start))) : [];
}

/** Those whose spot holds the cursor; or, where a name is given, its uses. */
export function mentionsAt(all: readonly Mention[], holds: (spot: Spot) => boolean): Mention[] {
  const here = all.filter(({ spot }) => holds(spot));
  return here.length > 0 ? here : all.filter(({ declared }) => declared.some(holds));
}

export function spotsOf(mentions: readonly Mention[]): Spot[] {
  return mentions.flatMap(({ spot, declared }) => [spot, ...declared]);
}

/** The text of a hover. `tell` adds what is known of a place in the data. */
export function describeMentions(mentions: readonly Mention[], tell: (input: Input) => string[] = () => []): string {
  const [{ name, builtIn }] = mentions as [Mention];
  const value = union(mentions.map((mention) => mention.value));
  const inputs = [...mentions.flatMap((mention) => mention.inputs), ...inputsOf(value)];
  const remarks = builtIn
    ? [builtIn.help]
    : inputs.flatMap((input) => [input.contract?.description ?? '', ...tell(input)]);
  return [withShape(name, value, SHOWN_DEPTH), ...new Set(remarks.filter(Boolean))].join('\n');
}
