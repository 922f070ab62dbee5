import rfdc from 'rfdc';
import { checkDepth } from '../errors/fault.js';
import { isArray, isObject, isPlainObject, type PlainObject } from '../syntax/plain.js';
import { setOwn } from './collections.js';
import { isBuiltIn, isDate, isMap, isSet, isTypedArray } from './kinds.js';
import { charge, textLength } from './limits.js';
import type { Run } from './run.js';

const copyTree = /* @__PURE__ */ rfdc();

/** A deep copy. Class instances and the like are passed on as they are, and cycles are kept. */
export function copy(run: Run, value: object): unknown {
  // Short lists of plain values are the most common by far, and rfdc is slow on arrays.
  if (isArray(value) && value.length < 99) {
    let characters = 0;
    for (const item of value) characters += isObject(item) ? NaN : textLength(item);
    if (characters >= 0) {
      charge(run, value.length, characters);
      return [...value];
    }
  }
  return isPlainTree(run, value, []) ? copyTree(value) : copyWithCare(run, value, new Map(), 1);
}

/**
 * Charges for a copy, and tells whether rfdc makes it right. It flattens class instances and foreign Dates, loses
 * `__proto__` keys and the length of sparse arrays, needs `Buffer` for typed arrays, and overflows on cycles.
 */
function isPlainTree(run: Run, value: unknown, ancestors: object[]): boolean {
  charge(run, 0, textLength(value));
  if (!isObject(value)) return true;
  const members = isArray(value) ? value : isPlainObject(value) && !Object.hasOwn(value, '__proto__');
  if (!members) return Object.getPrototypeOf(value) === Date.prototype;
  if (ancestors.includes(value) || Object.hasOwn(value, 'constructor')) return false;
  checkDepth(ancestors.push(value), run.settings.limits);
  const items = members === true ? Object.values(value) : members;
  charge(run, items.length);
  for (const item of items) if (item === undefined || !isPlainTree(run, item, ancestors)) return false;
  ancestors.pop();
  return true;
}

function copyWithCare(run: Run, value: unknown, copies: Map<object, unknown>, depth: number): unknown {
  charge(run, 0, textLength(value));
  if (!isObject(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const inner = (item: unknown): unknown => copyWithCare(run, item, copies, depth + 1);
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
    const object = start<PlainObject>({}, keys.length);
    for (const key of keys) setOwn(object, key, inner(value[key]));
  } else if (isTypedArray(value)) {
    charge(run, 0, value.byteLength);
    // A Buffer's own `slice` shares its memory.
    return Uint8Array.prototype.slice.call(value);
  } else if (!isBuiltIn(Object.getPrototypeOf(value) as object)) return value;
  else if (isDate(value)) return new Date(value);
  else if (isMap(value)) {
    const map = start(new Map(), value.size);
    for (const [key, item] of value) map.set(inner(key), inner(item));
  } else if (isSet(value)) {
    const set = start(new Set(), value.size);
    for (const item of value) set.add(inner(item));
  }
  return copies.get(value) ?? value;
}
