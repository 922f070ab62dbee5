import { setOwn, type PlainObject } from '../syntax/plain.js';
import { at, Problem, type Source } from './problem.js';
import type { Reading } from './reading.js';

const NAME = /(?:export[^\S\n]+)?([\p{L}\p{N}_.-]+)[^\S\n]*=([^\S\n]*)/uy;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', $: '$' };

/** Reads a .env file. The packages for this skip a line that they cannot read; here that is an error. */
export function readDotenv(reading: Reading): PlainObject {
  const { source } = reading;
  const { text } = source;
  const variables = {};
  const visible = /\S/g;
  for (let first; (first = visible.exec(text));) {
    const start = (NAME.lastIndex = first.index);
    if (first[0] === '#') {
      visible.lastIndex = endOfLine(text, start);
      continue;
    }
    const [, name, gap] = NAME.exec(text) ?? [];
    if (name === undefined) throw new Problem('Expected NAME=value', at(source, start));
    if (Object.hasOwn(variables, name)) throw reading.duplicateKey(name, { start, end: NAME.lastIndex });

    const isQuoted = /["'`]/.test(text.charAt(NAME.lastIndex));
    const [value, end] = isQuoted ? readQuoted(source, NAME.lastIndex) : readBare(text, NAME.lastIndex - gap!.length);
    reading.countKey(name, start);
    reading.count('scalar', value.length, start);
    setOwn(variables, name, value);
    visible.lastIndex = end;
  }
  return variables;
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** A comment needs a space before it, so that `COLOUR=#fff` and `URL=/a#b` are whole. */
function readBare(text: string, start: number): [value: string, end: number] {
  const end = endOfLine(text, start);
  return [text.slice(start, end).split(/\s#/, 1)[0]!.trim(), end];
}

function readQuoted(source: Source, start: number): [value: string, end: number] {
  const { text } = source;
  const quote = text[start];
  const hasEscapes = quote === '"';
  let close = start + 1;
  while (close < text.length && text[close] !== quote) close += hasEscapes && text[close] === '\\' ? 2 : 1;
  if (close >= text.length) throw new Problem('This quote is not closed', at(source, start));

  const end = endOfLine(text, close);
  if (!/^\s*(?:#|$)/.test(text.slice(close + 1, end))) {
    throw new Problem('The value in these quotes is followed by more text', {
      ...at(source, start),
      hint: 'Close the quote, or put the whole value in quotes of the other kind.',
    });
  }
  const value = text.slice(start + 1, close);
  return [hasEscapes ? unescape(value) : value, end];
}

/** An unknown escape keeps its backslash. */
function unescape(text: string): string {
  const pieces = [];
  let from = 0;
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 2)) {
    const meaning = ESCAPES[text[at + 1]!];
    if (meaning === undefined) continue;
    pieces.push(text.slice(from, at) + meaning);
    from = at + 2;
  }
  return pieces.join('') + text.slice(from);
}
