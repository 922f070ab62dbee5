import { isMap, isSet } from '../../runtime/values/kinds.js';
import { isArray, isObject, isPlainObject, type PlainObject } from '../../syntax/plain.js';

/** What a copy goes into. */
export type Container = unknown[] | PlainObject | Map<unknown, unknown> | Set<unknown>;

export function isContainerValue(value: unknown): value is Container {
  return isObject(value) && (isArray(value) || isPlainObject(value) || isMap(value) || isSet(value));
}
