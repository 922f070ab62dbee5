import { bare } from '../syntax/marked.js';
import { isArray, isPlainObject } from '../syntax/plain.js';
import { isDate } from '../runtime/values/kinds.js';

/** A set of kinds of value, with one bit for each. */
export type Kinds = number;

export const TEXT = 1;
export const NUMBER = 2;
export const BOOLEAN = 4;
export const NULL = 8;
export const LIST = 16;
export const OBJECT = 32;
export const DATE = 64;
export const FUNCTION = 128;

export const SCALAR = TEXT | NUMBER | BOOLEAN;
export const COLLECTION = LIST | OBJECT;
/** What can be put in order, and also what can stand for a moment. */
export const ORDERED = TEXT | NUMBER | DATE;
export const ANY = SCALAR | NULL | LIST | OBJECT | DATE | FUNCTION;

/** By the types of JSON Schema. */
export const KINDS_BY_TYPE = {
  null: NULL,
  boolean: BOOLEAN,
  integer: NUMBER,
  number: NUMBER,
  string: TEXT,
  array: LIST,
  object: OBJECT,
};

const NAMES: [kind: Kinds, name: string][] = [
  [TEXT, 'text'],
  [NUMBER, 'a number'],
  [BOOLEAN, 'a boolean'],
  [LIST, 'an array'],
  [OBJECT, 'an object'],
  [DATE, 'a Date'],
  [FUNCTION, 'a function'],
  [NULL, 'null'],
];

/** As in `text, a number or null`. */
export function describeKinds(kinds: Kinds): string {
  const names = NAMES.filter(([kind]) => kinds & kind).map(([, name]) => name);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : names[0]!;
}

/** A Map, a promise or an instance of a class may act as any kind. */
export function kindOf(marked: unknown): Kinds {
  const value = bare(marked);
  if (typeof value === 'string') return TEXT;
  if (typeof value === 'number' || typeof value === 'bigint') return NUMBER;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value === 'function') return FUNCTION;
  if (value === null) return NULL;
  if (isArray(value)) return LIST;
  if (isPlainObject(value)) return OBJECT;
  return isDate(value) ? DATE : ANY;
}
