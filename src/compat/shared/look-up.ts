import { isMap } from '../../runtime/values/kinds.js';
import { read } from '../../runtime/values/read.js';
import { isObject } from '../../syntax/plain.js';

export type Step = (target: unknown, key: string) => unknown;

/** The core's guarded step, except that it does not look into Maps. */
export const property: Step = (target, key) => (isMap(target) ? undefined : read(target, key));

export function hasOwnEnumerable(target: unknown, key: string): boolean {
  return isObject(target) && Object.prototype.propertyIsEnumerable.call(target, key);
}

export function follow(target: unknown, keys: readonly string[], step = property): unknown {
  return keys.reduce((value, key) => (value === undefined ? value : step(value, key)), target);
}

/** Splits a path at its dots. `\.` is a dot inside a name. */
export function splitEscaped(path: string): string[] {
  return path.split(/(?<!\\)\./).map((key) => key.replaceAll('\\.', '.'));
}

/** Tries a path as one flat key, and then step by step. */
export function flatOrNested(data: unknown, path: string): unknown {
  const flat = property(data, path);
  return flat === undefined ? follow(data, path.split('.')) : flat;
}

/** The function that a user's table has under a name of its own, so never `toString` or `constructor`. */
export function functionIn<Member>(table: Readonly<Record<string, Member>>, name: string): Member | undefined {
  return Object.hasOwn(table, name) && typeof table[name] === 'function' ? table[name] : undefined;
}

/** Like `Object.entries`, but with the keys that the object inherits from others of the user's. */
export function enumerableEntries(object: object): [string, unknown][] {
  const entries: [string, unknown][] = [];
  for (const key in object) {
    const value = read(object, key);
    if (value !== undefined || Object.hasOwn(object, key)) entries.push([key, value]);
  }
  return entries;
}
