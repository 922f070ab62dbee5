// @lazy rare
import { COST } from '../../syntax/costs.js';
import { asWritten, bare } from '../../syntax/marked.js';
import { isArray, isObject } from '../../syntax/plain.js';
import { chargeEach, chargeKey, chargeSearch } from '../budget.js';
import type { ListIndex, Run } from '../run.js';
import { isList, itemsOf, toKey } from './collections.js';
import { isSameValue } from './compare.js';
import { isMap, isPromise, typeFault } from './kinds.js';
import { fieldOf, isFields } from './read.js';
import { ValueMap } from './value-map.js';

/** A list of at least this many items gets an index when it is searched a second time. */
const LONG_LIST = 32;

/** Where a value first stands in a list, or -1. Searching one list for each item of another stays linear. */
export function positionIn(run: Run, list: unknown[] | Set<unknown>, value: unknown): number {
  const size = isArray(list) ? list.length : list.size;
  const index = size < LONG_LIST ? undefined : indexOfList(run, list, size);
  return index ? (index.positions.get(value) ?? -1) : scanFor(run, itemsOf(run, list), value, 0, 1);
}

function indexOfList(run: Run, list: unknown[] | Set<unknown>, size: number): ListIndex | undefined {
  const indexes = (run.memory.indexes ??= new WeakMap<object, ListIndex | undefined>());
  let index = indexes.get(list);
  if (index?.size === size) return index;
  if (indexes.has(list)) {
    const positions = new ValueMap<number>(run);
    chargeEach(run, size, COST.visitedItem);
    for (const [position, item] of itemsOf(run, list).entries()) positions.getOrAdd(item, position);
    index = { size, positions };
  }
  indexes.set(list, index);
  return index;
}

/** Goes through a list from `start` on, forwards or backwards. */
export function scanFor(run: Run, items: unknown[], value: unknown, start: number, direction: 1 | -1): number {
  chargeSearch(run, items, value);
  if (isObject(value)) chargeEach(run, items.length, COST.movedItem);
  for (let at = start; at >= 0 && at < items.length; at += direction) {
    const item = items[at];
    const areTexts = typeof item === 'string' && typeof value === 'string';
    if (areTexts ? item === value : isSameValue(run, item, value)) return at;
  }
  return -1;
}

/** `part in whole`. */
export function isIn(run: Run, part: unknown, marked: unknown): boolean {
  const whole = bare(marked);
  if (typeof whole === 'string') {
    const text = asWritten(part);
    if (typeof text !== 'string') throw typeFault('text to look for in text', text);
    chargeSearch(run, whole, text);
    return whole.includes(text);
  }
  if (isList(whole)) return positionIn(run, whole, part) >= 0;
  if (!isObject(whole) || isPromise(whole)) throw typeFault('text, an array or an object to look in', whole);
  if (isFields(run, whole)) return fieldOf(whole, toKey(run, part)) !== undefined;
  if (!isMap(whole)) return Object.hasOwn(whole, toKey(run, part));
  return whole.has(chargeKey(run, bare(part))) || (!isObject(bare(part)) && hasNamedKey(whole, toKey(run, part)));
}

/** As a path does, this takes `1` and `'1'` for the same key. */
function hasNamedKey(map: Map<unknown, unknown>, key: string): boolean {
  return map.has(key) || (String(+key) === key && map.has(+key));
}
