// What may stand where `CURSOR` does.
import { startOf } from '../../analysis/checks/gaps.js';
import { kindsNamed, receiversOf } from '../../analysis/declarations.js';
import { EACH, inputKeyOf, type Input } from '../../analysis/input.js';
import { ANY, LIST, NULL, TEXT } from '../../analysis/kinds.js';
import type { LookUp, Scope } from '../../analysis/notes.js';
import { inputsOf, layersOf, likelyKinds, NOTHING, step, valueOf, type Value } from '../../analysis/shapes.js';
import { closest } from '../../errors/suggest.js';
import { scopeOf } from '../../runtime/scope.js';
import type { Path } from '../../syntax/expressions.js';
import { meaningOf } from '../../syntax/names.js';
import type { Frame } from '../../syntax/nodes.js';
import { firstUnfilled, PRESENCE_FILTERS, type Signature } from '../../syntax/signature.js';
import { CURSOR } from './cursor.js';
import { describeShape, keysOf, type Survey } from './survey.js';

/** The nearest first. A `variable` is a local name, or belongs to a loop or a function. */
export const SUGGESTION_KINDS = ['variable', 'data', 'template', 'built-in', 'file'] as const;

export interface Suggestion {
  name: string;
  kind: (typeof SUGGESTION_KINDS)[number];
  /** Shown beside the name: its parameters or its shape. */
  detail?: string;
  help?: string | undefined;
  /** Whether parentheses follow it, and whether the cursor goes between them. */
  call?: 'empty' | 'arguments' | undefined;
}

/** Gives what is known of a place in the data beside its shape. */
export type HelpOn = (input: Input) => string | undefined;

/** A key that a path can spell without brackets. */
const NAME = /^[\p{L}\p{N}\p{M}_$]+(?:[-.][\p{L}\p{N}\p{M}_$]+)*$/u;
const ROOTS: Suggestion[] = [
  { name: '$data', kind: 'built-in', help: 'Starts a path at the data only' },
  { name: '$self', kind: 'built-in', help: 'Starts a path at the template only' },
];
const LENGTH: Suggestion = { name: 'length', kind: 'data', detail: 'number' };

const descriptionOf: HelpOn = ({ contract }) => contract?.description;

/** The first of a name hides the others, as it does in a render. */
export function distinct(all: Suggestion[]): Suggestion[] {
  const seen = new Set([CURSOR]);
  return all.filter(({ name }) => !seen.has(name) && seen.add(name));
}

export function suggestionsIn({ notes, sightings }: Survey, helpOn = descriptionOf): Suggestion[] {
  const filters = sightings.flatMap(({ node, spot }) => {
    if (node.kind !== 'filter' || node.name !== CURSOR) return [];
    const input = sightings.find((one) => one.node === node.input && one.spot.scope === spot.scope)!;
    return filtersFor(input.value, spot.scope);
  });
  const methods = notes.applications.flatMap(({ name, input, spot }) =>
    name === CURSOR ? methodsOf(input, spot.scope) : [],
  );
  return distinct([...filters, ...methods, ...notes.lookUps.flatMap((lookUp) => suggestionsFor(lookUp, helpOn))]);
}

function suggestionsFor(lookUp: LookUp, helpOn: HelpOn): Suggestion[] {
  const { node, keys, spot } = lookUp;
  // Text in quotes that is not closed runs on to the end of the placeholder.
  const index = keys.findIndex((key) => typeof key === 'string' && key.includes(CURSOR));
  if (index < 0) return [];
  const { scope, at } = spot;
  const holder = keys.slice(0, index).reduce((value, key) => step(value, inputKeyOf(key)), startOf(lookUp));
  const members = membersOf(holder, helpOn);
  if (/['"]/.test(at.source.charAt(at.source.indexOf(CURSOR) - 1))) return members;
  const names = members.filter(({ name }) => NAME.test(name));
  const { settings } = scope.parsed;
  if (node.kind === 'selector' || !settings.grammar.sigils) return names;
  if (node.kind !== 'path' || node.root !== 'bare' || index > 0) {
    const hasLength = likelyKinds(holder) !== ANY && likelyKinds(holder) & (TEXT | LIST);
    return [...names, ...(hasLength ? [LENGTH, ...methodsOf(holder, scope)] : methodsOf(holder, scope))];
  }
  return [...variablesAround(node, scope), ...names, ...Array.from(settings.functions.values(), callOf), ...ROOTS];
}

function membersOf(holder: Value, helpOn: HelpOn): Suggestion[] {
  const keys = keysOf(holder);
  // What is read elsewhere is an optional input, unless it is misspelt there.
  for (const key of inputsOf(layersOf(holder)).flatMap(readKeysOf)) {
    if (!keys.has(key) && !closest(key, keys.keys())) keys.set(key, 'data');
  }
  return Array.from(keys, ([name, kind]) => {
    const value = step(holder, name);
    return { name, kind, detail: describeShape(value, 0), help: inputsOf(value).map(helpOn).find(Boolean) };
  });
}

function readKeysOf({ children }: Input): string[] {
  return [...children].flatMap(([key, { isRead }]) => (isRead && key !== EACH && !key.includes(CURSOR) ? [key] : []));
}

function variablesAround(path: Path, scope: Scope): Suggestion[] {
  const names: string[] = [];
  for (let frame: Frame | undefined = scope.frame; frame; frame = frame.outer) names.push(...frame.names);
  for (let { locals } = path; locals; locals = locals.outer) names.push(...locals.byName.keys());
  return names.flatMap((name): Suggestion[] => {
    const meaning = meaningOf(name, scope.frame, path.locals);
    if (!meaning) return [];
    if (meaning.kind === 'local' && meaning.body) {
      const { names: parameters } = meaning.body;
      return [
        { name, kind: 'variable', detail: `(${parameters.join(', ')})`, call: parameters[0] ? 'arguments' : 'empty' },
      ];
    }
    const part =
      meaning.kind === 'local'
        ? scopeOf(scope, meaning.frame)?.parts.get(meaning)
        : scopeOf(scope, meaning)?.variables[meaning.names.indexOf(name)];
    return [{ name, kind: 'variable', detail: describeShape(part?.value ?? NOTHING, 0) }];
  });
}

function callOf(builtIn: Signature): Suggestion {
  const { name, parameters, help } = builtIn;
  const call = firstUnfilled(builtIn, 0) || parameters[0]?.startsWith('...') ? 'arguments' : 'empty';
  return { name, kind: 'built-in', detail: `(${parameters.join(', ')})`, help, call };
}

function filtersFor(input: Value, { parsed: { settings } }: Scope): Suggestion[] {
  // A sample often has null where a value is still to come.
  const kinds = likelyKinds(input) & ~NULL || ANY;
  const fitting = [...PRESENCE_FILTERS.values(), ...settings.filters.values()].filter(
    ({ takes }) => kindsNamed(takes) & kinds,
  );
  return fitting.map(callOf).map((filter) => ({
    ...filter,
    detail: filter.detail === '()' ? '' : filter.detail,
    call: filter.call === 'empty' ? undefined : filter.call,
  }));
}

/** None if nothing is known of the value, as they would bury its keys. */
function methodsOf(target: Value, { parsed: { settings } }: Scope): Suggestion[] {
  const kinds = likelyKinds(target);
  return [...settings.methods.values()].filter((method) => kinds !== ANY && receiversOf(method) & kinds).map(callOf);
}

/** The keys that the templates read, or the schema names, in the object at a path of the data. */
export function keysReadAt(data: Input, path: readonly (string | number)[], helpOn: HelpOn): Suggestion[] {
  const stepsTo = (key: string | number) => (input: Input) => [input.child(String(key)), input.child(EACH)];
  const holders = path.reduce((inputs, key) => inputs.flatMap(stepsTo(key)).filter(isWanted), [data]);
  return holders.flatMap((holder) =>
    [...readKeysOf(holder), ...(holder.contract?.keys() ?? [])].map((name) => {
      const input = holder.child(name);
      return { name, kind: 'data', detail: describeShape(valueOf(input), 0), help: helpOn(input) };
    }),
  );
}

function isWanted({ isRead, contract }: Input): boolean {
  return isRead || contract !== undefined;
}
