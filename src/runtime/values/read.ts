import { Marked } from '../../syntax/marked.js';
import { isNative, isObject, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import type { Run } from '../run.js';
import { isBuiltIn, isMap, isTypedArray, tagOf } from './kinds.js';

/** One step of a path. Every look-up goes through here, so no template reaches a built-in prototype. */
export function read(target: unknown, key: string): unknown {
  if (target instanceof Marked) return read(target.value, key);
  return isObject(target) && Object.hasOwn(target, key) ? (target as PlainObject)[key] : readUnusual(target, key);
}

/** `constructor` and the like lead out of the data, so they count only as keys that someone has set. */
function isReserved(target: unknown, key: string): boolean {
  return key === 'constructor' || key === 'prototype' || (typeof target === 'function' && key in Function.prototype);
}

function ownerOf(target: unknown, key: string): object | null {
  let owner = target as object | null;
  while (owner !== null && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner) as object | null;
  return owner;
}

/** The class of an instance, if `read` gives just `instance[key]` for all of its kind. Generated code remembers that. */
export function classThatOwns(instance: unknown, key: string): unknown {
  if (!isObject(instance) || instance instanceof Marked || isReserved(instance, key)) return undefined;
  const prototype = Object.getPrototypeOf(instance) as object | null;
  const maker: unknown = prototype && Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof maker !== 'function' || maker.prototype !== prototype || tagOf(instance) !== 'Object') return undefined;
  const owner = ownerOf(prototype, key);
  return isBuiltIn(prototype!) || (owner && isBuiltIn(owner)) ? undefined : maker;
}

function readUnusual(target: unknown, key: string): unknown {
  if (target === undefined || target === null) return undefined;
  const object = target as PlainObject;
  if (isTypedArray(target)) return key === 'length' ? target.length : undefined;
  if (isMap(target)) {
    const value = target.get(target.has(key) || String(+key) !== key ? key : +key);
    if (value !== undefined) return value;
  }
  if (isReserved(target, key)) return Object.prototype.propertyIsEnumerable.call(target, key) ? object[key] : undefined;
  if (key in Object(target)) {
    const owner = ownerOf(target, key);
    if (owner !== null && owner !== target && isBuiltIn(owner)) return readBuiltIn(object, owner, key);
  }
  // A key that nothing owns may still be answered by a Proxy.
  return object[key];
}

/**
 * What a built-in prototype tells about a value, such as a URL's `host`. It gives no function, and no object of the
 * host's own, as those lead on to everything: from an element of a page to its window.
 */
function readBuiltIn(target: PlainObject, owner: object, key: string): unknown {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only looked at
  const { get } = Object.getOwnPropertyDescriptor(owner, key)!;
  const isOfError = (key === 'name' || key === 'message') && tagOf(target) === 'Error';
  // All else that a prototype holds is a method, or has been added to it by someone.
  if (Object.getPrototypeOf(owner) === null || !(get ?? isOfError)) return undefined;
  const value = target[key];
  if (typeof value === 'function') return undefined;
  const isHarmless = !isObject(value) || value instanceof URLSearchParams || (get && !isNative(get));
  return isHarmless ? value : undefined;
}

/** Text by name, as a request has it: Headers or URLSearchParams. */
export interface Fields extends Iterable<[string, string]> {
  get(name: string): string | null;
}

export function isFields(run: Run, value: unknown): value is Fields {
  if (!isObject(value) || isPlainObject(value) || run.settings.basic) return false;
  const tag = tagOf(value);
  return tag === 'Headers' || tag === 'URLSearchParams';
}

/** What their own `get` gives, but missing in place of `null`. */
export function fieldOf(fields: Fields, name: string): string | undefined {
  try {
    return fields.get(name) ?? undefined;
  } catch {
    // Headers refuse a name that no header can have.
    return undefined;
  }
}

/** Each name once, with its first value. */
export function entriesOfFields(fields: Fields): [string, unknown][] {
  const firsts = new Map<string, string>();
  for (const [name, value] of fields) if (!firsts.has(name)) firsts.set(name, value);
  return [...firsts];
}
