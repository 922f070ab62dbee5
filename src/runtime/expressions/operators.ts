import type { Fault } from '../../errors/fault.js';
import { subjectOf, type BinaryOperator, type Expansion, type Presence } from '../../syntax/expressions.js';
import { bare, Spelled } from '../../syntax/marked.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isObject, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { chargeText } from '../budget.js';
import { OMIT } from '../omit.js';
import { missingFault } from '../placeholders/missing-fault.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { isAbsent } from '../signals.js';
import { isList, sizeOf, toKey, withKey } from '../values/collections.js';
import { compare, equal } from '../values/compare.js';
import { isMap, isPromise, toNumber, typeFault } from '../values/kinds.js';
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

// What the filters that see missing values make of them.

/** What `omitEmpty` omits. */
export function isEmpty(run: Run, marked: unknown): boolean {
  const value = marked instanceof Spelled ? marked.value : marked;
  if (!isObject(value)) return isUnfit(value);
  const isCollection = isList(value) || isPlainObject(value) || isMap(value) || isPromise(value);
  return isCollection && sizeOf(run, value, 'a value to test') === 0;
}

/** What `required` refuses. */
export function isUnfit(value: unknown): boolean {
  return isAbsent(value) || value === '';
}

export function unfitFault(
  { input, message }: Presence,
  value: unknown,
  at: Placeholder,
  scope: Scope,
  run: Run,
): Fault {
  if (value === undefined) return missingFault(run.failures.missed!, at, scope, run, message);
  return missingFault(subjectOf(input) ?? input, at, scope, run, message ?? 'It must be neither null nor empty.');
}

/** Whether a shell operator gives its word. If not, `+` gives nothing, and the others give the variable. */
export function takesWord(operator: Expansion['operator'], colon: boolean, value: unknown): boolean {
  const isSet = value !== undefined && !(colon && (value === null || value === ''));
  return operator === '+' ? isSet : !isSet;
}
