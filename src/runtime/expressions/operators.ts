import type { BinaryOperator } from '../../syntax/expressions.js';
import { bare } from '../../syntax/marked.js';
import { chargeText } from '../budget.js';
import type { Run } from '../run.js';
import { compare, equal } from '../values/compare.js';
import { toNumber } from '../values/kinds.js';
import { toText } from '../values/text.js';

export const OPERATORS: Record<BinaryOperator, (run: Run, left: unknown, right: unknown) => unknown> = {
  '==': equal,
  '!=': (run, left, right) => !equal(run, left, right),
  '<': (run, left, right) => compare(run, left, right) < 0,
  '<=': (run, left, right) => compare(run, left, right) <= 0,
  '>': (run, left, right) => compare(run, left, right) > 0,
  '>=': (run, left, right) => compare(run, left, right) >= 0,
  '+': (run, left, right) =>
    typeof bare(left) === 'string' || typeof bare(right) === 'string'
      ? chargeText(run, toText(run, left)) + chargeText(run, toText(run, right))
      : toNumber(left) + toNumber(right),
  '-': (run, left, right) => toNumber(left) - toNumber(right),
  '*': (run, left, right) => toNumber(left) * toNumber(right),
  '/': (run, left, right) => toNumber(left) / toNumber(right),
  '%': (run, left, right) => toNumber(left) % toNumber(right),
};

export function negate(value: unknown): number | bigint {
  const number = bare(value);
  return typeof number === 'bigint' ? -number : -toNumber(number);
}
