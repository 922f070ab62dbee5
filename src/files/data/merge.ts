import { getOwn, isEntries, setOwn, type Entries } from '../../formats/values.js';

/** Lays `over` on `base` and changes neither. Objects are merged; any other value, a list too, is replaced. */
export function merge(base: Entries, over: Entries): Entries {
  const merged = {};
  // Key by key, because adding to the result of a spread is several times slower.
  for (const key in base) setOwn(merged, key, base[key]);
  for (const key in over) {
    const upper = over[key];
    const lower = isEntries(upper) ? getOwn(base, key) : undefined;
    setOwn(merged, key, isEntries(lower) ? merge(lower, upper as Entries) : upper);
  }
  return merged;
}

/** Merges all layers in one pass. Pair by pair, a file of many documents would take quadratic time. */
export function mergeAll(layers: Entries[]): Entries {
  if (layers.length === 1) return layers[0]!;
  const merged: Entries = {};
  /** For each key, the objects since the last value that was not one. */
  const stacks = new Map<string, Entries[]>();
  for (const layer of layers) {
    for (const [key, value] of Object.entries(layer)) {
      setOwn(merged, key, value);
      if (!isEntries(value)) stacks.delete(key);
      else if (!stacks.get(key)?.push(value)) stacks.set(key, [value]);
    }
  }
  for (const [key, stack] of stacks) setOwn(merged, key, mergeAll(stack));
  return merged;
}
