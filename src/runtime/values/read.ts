import { Marked } from '../../syntax/marked.js';
import { isObject, type PlainObject } from '../../syntax/plain.js';
import { isBuiltIn, isMap, isTypedArray } from './kinds.js';

/** One step of a path. Every look-up goes through here, so no template reaches a built-in prototype. */
export function read(target: unknown, key: string): unknown {
  if (target instanceof Marked) return read(target.value, key);
  return isObject(target) && Object.hasOwn(target, key) ? (target as PlainObject)[key] : readUnusual(target, key);
}

export function readPath(target: unknown, keys: readonly string[], from = 0): unknown {
  for (let index = from; index < keys.length && target !== undefined; index++) target = read(target, keys[index]!);
  return target;
}

function readUnusual(target: unknown, key: string): unknown {
  if (target === undefined || target === null) return undefined;
  const object = target as PlainObject;
  if (isTypedArray(target)) return key === 'length' ? target.length : undefined;
  if (isMap(target)) {
    const value = target.get(target.has(key) || String(+key) !== key ? key : +key);
    if (value !== undefined) return value;
  }
  const reserved =
    key === 'constructor' || key === 'prototype' || (typeof target === 'function' && key in Function.prototype);
  if (reserved) return Object.prototype.propertyIsEnumerable.call(target, key) ? object[key] : undefined;
  if (key in Object(target)) {
    let owner = target as object | null;
    while (owner !== null && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner) as object | null;
    if (owner !== null && owner !== target && isBuiltIn(owner)) return undefined;
  }
  // A key that nothing owns may still be answered by a Proxy.
  return object[key];
}
