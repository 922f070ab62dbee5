import { Fault } from '../../errors/fault.js';
import { Marked, Tagged } from '../../syntax/marked.js';
import { isArray, isNative, isObject, isPlainObject } from '../../syntax/plain.js';
import { OMIT } from '../omit.js';

/** `Map`, `Date` and so on. Unlike `instanceof`, this also knows values from another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** The same as a test, which need not cut the tag out. `written` is in the form `[object Map]`. */
function isTagged(value: unknown, written: string): boolean {
  return isObject(value) && Object.prototype.toString.call(value) === written;
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return isTagged(value, '[object Map]');
}

export function isSet(value: unknown): value is Set<unknown> {
  return isTagged(value, '[object Set]');
}

export function isDate(value: unknown): value is Date {
  return isTagged(value, '[object Date]');
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return isObject(value) && !isPlainObject(value) && isTagged(value, '[object Promise]');
}

function ignore(): void {}

/** A render may drop a promise that it is given, and Node would end the process if that one were rejected. */
export function defused<Value>(value: Value): Value {
  if (isObject(value) && 'then' in value && isPromise(value)) value.then(undefined, ignore);
  return value;
}

export function isTypedArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && 'length' in value;
}

/** Built-in prototypes have a native constructor; or, like those of iterators and of Node's URL, a fixed tag. */
export function isBuiltIn(prototype: object): boolean {
  const maker: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return (
    (typeof maker === 'function' && isNative(maker)) ||
    Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.writable === false
  );
}

export function isTrue(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'object') return !!value && value !== OMIT;
  if (isArray(value)) return value.length > 0;
  if (isPromise(value)) throw typeFault('a value to test', value);
  return value instanceof Marked ? isTrue(value.value) : value !== null;
}

function kindOf(value: unknown): string {
  if (value === OMIT) return 'an omitted value';
  if (!isObject(value)) return value === null ? 'null' : typeof value;
  if (value instanceof Marked) return (value instanceof Tagged ? 'tagged ' : '') + kindOf(value.value);
  if (isArray(value)) return 'array';
  return isPlainObject(value) ? 'object' : tagOf(value).replace(/^Object$/, 'class instance');
}

/** Names the kind of the value, never the value. */
export function typeFault(expected: string, value: unknown, hint?: string): Fault {
  if (isPromise(defused(value))) hint = 'Use renderAsync, which waits for promises.';
  if (value === null) hint ??= 'If it may be null, give a default with ??, or add | omitEmpty.';
  return new Fault('TYPE', `Expected ${expected} but got ${kindOf(value)}`, { hint });
}

export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (value instanceof Marked) return toNumber(value.value);
  if (isDate(value)) throw typeFault('a number', value, 'Use dateAdd, or getTime() for its milliseconds.');
  throw typeFault('a number', value, typeof value === 'string' ? 'Cast text with the filter number.' : undefined);
}
