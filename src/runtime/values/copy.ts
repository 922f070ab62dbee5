import rfdc from 'rfdc';
import { checkDepth } from '../../errors/fault.js';
import { Marked } from '../../syntax/marked.js';
import { isOrdered, withEntry } from '../../syntax/ordered.js';
import { isArray, isObject, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { charge, textLength } from '../budget.js';
import type { Budget, Run } from '../run.js';
import { defused, isBuiltIn, isDate, isMap, isSet, isTypedArray } from './kinds.js';

const copyTree = /* @__PURE__ */ rfdc();

/** Up to this length, a list is first tried as one of scalars. That try is not charged, so it needs a bound. */
const SHORT_LIST = 100;

/** A deep copy. Class instances and the like are passed on as they are, and cycles are kept. */
export function copy(run: Run, value: object): unknown {
  if (value instanceof Marked) return value;
  const short = isArray(value) && value.length <= SHORT_LIST ? copyScalars(run, value) : undefined;
  return short ?? (isPlainTree(run, value, []) ? copyTree(value) : copyWithCare(run, value, new Progress(), 1));
}

/** A copy of a list, unless it holds an object. */
function copyScalars(run: Run, items: unknown[]): unknown[] | undefined {
  let characters = 0;
  for (const item of items) {
    if (isObject(item)) return undefined;
    characters += textLength(item);
  }
  charge(run, items.length, characters);
  return [...items];
}

/**
 * Charges for a copy, and tells whether rfdc makes it right. It flattens class instances and foreign Dates, loses
 * `__proto__` keys, kept order and the length of sparse arrays, gives holes to arrays
 * with other keys, needs `Buffer` for typed arrays, and overflows on cycles.
 */
function isPlainTree(run: Run, value: unknown, ancestors: object[]): boolean {
  charge(run, 0, textLength(value));
  if (!isObject(value)) return true;
  const members = isArray(value) ? value : isPlainObject(value) && !Object.hasOwn(value, '__proto__');
  if (!members) return Object.getPrototypeOf(value) === Date.prototype;
  if (isOrdered(value) || ancestors.includes(value) || Object.hasOwn(value, 'constructor')) return false;
  checkDepth(ancestors.push(value), run.settings.limits);
  const items = members === true ? Object.values(value) : members;
  charge(run, items.length);
  if (members !== true && Object.keys(items).length !== items.length) return false;
  for (const item of items) if (item === undefined || !isPlainTree(run, item, ancestors)) return false;
  ancestors.pop();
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
    const array = start<unknown[]>([], value.length);
    for (const item of value) array.push(inner(item));
  } else if (isPlainObject(value)) {
    const keys = Object.keys(value);
    let object: PlainObject = {};
    // The keys come first, because what stands for the object may change with them, and a cycle leads back to it.
    if (isOrdered(value)) for (const key of keys) object = withEntry(object, key, undefined);
    start(object, keys.length);
    for (const key of keys) setOwn(object, key, inner(value[key]));
  } else if (isTypedArray(value)) {
    charge(run, 0, value.byteLength);
    // A Buffer's own `slice` shares its memory.
    return Uint8Array.prototype.slice.call(value);
  } else if (!isBuiltIn(Object.getPrototypeOf(value) as object)) return defused(value);
  else if (isDate(value)) return new Date(value);
  else if (isMap(value)) {
    const map = start(new Map(), value.size);
    for (const [key, item] of value) map.set(inner(key), inner(item));
  } else if (isSet(value)) {
    const set = start(new Set(), value.size);
    for (const item of value) set.add(inner(item));
  }
  return copies.get(value) ?? defused(value);
}
