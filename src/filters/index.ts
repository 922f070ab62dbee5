import type { RunFilter } from '../runtime/run.js';
import { casts } from './casts.js';
import { collections } from './collections.js';
import { escapes } from './escapes.js';
import { text } from './text.js';

/** `optional` and `required` are not here: they see missing values, so they are part of the expression language. */
export const BUILT_IN_FILTERS: ReadonlyMap<string, RunFilter> = new Map(
  Object.entries({ ...casts, ...text, ...escapes, ...collections }),
);
