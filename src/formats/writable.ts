import { isList } from '../runtime/values/collections.js';
import { hidesContent, writtenValueOf } from '../runtime/values/json.js';
import { isMap, isTypedArray, tagOf } from '../runtime/values/kinds.js';
import { asWritten, Marked } from '../syntax/marked.js';
import { withEntry } from '../syntax/ordered.js';
import { isArray, isObject, isPlainObject, type PlainObject } from '../syntax/plain.js';
import { Problem } from './problem.js';

/** Whether a value is of a kind that no file gives, such as a Date from a filter or a Map from a user's function. */
export function isForeign(value: unknown): boolean {
  if (!isObject(value)) return typeof value === 'function' || typeof value === 'symbol';
  return !isArray(value) && !isPlainObject(value) && !(value instanceof Marked);
}

/** What stands for a value in a file, as it does in the filter `json`. What is inside it is left as it is. */
export function writable(given: unknown): unknown {
  if (!isForeign(given)) return given;
  const value = writtenValueOf(given);
  if (!isForeign(value)) return value;
  if (isList(value)) return [...value];
  if (isMap(value)) return objectOf(value);
  if (isObject(value) && !isTypedArray(value) && !hidesContent(value)) return objectOf(Object.entries(value));
  throw new Problem(`The result holds a value that no file can: ${tagOf(value)}`, {
    hint: typeof value === 'function' ? 'To call it, add ().' : undefined,
  });
}

function objectOf(entries: Iterable<[unknown, unknown]>): PlainObject {
  let object: PlainObject = {};
  for (const [key, item] of entries) object = withEntry(object, String(asWritten(key)), item);
  return object;
}

/** The keys that are written: as in JSON, not those whose value is `undefined`. */
export function keysOf(object: PlainObject): string[] {
  return Object.keys(object).filter((key) => object[key] !== undefined);
}
