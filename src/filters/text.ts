import { charge } from '../runtime/limits.js';
import { toNumber } from '../runtime/operators.js';
import type { RunFilter } from '../runtime/run.js';
import { replaceAll, split } from '../runtime/text.js';
import { asText } from './arguments.js';

export const text: Record<string, RunFilter> = {
  upper: (run, value) => asText(run, value).toUpperCase(),
  lower: (run, value) => asText(run, value).toLowerCase(),
  trim: (run, value) => asText(run, value).trim(),

  pad(run, value, width, fill) {
    const length = Math.max(0, Math.floor(toNumber(width))) || 0;
    charge(run, 0, length);
    return asText(run, value).padStart(length, asText(run, fill ?? '0'));
  },

  replace: (run, value, from, to) => replaceAll(run, asText(run, value), asText(run, from), asText(run, to)),
  split: (run, value, separator) => split(run, asText(run, value), asText(run, separator)),
};
