import { COST } from '../../syntax/costs.js';
import { bare, Marked } from '../../syntax/marked.js';
import { chargeEach, textLength } from '../budget.js';
import type { Run } from '../run.js';
import { isDate, typeFault } from './kinds.js';

export function chargeComparison(run: Run, left: unknown, right: unknown): void {
  chargeEach(run, Math.min(textLength(left), textLength(right)), COST.comparedCharacter);
}

/** Orders two numbers, two strings or two Dates. With `NaN` on a side, the result is `NaN`. */
export function compare(run: Run, left: unknown, right: unknown): number {
  if (typeof left === 'number' && typeof right === 'number') return orderOf(left, right);
  if (left instanceof Marked || right instanceof Marked) return compare(run, bare(left), bare(right));
  const kind = orderedKindOf(left);
  if (!kind) throw typeFault('a number, text or a Date', left);
  if (kind !== orderedKindOf(right)) throw typeFault(kind, right, castHint(left, right));
  chargeComparison(run, left, right);
  return orderOf(left as number, right as number);
}

function orderOf(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a <= b ? 0 : NaN;
}

function castHint(...sides: unknown[]): string | undefined {
  if (!sides.every(orderedKindOf)) return undefined;
  return `Cast one side with the filter ${sides.some(isDate) ? 'date' : 'number'}.`;
}

function orderedKindOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return 'a number';
  if (typeof value === 'string') return 'text';
  return isDate(value) ? 'a Date' : undefined;
}
