export type PlainObject = Record<string, unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** An object literal, also one from another realm or with a null prototype; or the environment of a process. */
export function isPlainObject(value: unknown): value is PlainObject {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return true;
  const above = Object.getPrototypeOf(prototype) as object | null;
  return above === null ? Object.hasOwn(prototype, 'isPrototypeOf') : isHostRecord(prototype);
}

/** Node makes its environment with a nameless native constructor, whose prototype holds nothing else. */
function isHostRecord(prototype: object): boolean {
  const maker: unknown = prototype.constructor;
  return typeof maker === 'function' && maker.name === '' && Reflect.ownKeys(prototype).length === 1 && isNative(maker);
}

/** Engines differ in the space around the mark, but none has more after it than this. */
const NATIVE_TAIL = 20;

export function isNative(callee: unknown): boolean {
  return Function.prototype.toString.call(callee).slice(-NATIVE_TAIL).includes('[native code]');
}

export function isArray(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

/** For the keys of a `for…in`, where engines answer this form, unlike `Object.hasOwn`, without a look-up. */
export function isOwnKey(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Writes an own key, even `__proto__`, whose plain assignment would set the prototype. */
export function setOwn(object: PlainObject, key: string, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  } else object[key] = value;
}

export function addToGroup<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
