import type { BinaryOperator } from '../syntax/expressions.js';
import { isDate, typeFault } from './kinds.js';
import { charge, chargeText, textLength } from './limits.js';
import type { Run } from './run.js';
import { toText } from './text.js';

export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  throw typeFault('a number', value, typeof value === 'string' ? 'Cast text with the filter number.' : undefined);
}

export function equal(run: Run, left: unknown, right: unknown): boolean {
  chargeComparison(run, left, right);
  return left === right;
}

function chargeComparison(run: Run, left: unknown, right: unknown): void {
  charge(run, Math.min(textLength(left), textLength(right)) >> 8);
}

/** Orders two numbers, two strings or two Dates. With `NaN` on a side, the result is `NaN`. */
export function compare(run: Run, left: unknown, right: unknown): number {
  const kind = orderedKindOf(left);
  if (!kind || kind !== orderedKindOf(right)) throw typeFault(kind ?? 'a number, text or a Date', kind ? right : left);
  chargeComparison(run, left, right);
  const [a, b] = [left, right] as [number, number];
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN;
}

function orderedKindOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return 'a number';
  return typeof value === 'string' ? 'text' : isDate(value) ? 'a Date' : undefined;
}

export const OPERATORS: Record<BinaryOperator, (run: Run, left: unknown, right: unknown) => unknown> = {
  '==': equal,
  '!=': (run, left, right) => !equal(run, left, right),
  '<': (run, left, right) => compare(run, left, right) < 0,
  '<=': (run, left, right) => compare(run, left, right) <= 0,
  '>': (run, left, right) => compare(run, left, right) > 0,
  '>=': (run, left, right) => compare(run, left, right) >= 0,
  '+': (run, left, right) =>
    typeof left === 'string' || typeof right === 'string'
      ? chargeText(run, toText(run, left)) + chargeText(run, toText(run, right))
      : toNumber(left) + toNumber(right),
  '-': (run, left, right) => toNumber(left) - toNumber(right),
  '*': (run, left, right) => toNumber(left) * toNumber(right),
  '/': (run, left, right) => toNumber(left) / toNumber(right),
  '%': (run, left, right) => toNumber(left) % toNumber(right),
};

export function negate(value: unknown): number | bigint {
  return typeof value === 'bigint' ? -value : -toNumber(value);
}
