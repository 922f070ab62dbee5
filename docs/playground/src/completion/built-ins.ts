import { BUILT_IN_FUNCTIONS, BUILT_IN_METHODS, FILTERS_AND_METHODS } from '../../../../src/filters/index.js';
import { bodyFor } from '../../../../src/runtime/built-in.js';
import { PRESENCE_FILTERS, roleOf, type Signature } from '../../../../src/syntax/signature.js';
import type { Suggestion } from './suggestion.js';

const FILTERS = [...PRESENCE_FILTERS.values(), ...FILTERS_AND_METHODS.values()];

function suggestionOf({ name, parameters, help }: Signature, isFilter = false): Suggestion {
  const detail = parameters.length > 0 || !isFilter ? `(${parameters.join(', ')})` : '';
  const needsArguments = parameters.some((parameter) => !parameter.endsWith('?'));
  const call = needsArguments ? 'arguments' : isFilter ? undefined : 'empty';
  return { name, kind: 'built-in', detail, help, call };
}

export function filters(): Suggestion[] {
  return FILTERS.map((filter) => suggestionOf(filter, true));
}

export function functions(): Suggestion[] {
  return Array.from(BUILT_IN_FUNCTIONS.values(), (each) => suggestionOf(each));
}

/** The methods that any of the values has. */
export function methodsOf(values: unknown[]): Suggestion[] {
  const methods = [...BUILT_IN_METHODS.values()].filter((method) => values.some((value) => bodyFor(method, value)));
  return methods.map((method) => suggestionOf(method));
}

export function takesSelector(filter: string): boolean {
  return roleOf(FILTERS_AND_METHODS.get(filter), 0) === 'selector';
}
