// The steps of a path, as a render takes them.

import { bare, Spelled } from '../../syntax/marked.js';
import { isArray, isObject, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { chargeKey } from '../budget.js';
import type { Run } from '../run.js';
import { settled } from '../waiter.js';
import { toKey } from './collections.js';
import { isPromise, isTypedArray, typeFault } from './kinds.js';
import { fieldOf, isFields, read } from './read.js';

/** The value of a key: a name, a negative index that counts from the end, or a number with its spelling. */
export type Step = string | number | Spelled;

export function toStep(run: Run, value: unknown): Step {
  return value instanceof Spelled ? value : toKey(run, value);
}

export function nameOf(step: Step): string {
  return step instanceof Spelled ? step.text : String(step);
}

export function takeStep(run: Run, target: unknown, step: Step): unknown {
  if (typeof step !== 'string') return takeComputedStep(run, bare(target), step);
  const value = run.waiter ? run.waiter.read(target, step) : read(target, step);
  if (value !== undefined || !isObject(target) || isPlainObject(target)) return value;
  if (isPromise(target) && !run.settings.basic) throw typeFault('a value to look into', target);
  return isFields(run, target) ? fieldOf(target, chargeKey(run, step)) : undefined;
}

function takeComputedStep(run: Run, target: unknown, step: number | Spelled): unknown {
  if (isArray(target) && !run.waiter && typeof step === 'number' && !Object.hasOwn(target, step)) {
    return target.length + step >= 0 ? target[target.length + step] : undefined;
  }
  const value = takeStep(run, target, nameOf(step));
  if (value !== undefined) return value;
  if (step instanceof Spelled) return takeStep(run, target, String(step.value));
  const isSequence = isArray(target) || typeof target === 'string' || isTypedArray(target);
  return isSequence && target.length + step >= 0 ? takeStep(run, target, String(target.length + step)) : undefined;
}

export function readPath(run: Run, target: unknown, steps: readonly Step[], from = 0): unknown {
  target = settled(run, target);
  // With no promises and no marks about, an own key is all there is to a step.
  const isPlain = !run.waiter && !run.settings.faithful;
  for (let index = from; index < steps.length && target !== undefined; index++) {
    const step = steps[index]!;
    const isOwn = isPlain && typeof step === 'string' && isObject(target) && Object.hasOwn(target, step);
    target = isOwn ? (target as PlainObject)[step] : takeStep(run, target, step);
  }
  return target;
}
