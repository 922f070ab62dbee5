import type { PlainObject } from '../syntax/plain.js';

/** Reads an own key or index, and nothing inherited. */
export function getOwn(container: object, key: string | number): unknown {
  return Object.hasOwn(container, key) ? (container as PlainObject)[key] : undefined;
}
