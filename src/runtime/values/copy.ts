import rfdc from 'rfdc';
import { checkDepth } from '../../errors/fault.js';
import { COST } from '../../syntax/costs.js';
import { Marked } from '../../syntax/marked.js';
import { isNumberLike, isOrdered, shellLike } from '../../syntax/ordered.js';
import { isArray, isObject, isOwnKey, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { charge, textLength } from '../budget.js';
import type { Budget, Run } from '../run.js';
import { chargeIndexedKeys } from './indexed-keys.js';
import { defused, isBuiltIn, isDate, isMap, isSet, isTypedArray } from './kinds.js';

const copyTree = /* @__PURE__ */ rfdc();

/** Most values are small, and are tried in one pass. A try that fails is not charged, so it needs bounds. */
const SMALL = { values: 100, depth: 8 };

/** A deep copy. Class instances and the like are passed on as they are, and cycles are kept. */
export function copy(run: Run, value: object): unknown {
  const cost = { values: 0, characters: 0 };
  const small = copySmall(value, cost, Math.min(SMALL.depth, run.settings.limits.depth));
  if (small) {
    charge(run, cost.values, cost.characters);
    return small;
  }
  return isPlainTree(run, value, []) ? copyTree(value) : copyWithCare(run, value, new Progress(), 1);
}

/** Charges for an object that nothing else holds, if it is as good as its copy: small, and with no object inside. */
export function servesAsCopy(run: Run, object: PlainObject): boolean {
  let values = 0;
  let characters = 0;
  for (const key in object) {
    const item = object[key];
    if (isObject(item) || (values === 0 && isNumberLike(key)) || ++values > SMALL.values) return false;
    characters += textLength(item);
  }
  charge(run, values, characters);
  return true;
}

/** Adds to `cost`, and gives up on what is large, has more than `levels` levels, or holds more than JSON and Dates. */
function copySmall(value: object, cost: Budget, levels: number): object | undefined {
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
  if (members === true) chargeIndexedKeys(run, Object.keys(value));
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
    const array = start(new Array<unknown>(Math.min(value.length, SMALL.values)), value.length);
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
