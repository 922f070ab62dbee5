// @lazy filters
import type { BuiltIn, BuiltInFunction, Method } from '../runtime/built-in.js';
import { byName } from '../syntax/signature.js';
import { CAST_FILTERS } from './casts.js';
import { COLLECTION_FILTERS } from './collections.js';
import { DATE_FILTERS } from './dates/index.js';
import { ESCAPE_FILTERS } from './escapes.js';
import { FUNCTIONS } from './functions.js';
import { GROUP_FILTERS } from './groups.js';
import { ARRAY_METHODS } from './methods/arrays.js';
import { asFilter } from './methods/native.js';
import { SCALAR_METHODS } from './methods/scalars.js';
import { SEQUENCE_METHODS } from './methods/sequences.js';
import { TEXT_METHODS } from './methods/text.js';
import { NUMBER_FILTERS } from './numbers.js';
import { OBJECT_FILTERS } from './objects.js';
import { RENDER } from './render.js';
import { TEXT_FILTERS } from './text.js';
import { TOTAL_FILTERS } from './totals.js';
import { WORD_FILTERS } from './words.js';

/** The `PRESENCE_FILTERS` are not here: they see missing values, so they are part of the expression language. */
export const BUILT_IN_FILTERS: ReadonlyMap<string, BuiltIn> = byName([
  ...CAST_FILTERS,
  ...NUMBER_FILTERS,
  ...TEXT_FILTERS,
  ...WORD_FILTERS,
  ...ESCAPE_FILTERS,
  ...COLLECTION_FILTERS,
  ...GROUP_FILTERS,
  ...TOTAL_FILTERS,
  ...OBJECT_FILTERS,
  ...DATE_FILTERS,
  RENDER,
]);

/** The methods of the adapters' language. */
export const BASIC_METHODS = [...SEQUENCE_METHODS, ...TEXT_METHODS, ...SCALAR_METHODS];

export const BUILT_IN_METHODS: ReadonlyMap<string, Method> = byName([...BASIC_METHODS, ...ARRAY_METHODS]);

/** All that can follow a `|`: each method is a filter too, unless a filter has its name or every object inherits it. */
export const FILTERS_AND_METHODS: ReadonlyMap<string, BuiltIn> = byName([
  ...[...BUILT_IN_METHODS.values()].filter(({ name }) => !(name in {})).map(asFilter),
  ...BUILT_IN_FILTERS.values(),
]);

export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = byName(FUNCTIONS);

export function allFilters(): ReadonlyMap<string, BuiltIn> {
  return FILTERS_AND_METHODS;
}

export function allMethods(): ReadonlyMap<string, Method> {
  return BUILT_IN_METHODS;
}

export function allFunctions(): ReadonlyMap<string, BuiltInFunction> {
  return BUILT_IN_FUNCTIONS;
}
