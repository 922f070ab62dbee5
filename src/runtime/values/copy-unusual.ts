// @lazy rare
// Copies of what is deep, has number-like keys, or is more than JSON and Dates.
import rfdc from 'rfdc';
import { checkDepth } from '../../errors/fault.js';
import { COST } from '../../syntax/costs.js';
import { isNumberLike, isOrdered, shellLike } from '../../syntax/ordered.js';
import { isArray, isObject, isOwnKey, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { charge, textLength } from '../budget.js';
import type { Budget, Run } from '../run.js';
import { chargeIndexedKeys } from './indexed-keys.js';
import { defused, isBuiltIn, isDate, isMap, isSet, isTypedArray } from './kinds.js';

const copyTree = /* @__PURE__ */ rfdc();

/** A list that is grown from nothing gets room for many more items, so a short one is made at its length. */
const SHORT_LIST = 100;

export function copyUnusual(run: Run, value: object): unknown {
  return isPlainTree(run, value, []) ? copyTree(value) : copyWithCare(run, value, new Progress(), 1);
}

/**
 * Charges for a copy, and tells whether rfdc makes it right. It flattens class instances and foreign Dates, loses
 * `__proto__` keys, kept order and the length of sparse arrays, gives holes to arrays
 * with other keys, needs `Buffer` for typed arrays, and overflows on cycles.
 */
function isPlainTree(run: Run, value: unknown, ancestors: object[]): boolean {
  if (!isObject(value)) {
    charge(run, 0, textLength(value));
    return value !== undefined;
  }
  if (!isArray(value) && !isPlainObject(value)) return Object.getPrototypeOf(value) === Date.prototype;
  if (isOrdered(value) || ancestors.includes(value)) return false;
  checkDepth(ancestors.push(value), run.settings.limits);
  const isPlain = isArray(value) ? areItemsPlain(run, value, ancestors) : areEntriesPlain(run, value, ancestors);
  ancestors.pop();
  return isPlain;
}

function areItemsPlain(run: Run, items: unknown[], ancestors: object[]): boolean {
  charge(run, items.length);
  if (Object.keys(items).length !== items.length || Object.hasOwn(items, 'constructor')) return false;
  for (const item of items) if (!isPlainTree(run, item, ancestors)) return false;
  return true;
}

function areEntriesPlain(run: Run, object: PlainObject, ancestors: object[]): boolean {
  if (Object.hasOwn(object, 'constructor')) return false;
  let isIndexed = false;
  for (const key in object) {
    if (!isOwnKey(object, key)) continue;
    charge(run, 1);
    isIndexed ||= isNumberLike(key);
    if (key === '__proto__' || !isPlainTree(run, object[key], ancestors)) return false;
  }
  if (isIndexed) chargeIndexedKeys(run, Object.keys(object));
  return true;
}

class Progress {
  readonly copies = new Map<object, unknown>();
  /** What each finished copy cost, if it holds no cycle. */
  readonly costs = new Map<object, Budget>();
  /** How often a cycle was met. */
  cycles = 0;
}

/** A part that comes again is shared, but paid for again: whoever prints the result will go through it each time. */
function copyWithCare(run: Run, value: unknown, progress: Progress, depth: number): unknown {
  charge(run, 0, textLength(value));
  if (!isObject(value)) return value;
  const { copies, costs, cycles } = progress;
  if (copies.has(value)) {
    const cost = costs.get(value);
    if (cost) charge(run, cost.values, cost.characters);
    else progress.cycles++;
    return copies.get(value);
  }
  const { values, characters } = run.budget;
  const copied = copyObject(run, value, progress, depth);
  // Without a limit, the difference is `NaN`.
  const cost = { values: values - run.budget.values || 0, characters: characters - run.budget.characters || 0 };
  if (progress.cycles === cycles) costs.set(value, cost);
  return copied;
}

function copyObject(run: Run, value: object, progress: Progress, depth: number): unknown {
  const { copies } = progress;
  const inner = (item: unknown): unknown => copyWithCare(run, item, progress, depth + 1);
  const start = <Copy>(empty: Copy, size: number): Copy => {
    checkDepth(depth, run.settings.limits);
    charge(run, size);
    copies.set(value, empty);
    return empty;
  };

  if (isArray(value)) {
    const array = start(new Array<unknown>(Math.min(value.length, SHORT_LIST)), value.length);
    for (let index = 0; index < value.length; index++) array[index] = inner(value[index]);
  } else if (isPlainObject(value)) {
    const keys = Object.keys(value);
    // The keys come first, because what stands for the object may change with them, and a cycle leads back to it.
    const object = isOrdered(value) ? start(shellLike(value), keys.length + COST.keptOrder) : start({}, keys.length);
    chargeIndexedKeys(run, keys);
    for (const key of keys) setOwn(object, key, inner(value[key]));
  } else if (isTypedArray(value)) {
    charge(run, COST.builtInObject, value.byteLength);
    // A Buffer's own `slice` shares its memory.
    return Uint8Array.prototype.slice.call(value);
  } else if (!isBuiltIn(Object.getPrototypeOf(value) as object)) return defused(value);
  else if (isDate(value)) return new Date(value);
  else if (isMap(value)) {
    const map = start(new Map(), value.size + COST.builtInObject);
    for (const [key, item] of value) map.set(inner(key), inner(item));
  } else if (isSet(value)) {
    const set = start(new Set(), value.size + COST.builtInObject);
    for (const item of value) set.add(inner(item));
  }
  return copies.get(value) ?? defused(value);
}
