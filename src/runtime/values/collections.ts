import { COST } from '../../syntax/costs.js';
import { asWritten, bare, Marked } from '../../syntax/marked.js';
import { isNumberLike, withEntry } from '../../syntax/ordered.js';
import { isArray, isObject, isOwnKey, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { charge, chargeEach, chargeKey } from '../budget.js';
import type { Run } from '../run.js';
import { once } from '../waiter.js';
import { chargeIndexedKey } from './indexed-keys.js';
import { defused, isMap, isSet, typeFault } from './kinds.js';
import { entriesOfFields, isFields } from './read.js';

/** Sets a key of an object that the render is making, and returns the object to go on with. */
export function withKey(run: Run, object: PlainObject, key: string, value: unknown): PlainObject {
  if (isNumberLike(key)) return withIndexedKey(run, object, key, value);
  setOwn(object, key, value);
  return object;
}

function withIndexedKey(run: Run, object: PlainObject, key: string, value: unknown): PlainObject {
  let made = object;
  if (run.settings.faithful) made = withEntry(object, key, value);
  else object[key] = value;
  if (made !== object) charge(run, COST.keptOrder);
  chargeIndexedKey(run, made, key);
  return made;
}

export function isList(value: unknown): value is unknown[] | Set<unknown> {
  return isArray(value) || isSet(value);
}

/** The items of an array, which is not copied, or of a Set. */
export function itemsOf(run: Run, value: unknown): unknown[] {
  if (isArray(value)) return run.waiter ? run.waiter.settledItems(value) : value;
  if (value instanceof Marked) return itemsOf(run, value.value);
  if (!isSet(value))
    throw typeFault('an array', value, value === null ? 'Give it a default first: list ?? [].' : undefined);
  chargeEach(run, value.size, COST.movedItem);
  return run.waiter
    ? itemsOf(
        run,
        run.waiter.once(() => [...value]),
      )
    : [...value];
}

/** This calls every getter, and nothing may ever ask for what it gives. */
export function ownEntriesOf(object: object): [unknown, unknown][] {
  if (!isPlainObject(object) && isMap(object)) return Array.from(object, ([key, value]) => [key, defused(value)]);
  const entries: [unknown, unknown][] = [];
  for (const key in object) if (isOwnKey(object, key)) entries.push([key, defused((object as PlainObject)[key])]);
  return entries;
}

export function entriesOf(run: Run, value: unknown, expected = 'an object'): [unknown, unknown][] {
  if (value instanceof Marked) return entriesOf(run, value.value, expected);
  if (!isPlainObject(value) && !isMap(value) && !isFields(run, value)) throw typeFault(expected, value);
  const entries = once(run, () =>
    isPlainObject(value) || isMap(value) ? ownEntriesOf(value) : entriesOfFields(value),
  );
  // Listing a large object is slow.
  charge(run, entries.length);
  return entries;
}

/** Counting fewer keys than this again is as fast as remembering their number. */
const MANY_KEYS = 64;

/** The number of items or entries. It may be asked in a loop over them, so a large object is counted once. */
export function sizeOf(run: Run, marked: unknown, expected: string): number {
  const value = bare(marked);
  if (isArray(value)) return value.length;
  if (!isPlainObject(value)) {
    if (isSet(value) || isMap(value)) return value.size;
    throw typeFault(expected, value);
  }
  const known = run.memory.sizes?.get(value);
  if (known !== undefined) return known;
  const { length } = Object.keys(value);
  charge(run, length);
  if (length >= MANY_KEYS) (run.memory.sizes ??= new WeakMap()).set(value, length);
  return length;
}

export function toKey(run: Run, value: unknown): string {
  if (typeof value === 'string') return chargeKey(run, value);
  if (typeof value === 'number') return `${value}`;
  if (value instanceof Marked) return toKey(run, asWritten(value));
  if (isObject(value) || typeof value === 'function') throw typeFault('text or a number as a key', value);
  return chargeKey(run, String(value));
}
