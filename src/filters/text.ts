import { charge } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { replaceAll, split } from '../runtime/values/text.js';
import { COST } from '../syntax/costs.js';
import { asAmount, asCount, asLength, asText, asTextAt } from './arguments.js';
import { parseUrl } from './parse-url.js';
import { truncate } from './truncate.js';

const URL_PARTS = '{protocol username password host hostname port pathname search hash query:object<any>}';

function indent(run: Run, text: string, width: unknown): string {
  const lines = split(run, text, '\n');
  const spaces = asCount(width);
  charge(run, 0, lines.length * spaces);
  const margin = ' '.repeat(spaces);
  return lines.map((line) => (line === '' || line === '\r' ? line : margin + line)).join('\n');
}

export const TEXT_FILTERS = [
  defineFilter('scalar | upper -> text [never left]', 'In upper case', asText, (_, text) => text.toUpperCase()),
  defineFilter('scalar | lower -> text [never left]', 'In lower case', asText, (_, text) => text.toLowerCase()),
  defineFilter('scalar | trim -> text [never left]', 'Without space at either end', asText, (_, text) => text.trim()),
  defineFilter(
    'scalar | trimPrefix(text: scalar) -> text',
    'Without this start, if it has it',
    asText,
    (run, text, part) => {
      const prefix = asText(run, part);
      return text.startsWith(prefix) ? text.slice(prefix.length) : text;
    },
  ),
  defineFilter(
    'scalar | trimSuffix(text: scalar) -> text',
    'Without this end, if it has it',
    asText,
    (run, text, part) => {
      const suffix = asText(run, part);
      return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
    },
  ),
  defineFilter(
    'scalar | truncate(length: number, end?: scalar) -> text',
    'Cut to a length, with … as its end',
    asText,
    (run, text, length, end) => truncate(run, text, asCount(length), asText(run, end ?? '…')),
  ),
  defineFilter(
    'scalar | indent(width: number) -> text',
    'With spaces before each line that is not empty',
    asText,
    indent,
  ),

  defineFilter(
    'scalar | pad(width: number, fill?: scalar) -> text [never left]',
    'Padded at the start, with 0 by default',
    asText,
    (run, text, width, fill) => {
      const length = asLength(asAmount(run, width));
      charge(run, 0, length);
      return text.padStart(length, asText(run, fill ?? '0'));
    },
  ),

  defineFilter(
    'scalar | replace(from: scalar, to: scalar) -> text [never left]',
    'With every occurrence replaced',
    asText,
    (run, text, from, to) => replaceAll(run, text, asText(run, from), asText(run, to)),
  ),
  defineFilter(
    'scalar | split(separator: scalar) -> list<text> [never left]',
    'The pieces between separators',
    asText,
    (run, text, separator) => split(run, text, asText(run, separator)),
  ),
  defineFilter(
    `scalar | parseUrl -> ${URL_PARTS} [keys of values]`,
    'The parts of a URL',
    asTextAt(COST.listCharacter),
    parseUrl,
  ),
];
