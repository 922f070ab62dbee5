// @lazy
import type { Span } from '../../errors/template-error.js';
import { withEntry } from '../../syntax/ordered.js';
import type { PlainObject } from '../../syntax/plain.js';
import { isAscii, UnicodePattern } from '../../syntax/unicode-pattern.js';
import { at, Problem, type Source } from '../problem.js';
import type { Document, Outline, Reading } from '../reading.js';
import { ValueReader, type Variables } from './value.js';

/** What lies around a .env file. */
export interface Surroundings {
  /** The real environment, as far as it may be seen. */
  environment: ReadonlyMap<string, string>;
  /** The variables of earlier files. This file adds its own. */
  earlier: Map<string, string>;
  /** Given if variables in values are expanded. It is told of those that are not set. */
  warn?: (problem: Problem) => void;
}

/** A name, and then its separator or, for a name alone, what is left of its line. */
const NAME = new UnicodePattern(
  String.raw`(?:export[^\S\n]+)?([\p{L}\p{N}_.-][\p{L}\p{N}_.[\]-]*)(?:[^\S\n]*([=:])|(?:[^\S\n]+(?:#[^\n]*)?)?(?![^\n]))`,
  'y',
);
const GAP = /[^\S\n]*/y;
const AFTER_QUOTE = /[^\S\n]*(?:#[^\n]*)?(?![^\n])/y;

/** Reads a .env file. The packages for this skip a line that they cannot read; here that is an error. */
export function readDotenv(reading: Reading, { environment, earlier, warn }: Surroundings): Document {
  const { source } = reading;
  const { text } = source;
  const get = (name: string): string | undefined => environment.get(name) ?? earlier.get(name);
  const variables = warn && { get, warn };
  let entries: PlainObject = {};
  const children = new Map<string, Outline>();

  const pattern = NAME.forText(isAscii(text));
  const visible = /\S/g;
  for (let first; (first = visible.exec(text));) {
    const start = (pattern.lastIndex = first.index);
    if (first[0] === '#') {
      visible.lastIndex = endOfLine(text, start);
      continue;
    }
    const [, name, separator] = pattern.exec(text) ?? [];
    if (name === undefined) throw new Problem('Expected NAME=value', at(source, start));
    const key = { start, end: pattern.lastIndex };
    // A name alone passes on what the environment has.
    const [value, end] = separator ? readValue(reading, key.end, variables) : [environment.get(name), key.end];
    visible.lastIndex = end;
    if (value === undefined) continue;

    reading.countKey(name, start);
    reading.count('scalar', value.length, start);
    entries = withEntry(entries, name, value);
    children.set(name, { start: key.end, end, key });
    earlier.set(name, value);
  }
  return reading.endDocument(entries, { start: 0, end: text.length, children });
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

function readValue(reading: Reading, from: number, variables: Variables | undefined): [value: string, end: number] {
  const { source } = reading;
  const { text } = source;
  matchesAt(GAP, text, from);
  const start = GAP.lastIndex;
  if (text[start] === "'") return readLiteral(source, start);
  const isQuoted = text[start] === '"';
  const span = isQuoted ? findQuoted(source, start, true) : findBare(text, from, start);
  return [new ValueReader(reading, span, isQuoted, variables).read(), endOfLine(text, span.end)];
}

/** A comment needs a space before it, so that `COLOUR=#fff` and `URL=/a#b` are whole. */
function findBare(text: string, from: number, start: number): Span {
  const value = text.slice(from, endOfLine(text, from)).split(/\s#/, 1)[0]!.trim();
  return { start, end: start + value.length };
}

/** In single quotes only the quote itself can be escaped, and not at the end of the value, as in `'C:\dir\'`. */
function readLiteral(source: Source, start: number): [value: string, end: number] {
  const { text } = source;
  const first = text.indexOf("'", start + 1);
  const span = findQuoted(source, start, first < 0 || !matchesAt(AFTER_QUOTE, text, first + 1));
  return [text.slice(span.start, span.end).replaceAll("\\'", "'"), endOfLine(text, span.end)];
}

/** What stands between the quote at `start` and its partner. */
function findQuoted(source: Source, start: number, hasEscapes: boolean): Span {
  const { text } = source;
  const quote = text[start];
  let close = start + 1;
  while (close < text.length && text[close] !== quote) close += hasEscapes && text[close] === '\\' ? 2 : 1;
  if (close >= text.length) throw new Problem('This quote is not closed', at(source, start));
  if (matchesAt(AFTER_QUOTE, text, close + 1)) return { start: start + 1, end: close };
  throw new Problem('The value in these quotes is followed by more text', {
    ...at(source, start),
    hint: 'Close the quote, or put the whole value in quotes of the other kind.',
  });
}
