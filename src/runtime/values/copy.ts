import { Marked } from '../../syntax/marked.js';
import { isNumberLike, isOrdered } from '../../syntax/ordered.js';
import { isArray, isObject, isOwnKey, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { charge, textLength } from '../budget.js';
import type { Budget, Run } from '../run.js';
import { copyLarge } from './copy-large.js';

/** Most values are small, or lists of small ones, and are tried in one pass. A try that fails is not charged, so it needs bounds. */
export const SMALL = { values: 100, depth: 8 };

export type Copier = typeof copySmall;

/** A deep copy. Class instances and the like are passed on as they are, and cycles are kept. */
export function copy(run: Run, value: object, copyPart: Copier = copySmall): unknown {
  const cost = { values: 0, characters: 0 };
  const levels = Math.min(SMALL.depth, run.settings.limits.depth);
  const copied = isArray(value)
    ? copyRows(value, cost, levels, copyPart, run.budget.values)
    : copyPart(value, cost, levels);
  if (!copied) return copyLarge(run, value);
  charge(run, cost.values, cost.characters);
  return copied;
}

/** Does what `copySmall` does for a list of small items, with at most `most` values in all. */
function copyRows(
  items: unknown[],
  cost: Budget,
  levels: number,
  copyItem: Copier,
  most: number,
): unknown[] | undefined {
  let values = items.length;
  if (levels === 0 || values > most) return undefined;
  const copied = new Array<unknown>(values);
  for (let index = 0; index < copied.length; index++) {
    let item = items[index];
    cost.values = 0;
    if (!isObject(item)) cost.characters += textLength(item);
    else if (!(item = copyItem(item, cost, levels - 1)) || (values += cost.values) > most) return undefined;
    copied[index] = item;
  }
  cost.values = values;
  return copied;
}

/** Adds to `cost`, and gives up on what is large, has more than `levels` levels, or holds more than JSON and Dates. */
export function copySmall(value: object, cost: Budget, levels: number): object | undefined {
  if (levels === 0) return undefined;
  if (isArray(value)) return copySmallList(value, cost, levels);
  if (isPlainObject(value)) return isOrdered(value) ? undefined : copySmallObject(value, cost, levels);
  if (value instanceof Marked) return value;
  return Object.getPrototypeOf(value) === Date.prototype ? new Date(value as Date) : undefined;
}

function copySmallList(items: unknown[], cost: Budget, levels: number): unknown[] | undefined {
  if ((cost.values += items.length) > SMALL.values) return undefined;
  const copied = new Array<unknown>(items.length);
  for (let index = 0; index < copied.length; index++) {
    let item = items[index];
    if (!isObject(item)) cost.characters += textLength(item);
    else if (!(item = copySmall(item, cost, levels - 1))) return undefined;
    copied[index] = item;
  }
  return copied;
}

function copySmallObject(object: PlainObject, cost: Budget, levels: number): PlainObject | undefined {
  const copied: PlainObject = {};
  const before = cost.values;
  for (const key in object) {
    // Number-like keys come first, and have a price of their own.
    if (cost.values === before && isNumberLike(key)) return undefined;
    if (!isOwnKey(object, key) || ++cost.values > SMALL.values) return undefined;
    let item = object[key];
    if (!isObject(item)) cost.characters += textLength(item);
    else if (!(item = copySmall(item, cost, levels - 1))) return undefined;
    setOwn(copied, key, item);
  }
  return copied;
}
