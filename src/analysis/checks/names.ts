// Finds the names that nothing supplies: those that cannot be there, and those that are close to one that is.
import { textOf, type PlaceholderSite } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import { didYouMean } from '../../errors/suggest.js';
import type { Span } from '../../errors/template-error.js';
import { pathOf } from '../../runtime/placeholders/missing-fault.js';
import type { Expression } from '../../syntax/expressions.js';
import { foreignNameHint } from '../../syntax/foreign-hints.js';
import { meaningOf } from '../../syntax/names.js';
import type { Local, Template } from '../../syntax/nodes.js';
import { addToGroup } from '../../syntax/plain.js';
import { encloses } from '../../syntax/reach.js';
import { respelt } from '../../syntax/string-parser.js';
import { describeKinds, NULL, OBJECT } from '../kinds.js';
import type { Description, Mistakes } from '../mistakes.js';
import type { LookUp, Notes } from '../notes.js';
import { isLeftIfMissing } from '../passing.js';
import { isUnknown, likelyKinds } from '../shapes.js';
import { gapsIn, isPlainlySupplied, type Gap } from './gaps.js';
import { isExcused, isTestedAround } from './guards.js';
import { Guesser, type Guess } from './meant.js';

export function checkNames(notes: Notes, mistakes: Mistakes): void {
  const guesser = new Guesser(notes);
  // A function may be called with several things, and it is enough that one of them has the name.
  const byNode = new Map<Expression, LookUp[]>();
  for (const lookUp of notes.lookUps) if (!isPlainlySupplied(lookUp)) addToGroup(byNode, lookUp.node, lookUp);
  for (const lookUp of notes.lookUps)
    if (byNode.has(lookUp.node) && isPlainlySupplied(lookUp)) byNode.delete(lookUp.node);
  const misspeltUses = new Map<Local, Gap[]>();
  for (const lookUps of byNode.values()) {
    const walks = lookUps.map(gapsIn);
    const supplied = walks.reduce((most, walk) => Math.max(most, walk.supplied), 0);
    for (const { gaps } of walks) {
      if (gaps.length === 0 || gaps[0]!.index < supplied) continue;
      const guess = guesser.firstGuess(gaps);
      if (guess?.local) addToGroup(misspeltUses, guess.local, guess.gap);
      else report(guess?.gap ?? gaps[0]!, guess, mistakes);
    }
  }
  checkLocals(notes, misspeltUses, mistakes);
}

function report(gap: Gap, guess: Pick<Guess, 'name'> | undefined, mistakes: Mistakes): void {
  const { node, spot, isImpossible } = gap.lookUp;
  const { at, scope } = spot;
  const isKeptOut = node.kind === 'path' && isTestedAround(node, spot);
  if (!guess && ((isImpossible && isKeptOut) || isLeftIfMissing(at, scope.parsed))) return;
  const path = pathOf(node, at);
  const advice = guess ? adviceOn(gap, guess.name) : { hint: undefined, site: at, span: node };
  if (isImpossible && spot.isRequired && spot.isSure && !isKeptOut) {
    const local = node.kind === 'path' && node.root === 'sibling' && meaningOf(gap.key, scope.frame, node.locals);
    if (local) mistakes.explain(local);
    const forName = local
      ? `A name that the template gives is read without a dot: ${path.replace(/^\.+/, '')}.`
      : undefined;
    const hint =
      forName ?? advice.hint ?? respelt(foreignNameHint(path), scope.parsed.settings.grammar) ?? whyNever(gap);
    mistakes.error(node, 'MISSING', { ...advice, reason: `Missing value ${quote(path)}`, hint });
  } else if (guess) {
    mistakes.warn(node, 'MISSPELT', { ...advice, reason: `Nothing supplies ${quote(gap.key)}` });
  } else if (isImpossible && (spot.isRequired || gap.isForbidden || !mayHaveKeys(gap))) {
    mistakes.warn(node, 'NEVER_THERE', { ...advice, reason: `${quote(path)} is never there`, hint: whyNever(gap) });
  } else if (spot.isRequired && !mayHaveKeys(gap) && !isExcused(gap.holder, spot)) {
    const reason = `Nothing supplies ${quote(gap.key)}`;
    mistakes.warn(node, 'WRONG_KIND', { ...advice, reason, hint: whyNever(gap) });
  }
}

function mayHaveKeys({ holder }: Gap): boolean {
  return (likelyKinds(holder) & (OBJECT | NULL)) !== 0 || isUnknown(holder);
}

function whyNever(gap: Gap): string {
  const { holder, key, isForbidden } = gap;
  if (mayHaveKeys(gap)) return `${isForbidden ? 'The schema allows' : 'This object has'} no key ${quote(key)}.`;
  return `What stands before ${quote(key)} is ${describeKinds(likelyKinds(holder))}, which has no such key.`;
}

/** Where a key of a look-up is written. Absent if it has escapes. */
export function spanOfKey({ lookUp: { node, spot, keys }, index }: Pick<Gap, 'lookUp' | 'index'>): Span | undefined {
  const text = textOf(spot.at, node);
  let end = node.kind === 'member' ? node.target.end - node.start : 0;
  // The name of a loop's item, a local name or `$self` comes before the keys.
  if (node.kind === 'path' && node.root !== 'bare') end = /^[^.[]*/.exec(text)![0].length;
  let start = -1;
  for (const key of keys.slice(0, index + 1)) {
    start = typeof key === 'string' ? text.indexOf(key, end) : key.start - node.start;
    if (start < 0) return undefined;
    end = typeof key === 'string' ? start + key.length : key.end - node.start;
  }
  return { start: node.start + start, end: node.start + end };
}

function adviceOn(gap: Gap, name: string): Omit<Description, 'reason'> {
  const { node, spot } = gap.lookUp;
  const { source } = spot.at;
  const span = spanOfKey(gap);
  if (!span) return { hint: didYouMean(name), site: spot.at, span: node };
  const corrected = source.slice(node.start, span.start) + name + source.slice(span.end, node.end);
  return { hint: didYouMean(node.kind === 'path' ? corrected : name), site: spot.at, span, replacement: name };
}

/** Reports the local names that nothing reads, and the uses that were meant for one. */
function checkLocals(
  { templates, locals, unparsed }: Notes,
  misspeltUses: Map<Local, Gap[]>,
  mistakes: Mistakes,
): void {
  if (locals.size === 0) return;
  const read = new Set<Local>();
  const checked = new Set<Template>();
  for (const { template, settings } of templates) {
    const { root, paths } = template;
    for (const path of paths) if (path.local && !encloses(path.local, path)) read.add(path.local);
    // A file of nothing but local names is there to be used by others, and rendered data may see any name.
    if (!settings.recursive && (root.kind !== 'object' || root.entries.length > 0)) checked.add(template);
  }
  const inUnparsed = new Set(unparsed.flatMap((at) => textOf(at).split(/[\s.,:()[\]{}<>|&?!=+*/]/)));
  for (const local of locals) {
    const isMeant = read.has(local) || misspeltUses.has(local) || inUnparsed.has(local.name);
    if (isMeant || local.isShared || !checked.has(local.frame.template)) continue;
    const reason = `Nothing reads the local name ${quote(local.name)}`;
    mistakes.warn(local, 'UNUSED_NAME', { reason, hint: 'Use it, or remove it.', ...whereNamed(local) });
  }
  for (const [local, gaps] of misspeltUses) {
    const { key } = gaps[0]!;
    const uses = new Set(gaps.map((gap) => gap.key === key && gap.lookUp.node));
    if (read.has(local) || local.isShared || uses.size < 2 || uses.has(false))
      for (const gap of gaps) report(gap, local, mistakes);
    else {
      const reason = `Nothing reads the local name ${quote(local.name)}`;
      mistakes.warn(local, 'MISSPELT', { reason, hint: didYouMean(key), replacement: key, ...whereNamed(local) });
    }
  }
}

export function whereNamed({ place, name }: Local): { site: PlaceholderSite; span: Span } {
  const source = String(place.key);
  const start = source.indexOf(name, source.indexOf('let') + 'let'.length);
  return {
    site: { place, source, inKey: true, start: 0, end: source.length },
    span: { start, end: start + name.length },
  };
}
