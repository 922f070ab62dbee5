import type { BinaryOperator } from '../../syntax/expressions.js';
import { bare } from '../../syntax/marked.js';
import type { PlainObject } from '../../syntax/plain.js';
import { chargeText } from '../budget.js';
import { OMIT } from '../omit.js';
import type { Run } from '../run.js';
import { isAbsent } from '../signals.js';
import { toKey, withKey } from '../values/collections.js';
import { compare } from '../values/compare.js';
import { equal } from '../values/equal.js';
import { isPromise, toNumber, typeFault } from '../values/kinds.js';
import { isIn } from '../values/search.js';
import { toText } from '../values/text.js';

export const OPERATORS: Record<BinaryOperator, (run: Run, left: unknown, right: unknown) => unknown> = {
  '==': equal,
  '!=': (run, left, right) => !equal(run, left, right),
  '<': (run, left, right) => compare(run, left, right) < 0,
  '<=': (run, left, right) => compare(run, left, right) <= 0,
  '>': (run, left, right) => compare(run, left, right) > 0,
  '>=': (run, left, right) => compare(run, left, right) >= 0,
  in: isIn,
  '+': (run, left, right) =>
    typeof bare(left) === 'string' || typeof bare(right) === 'string'
      ? chargeText(run, toText(run, left)) + chargeText(run, toText(run, right))
      : toNumber(left) + toNumber(right),
  '-': (run, left, right) => toNumber(left) - toNumber(right),
  '*': (run, left, right) => toNumber(left) * toNumber(right),
  '**': (run, left, right) => toNumber(left) ** toNumber(right),
  '/': (run, left, right) => toNumber(left) / toNumber(right),
  '%': (run, left, right) => toNumber(left) % toNumber(right),
};

export function negate(value: unknown): number | bigint {
  const number = bare(value);
  return typeof number === 'bigint' ? -number : -toNumber(number);
}

export function isNull(value: unknown): boolean {
  if (isPromise(value)) throw typeFault('a value to compare', value);
  return isAbsent(bare(value));
}

/** The object of a literal. Each key is followed by its value. */
export function objectFrom(run: Run, members: unknown[]): PlainObject {
  let object: PlainObject = {};
  for (let at = 0; at < members.length; at += 2) {
    const [key, value] = [members[at], members[at + 1]];
    if (key !== OMIT && value !== OMIT) object = withKey(run, object, toKey(run, key), value);
  }
  return object;
}
