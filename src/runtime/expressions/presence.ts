// What the filters that see missing values make of them.

import type { Fault } from '../../errors/fault.js';
import { subjectOf, type Presence } from '../../syntax/expressions.js';
import { Spelled } from '../../syntax/marked.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isObject, isPlainObject } from '../../syntax/plain.js';
import { missingFault } from '../placeholders/missing-fault.js';
import type { Run } from '../run.js';
import type { Scope } from '../scope.js';
import { isAbsent } from '../signals.js';
import { isList, sizeOf } from '../values/collections.js';
import { isMap, isPromise } from '../values/kinds.js';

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
