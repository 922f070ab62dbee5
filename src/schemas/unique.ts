// The validator compares each item of a list with each other one. Of a long list, it is told the answer instead.
import { isArray, isObject, isPlainObject } from '../syntax/plain.js';
import type { Schema } from './schema.js';

const LONGEST_COMPARED = 200;

/** What `uniqueItems` means for a long list. Its reference is answered by `withoutLongRepeats`, for each value. */
export const LONG_AND_UNIQUE = { $ref: 'unique', target: {} } satisfies Schema;

export const UNIQUE: Schema = {
  if: { maxItems: LONGEST_COMPARED },
  then: { uniqueItems: true },
  else: LONG_AND_UNIQUE,
};

/** A schema that refuses those long lists within `root` that have an item twice. */
export function withoutLongRepeats(root: unknown): Schema {
  const values = [root];
  for (const value of values) if (isObject(value)) for (const member of Object.values(value)) values.push(member);
  const hasRepeats = (list: unknown[]): boolean => new Set(list.map(canonicalText)).size < list.length;
  return {
    not: { enum: values.filter((value) => isArray(value) && value.length > LONGEST_COMPARED && hasRepeats(value)) },
  };
}

function canonicalText(item: unknown): string {
  return JSON.stringify(item, (_, value: unknown) =>
    isPlainObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}
