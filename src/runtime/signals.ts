// Six signals travel through a render beside its values. Two are results, one sits in a slot, and three are thrown:
//
// - OMIT (omit.ts) is a result. It passes through filters, and the array, object or text around it leaves it out.
// - KEEP is the result of a loop header, a test or a spread that `error: false` leaves as written. It goes no further
//   than the array or object that asked.
// - BUSY stands in a node's slot while its result is being worked out. To meet it is to have run in a circle.
// - RETREAT is thrown on meeting BUSY inside a probe. It passes every placeholder, up to that probe, which returns BUSY.
// - MISSED is thrown where an expression cannot go on without a missing value. Its own placeholder catches it.
// - WAITING is thrown where an asynchronous render meets a promise that has not settled. Its waiter catches it.
//
// A missing value that an expression can still deal with is plain `undefined`.
import type { Expression } from '../syntax/expressions.js';
import { isOmit } from './omit.js';
import type { Run } from './run.js';

export const KEEP = Symbol('KEEP');
export const BUSY = Symbol('BUSY');
export const RETREAT = /* @__PURE__ */ new Error('RETREAT');
export const MISSED = /* @__PURE__ */ new Error('MISSED');
export const WAITING = /* @__PURE__ */ new Error('WAITING');

export function isBusy(value: unknown): boolean {
  return typeof value === 'symbol' && value === BUSY;
}

/** Notes what is missing, and gives the value that stands for that. */
export function miss(run: Run, expression: Expression): undefined {
  run.failures.missed = expression;
  return undefined;
}

/** Passes a value on, and notes its expression if it is missing. */
export function found(value: unknown, expression: Expression, run: Run): unknown {
  return value === undefined ? miss(run, expression) : value;
}

export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || isOmit(value);
}

/** Passes a value on where missing is an error: an operand, an argument, a computed key. */
export function demanded(value: unknown): unknown {
  if (value === undefined) throw MISSED;
  return value;
}
