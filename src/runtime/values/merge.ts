import { checkDepth } from '../../errors/fault.js';
import { withEntry, withKeysLike } from '../../syntax/ordered.js';
import { isOwnKey, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';
import { charge, chargeKey } from '../budget.js';
import type { Run } from '../run.js';
import { isAbsent } from '../signals.js';
import { deeplySettled } from '../waiter.js';
import { entriesOf, toKey, withKey } from './collections.js';

/**
 * Merges objects deeply and changes none: later values win, and arrays are replaced. It takes all layers in one pass,
 * because pair by pair many layers would take quadratic time. Within a `run`, that is charged.
 */
export function mergeDeeply(layers: PlainObject[], run?: Run, depth = 1): PlainObject {
  if (run && layers.length > 0) checkDepth(depth, run.settings.limits);
  let merged: PlainObject = {};
  let stacks: Stack[] | undefined;
  for (const layer of layers) {
    for (const key in layer) {
      if (!isOwnKey(layer, key)) continue;
      const value = layer[key];
      if (run) {
        charge(run, 1);
        chargeKey(run, key);
      }
      if (value === undefined) continue;
      const lower = isPlainObject(value) && Object.hasOwn(merged, key) ? merged[key] : undefined;
      if (lower instanceof Stack) lower.layers.push(value as PlainObject);
      else if (isPlainObject(lower)) {
        const stack = new Stack(key, [lower, value as PlainObject]);
        (stacks ??= []).push(stack);
        setOwn(merged, key, stack);
      } else merged = run ? withKey(run, merged, key, value) : withEntry(merged, key, value);
    }
    merged = withKeysLike(merged, layer, layer);
  }
  if (!stacks) return merged;
  for (const stack of stacks) {
    if (merged[stack.key] === stack) setOwn(merged, stack.key, mergeDeeply(stack.layers, run, depth + 1));
  }
  return merged;
}

/** Holds the place of a key with several objects, until they are merged or a value that is none replaces them. */
class Stack {
  constructor(
    readonly key: string,
    readonly layers: PlainObject[],
  ) {}
}

/** The same of objects and Maps. What is absent is passed over. */
export function merge(run: Run, values: unknown[]): PlainObject {
  const layers = [];
  for (const value of values) if (!isAbsent(value)) layers.push(toObject(run, deeplySettled(run, value)));
  return mergeDeeply(layers, run);
}

function toObject(run: Run, value: unknown): PlainObject {
  if (isPlainObject(value)) return value;
  let object: PlainObject = {};
  for (const [key, item] of entriesOf(run, value)) object = withKey(run, object, toKey(run, key), item);
  return object;
}
