import { mergeDeeply } from '../runtime/values/merge.js';
import type { PlainObject } from '../syntax/plain.js';

/** Lays data on data, as the filter `merge` does, and keeps the order of the keys. */
export function mergeLayers(layers: PlainObject[]): PlainObject {
  return mergeDeeply(layers);
}
