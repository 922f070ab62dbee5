import { checkDepth } from '../../errors/fault.js';
import { isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { charge, chargeKey } from '../budget.js';
import type { Run } from '../run.js';
import { isAbsent } from '../signals.js';
import { deeplySettled } from '../waiter.js';
import { entriesOf, toKey, withKey } from './collections.js';

/**
 * Merges objects deeply and changes none: later values win, and arrays are replaced. It takes all layers in one pass,
 * because pair by pair many layers would take quadratic time. `visit` is told of each object before it is gone through.
 */
export function mergeDeeply(layers: PlainObject[], put: Put, visit?: Visit, depth = 1): PlainObject {
  let merged: PlainObject = {};
  /** For each key with several objects, those since the last value that was none. */
  let stacks: Map<string, PlainObject[]> | undefined;
  for (const layer of layers) {
    const keys = Object.keys(layer);
    visit?.(keys, depth);
    for (const key of keys) {
      const value = layer[key];
      if (value === undefined) continue;
      const lower = isPlainObject(value) && Object.hasOwn(merged, key) ? merged[key] : undefined;
      if (isPlainObject(lower)) {
        stacks ??= new Map();
        if (!stacks.has(key)) stacks.set(key, [lower]);
        stacks.get(key)!.push(value as PlainObject);
      } else {
        stacks?.delete(key);
        merged = put(merged, key, value);
      }
    }
  }
  for (const [key, stack] of stacks ?? []) setOwn(merged, key, mergeDeeply(stack, put, visit, depth + 1));
  return merged;
}

type Put = (object: PlainObject, key: string, value: unknown) => PlainObject;
type Visit = (keys: string[], depth: number) => void;

/** The same within a render, of objects and Maps. What is absent is passed over. */
export function merge(run: Run, values: unknown[]): PlainObject {
  const layers = values.filter((value) => !isAbsent(value)).map((value) => toObject(run, deeplySettled(run, value)));
  return mergeDeeply(
    layers,
    (object, key, value) => withKey(run, object, key, value),
    (keys, depth) => {
      checkDepth(depth, run.settings.limits);
      charge(run, keys.length);
      for (const key of keys) chargeKey(run, key);
    },
  );
}

function toObject(run: Run, value: unknown): PlainObject {
  if (isPlainObject(value)) return value;
  let object: PlainObject = {};
  for (const [key, item] of entriesOf(run, value)) object = withKey(run, object, toKey(run, key), item);
  return object;
}
