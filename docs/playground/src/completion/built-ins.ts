import { BUILT_IN_FILTERS, BUILT_IN_FUNCTIONS, BUILT_IN_METHODS } from '../../../../src/filters/index.js';
import { bodyFor } from '../../../../src/runtime/built-in.js';
import { signature, type Signature } from '../../../../src/syntax/signature.js';
import type { Suggestion } from './suggestion.js';

/** These are part of the expression language, and so not in the table of filters. */
const PRESENCE = [
  signature('optional', 'Omits what is missing'),
  signature('required(message?)', 'Refuses what is missing, null or empty text'),
];
const FILTERS = [...PRESENCE, ...BUILT_IN_FILTERS.values(), ...BUILT_IN_METHODS.values()];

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
  return BUILT_IN_FILTERS.get(filter)?.parameters[0]?.startsWith('selector') === true;
}
