import { charge } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import { toNumber } from '../runtime/values/kinds.js';
import { replaceAll, split } from '../runtime/values/text.js';
import { asLength, asText } from './arguments.js';

export const TEXT_FILTERS = [
  defineFilter('upper', 'In upper case', asText, (_, text) => text.toUpperCase()),
  defineFilter('lower', 'In lower case', asText, (_, text) => text.toLowerCase()),
  defineFilter('trim', 'Without space at either end', asText, (_, text) => text.trim()),

  defineFilter('pad(width, fill?)', 'Padded at the start, with 0 by default', asText, (run, text, width, fill) => {
    const length = asLength(toNumber(width));
    charge(run, 0, length);
    return text.padStart(length, asText(run, fill ?? '0'));
  }),

  defineFilter('replace(from, to)', 'With every occurrence replaced', asText, (run, text, from, to) =>
    replaceAll(run, text, asText(run, from), asText(run, to)),
  ),
  defineFilter('split(separator)', 'The pieces between separators', asText, (run, text, separator) =>
    split(run, text, asText(run, separator)),
  ),
];
