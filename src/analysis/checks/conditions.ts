// Finds the conditions that do not decide what they seem to.
import { textOf } from '../../errors/locate.js';
import { quote } from '../../errors/place.js';
import type { Grammar } from '../../syntax/grammar.js';
import { undecorated, type ArrayNode, type Condition, type Item } from '../../syntax/nodes.js';
import { isObject, isPlainObject } from '../../syntax/plain.js';
import { respelt } from '../../syntax/string-parser.js';
import type { Mistakes } from '../mistakes.js';
import type { DataRead, Notes } from '../notes.js';

export function checkConditions({ templates, reads, conditions, arrays }: Notes, mistakes: Mistakes): void {
  const { grammar } = [...templates][0]!.settings;
  for (const read of reads) checkEmptyObject(read, mistakes);
  for (const condition of conditions) checkElse(condition, mistakes);
  for (const array of arrays) checkNesting(array, grammar, mistakes);
}

/** A values file has `{}` for what is off by default, as that is false in Helm and Jinja. */
function checkEmptyObject({ path, spot: { at }, input }: DataRead, mistakes: Mistakes): void {
  const isEmptyObject = (sample: unknown): boolean => isPlainObject(sample) && Object.keys(sample).length === 0;
  if (at.role !== 'test' || at.expression !== path || input.samples.length === 0 || !input.samples.every(isEmptyObject))
    return;
  const replacement = `${textOf(at, path)} | length`;
  const [reason, hint] = ['An empty object counts as true', `To test for entries, write ${replacement}.`];
  mistakes.warn(path, 'CONDITION', { reason, hint, site: at, span: path, replacement });
}

function keysOf({ branch }: Condition): string[] {
  return branch.kind === 'object' ? branch.entries.flatMap((entry) => (entry.kind === 'field' ? entry.key : [])) : [];
}

/** An `else` that gives the keys of the condition before it is also turned off by an earlier one that gives others. */
function checkElse(condition: Condition, mistakes: Mistakes): void {
  const { test, previous, place } = condition;
  if (test || !previous?.previous || previous.isElse) return;
  const [own, replaced] = [keysOf(condition), new Set(keysOf(previous))];
  const earlier = previous.previous;
  const others = new Set(keysOf(earlier));
  if (others.size === 0 || !own.some((key) => replaced.has(key)) || own.some((key) => others.has(key))) return;
  const [first, last] = [earlier.test!, previous.test!];
  mistakes.warn(condition, 'CONDITION', {
    reason: `This else is also turned off by ${quote(textOf(first, first.expression))}`,
    hint: `It holds only if no condition before it does. For the last one alone, write !(${textOf(last, last.expression)}) in its place.`,
    site: { place },
  });
}

function isScalar(item: Item): boolean {
  const node = item.kind === 'decorated' ? undecorated(item) : item;
  if (node.kind === 'constant') return !isObject(node.value);
  return node.kind === 'text' || (node.kind === 'placeholder' && node.role === 'text');
}

/** Among plain items, a branch that is an array was meant to add its items. */
function checkNesting({ items }: ArrayNode, grammar: Grammar, mistakes: Mistakes): void {
  if (!items.some(isScalar) || items.some(({ kind }) => kind === 'array')) return;
  for (const item of items) {
    const [condition] = item.kind === 'choice' ? item.entries : [];
    if (condition?.branch.kind !== 'array' || !condition.branch.items.every(isScalar)) continue;
    const hint = respelt("To add its items, write ['...?<< test >>', a, b].", grammar);
    mistakes.warn(condition, 'CONDITION', {
      reason: 'This puts an array inside the array',
      hint,
      site: { place: condition.place },
    });
  }
}
