import { Marked } from '../../syntax/marked.js';
import { isNumberLike, isOrdered } from '../../syntax/ordered.js';
import { isArray, isObject, isOwnKey, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { charge, textLength } from '../budget.js';
import type { Budget, Run } from '../run.js';
import { copyUnusual } from './copy-unusual.js';

/** What is deeper counts as unusual. A cycle is followed down to this depth before that shows, and is not charged for it. */
const MOST_LEVELS = 16;

/** What a copy has cost so far, and the values that it may cost at most. */
export interface Tally extends Budget {
  readonly most: number;
}

export type Copier = typeof copyOrdinary;

/** A deep copy. Class instances and the like are passed on as they are, and cycles are kept. */
export function copy(run: Run, value: object, tryCopy: Copier = copyOrdinary): unknown {
  const cost = { values: 0, characters: 0, most: run.budget.values };
  const copied = tryCopy(value, cost, Math.min(MOST_LEVELS, run.settings.limits.depth));
  if (!copied) return copyUnusual(run, value);
  charge(run, cost.values, cost.characters);
  return copied;
}

/** Adds to `cost`, and gives up on what costs too much, has more than `levels` levels, or holds more than JSON and Dates. */
export function copyOrdinary(value: object, cost: Tally, levels: number): object | undefined {
  if (levels === 0) return undefined;
  if (isArray(value)) return copyList(value, cost, levels);
  if (isPlainObject(value)) return isOrdered(value) ? undefined : copyObject(value, cost, levels);
  if (value instanceof Marked) return value;
  return Object.getPrototypeOf(value) === Date.prototype ? new Date(value as Date) : undefined;
}

function copyList(items: unknown[], cost: Tally, levels: number): unknown[] | undefined {
  if ((cost.values += items.length) > cost.most) return undefined;
  const copied = new Array<unknown>(items.length);
  for (let index = 0; index < copied.length; index++) {
    let item = items[index];
    if (!isObject(item)) cost.characters += textLength(item);
    else if (!(item = copyOrdinary(item, cost, levels - 1))) return undefined;
    copied[index] = item;
  }
  return copied;
}

function copyObject(object: PlainObject, cost: Tally, levels: number): PlainObject | undefined {
  const copied: PlainObject = {};
  const before = cost.values;
  for (const key in object) {
    // Number-like keys come first, and have a price of their own.
    if (cost.values === before && isNumberLike(key)) return undefined;
    if (!isOwnKey(object, key) || ++cost.values > cost.most) return undefined;
    let item = object[key];
    if (!isObject(item)) cost.characters += textLength(item);
    else if (!(item = copyOrdinary(item, cost, levels - 1))) return undefined;
    setOwn(copied, key, item);
  }
  return copied;
}
