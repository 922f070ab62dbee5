import { isArray, isPlainObject, type PlainObject } from '../syntax/plain.js';
import { isMap, isSet, typeFault } from './kinds.js';
import { charge } from './limits.js';
import type { Run } from './run.js';

/** Writes an own key, even `__proto__`, whose plain assignment would set the prototype. */
export function setOwn(object: PlainObject, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  } else object[key] = value;
}

export function isList(value: unknown): value is unknown[] | Set<unknown> {
  return isArray(value) || isSet(value);
}

/** The items of an array, which is not copied, or of a Set. */
export function itemsOf(run: Run, value: unknown): unknown[] {
  if (isArray(value)) return value;
  if (!isSet(value)) throw typeFault('an array', value);
  charge(run, value.size >> 2);
  return [...value];
}

export function entriesOf(run: Run, value: unknown, expected = 'an object'): [unknown, unknown][] {
  if (!isPlainObject(value) && !isMap(value)) throw typeFault(expected, value);
  const entries = isPlainObject(value) ? Object.entries(value) : [...value];
  // Listing a large object is slow.
  charge(run, entries.length);
  return entries;
}
