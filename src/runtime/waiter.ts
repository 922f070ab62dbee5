// Where a render may have to wait for a promise. Without a waiter, each of these is just the plain step.

import type { Expression } from '../syntax/expressions.js';
import type { Computed } from '../syntax/nodes.js';
import { isObject } from '../syntax/plain.js';
import type { Run } from './run.js';
import type { Scope } from './scope.js';
import { WAITING } from './signals.js';

/** One step of a fold: the state after the item at `index`. */
export type Fold<State> = (state: State, index: number) => State;

/**
 * Lets a render wait. What cannot go on throws `WAITING`, and is run again from its start once it can. So whatever must
 * not happen twice goes through the waiter, which gives the first answer again.
 */
export interface Waiter {
  /** Renders a part of an array, an object or a text. It gives `OMIT` while that waits, so the other parts can start. */
  visit(node: Computed, scope: Scope): unknown;
  /** Whether a look-up must do without what a slot is for, because that is being worked out and has led to it. */
  skips(scope: Scope, slot: number): boolean;
  /** The look-up has had to do without it. */
  noteSkip(scope: Scope, slot: number): void;
  /** How a circle comes out depends on where it is entered, so this waits for all that comes earlier in the template. */
  awaitTurn(scope: Scope): void;
  settled(value: unknown): unknown;
  /** With no promise anywhere inside. In an argument for a user's function, getters are left alone. */
  deeplySettled(value: unknown, isArgument: boolean): unknown;
  /** With no promise among the items themselves. */
  settledItems(items: unknown[]): unknown[];
  once<Result>(effect: () => Result): Result;
  /** Calls a user's function, and gives what that settles to. */
  call(who: string, call: () => unknown): unknown;
  read(target: unknown, key: string): unknown;
  /** Like `once`, but only when all that comes earlier in the template has drawn. */
  draw<Result>(effect: () => Result): Result;
  /** Pieces of work that do not depend on each other. `expressionOf` tells what each evaluates. */
  map<Item, Result>(
    items: readonly Item[],
    work: (item: Item, index: number) => Result,
    expressionOf?: (item: Item) => Expression | undefined,
  ): Result[];
  /** Pieces of work that do. */
  fold<State>(count: number, initial: State, step: Fold<State>, isDone?: (state: State) => boolean): State;
}

export function settled(run: Run, value: unknown): unknown {
  return run.waiter ? run.waiter.settled(value) : value;
}

export function deeplySettled<Value>(run: Run, value: Value): Value {
  return run.waiter ? (run.waiter.deeplySettled(value, false) as Value) : value;
}

export function settledArgument<Value>(run: Run, value: Value): Value {
  return run.waiter ? (run.waiter.deeplySettled(value, true) as Value) : value;
}

export function settledArguments(run: Run, args: unknown[]): unknown[] {
  return run.waiter && args.some(isObject) ? settledArgument(run, args) : args;
}

export function once<Result>(run: Run, effect: () => Result): Result {
  return run.waiter ? run.waiter.once(effect) : effect();
}

export function mapAll<Item, Result>(
  run: Run,
  items: readonly Item[],
  work: (item: Item, index: number) => Result,
  expressionOf?: (item: Item) => Expression | undefined,
): Result[] {
  if (run.waiter) return run.waiter.map(items, work, expressionOf);
  // Unlike `map`, this passes over no hole.
  const results = new Array<Result>(items.length);
  for (let index = 0; index < results.length; index++) results[index] = work(items[index]!, index);
  return results;
}

export function fold<State>(
  run: Run,
  count: number,
  state: State,
  step: Fold<State>,
  isDone?: (state: State) => boolean,
): State {
  if (run.waiter) return run.waiter.fold(count, state, step, isDone);
  for (let index = 0; index < count && !isDone?.(state); index++) state = step(state, index);
  return state;
}

/**
 * Looks at many parts of the template. If some wait it still looks at the others, so that it is not started again for
 * each of them. `look` must do nothing that goes into the journal.
 */
export function lookAtEach(count: number, look: (index: number) => void): void {
  let waits = false;
  for (let index = 0; index < count; index++) {
    try {
      look(index);
    } catch (thrown) {
      if (thrown !== WAITING) throw thrown;
      waits = true;
    }
  }
  if (waits) throw WAITING;
}
