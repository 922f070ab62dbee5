import { withEntry } from '../syntax/ordered.js';
import { addToGroup, isArray, isPlainObject, type PlainObject } from '../syntax/plain.js';

export const RESET_TAG = '!reset';

/** The value of `key: !reset`. It overrides lower layers as any value does, and is taken out when all are merged. */
export const RESET = Symbol(RESET_TAG);

/** It goes only where one of `documents` has values, as the other layers may be a program's objects, with circles. */
export function withoutResets(merged: unknown, documents: readonly unknown[]): unknown {
  if (isArray(merged) && documents.includes(merged)) {
    return merged.filter((item) => item !== RESET).map((item) => withoutResets(item, [item]));
  }
  const objects = documents.filter(isPlainObject);
  if (!isPlainObject(merged) || objects.length === 0) return merged === RESET ? undefined : merged;
  const below = new Map<string, unknown[]>();
  for (const object of objects) for (const key of Object.keys(object)) addToGroup(below, key, object[key]);
  let kept: PlainObject = {};
  for (const [key, child] of Object.entries(merged)) {
    if (child !== RESET) kept = withEntry(kept, key, withoutResets(child, below.get(key) ?? []));
  }
  return kept;
}
