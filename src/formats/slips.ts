// The common reasons why a file does not parse, in terms of what its author did.
import type { Span } from '../errors/template-error.js';
import { at, Problem, type Details, type Source } from './problem.js';
import type { Reading } from './reading.js';

export const UNQUOTED = 'A placeholder here must be in quotes';

/** How far from a fault its placeholder is looked for. */
const REACH = 500;
const LONGEST_LINE = 100_000;
const START_OF_VALUE = /^[-:,[]?$/;
const END_OF_VALUE = /^\s*(?:[,\]}]|$)|^\s+(?:#|\/\/)/;
const ONLY_HASHES = /^#+$/;
/** A comment such as `## Ports ##`. */
const BANNER = /^#+(?:\s|$)/;

/** Finds a placeholder that stands outside quotes on the line of `offset`, and says how to write it. */
export function findUnquoted({ source, pairs }: Reading, offset: number): Details | undefined {
  const { text } = source;
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1;
  if (pairs.length === 0 || offset - lineStart > LONGEST_LINE) return undefined;
  const line = text.slice(lineStart, offset + REACH).replace(/\n.*/s, '');
  const bare = line.replace(/"(?:[^"\\]|\\.)*"?|'[^']*'?|\s(?:#|\/\/).*/g, (quoted) => ' '.repeat(quoted.length));
  const from = Math.max(0, offset - lineStart - REACH);

  const spans = pairs.flatMap(([open, close]): Span[] => {
    // Of several on the line, the one at fault starts last before the fault.
    const before = bare.lastIndexOf(open, offset - lineStart);
    const start = before >= from ? before : bare.indexOf(open, from);
    const closer = start < 0 ? -1 : line.indexOf(close, start + open.length);
    return closer < 0 ? [] : [{ start, end: closer + close.length }];
  });
  const [span] = spans;
  return span && describe(source, lineStart, line, span);
}

/** Refuses a comment, a tag or an anchor that starts with a whole placeholder, as `#{x}#` does under those delimiters. */
export function refuseDisguised({ source, pairs }: Reading, offset: number): void {
  const { text } = source;
  for (const [open, close] of pairs) {
    if (!text.startsWith(open, offset)) continue;
    const rest = text.slice(offset, offset + REACH).replace(/\n.*/s, '');
    const closer = rest.indexOf(close, open.length + 1);
    if (closer < 0 || (ONLY_HASHES.test(open) && BANNER.test(rest))) continue;
    const from = Math.max(text.lastIndexOf('\n', offset) + 1, offset - REACH);
    const span = { start: offset - from, end: offset - from + closer + close.length };
    throw new Problem(UNQUOTED, describe(source, from, text.slice(from, offset) + rest, span));
  }
}

function describe(source: Source, lineStart: number, line: string, span: Span): Details {
  const start =
    span.start - /(?:\.\.\.@?|[&@?])?$/.exec(line.slice(Math.max(0, span.start - 4), span.start))![0].length;
  const placeholder = line.slice(start, span.end);
  const isWholeValue =
    START_OF_VALUE.test(line.slice(0, start).trimEnd().slice(-1)) && END_OF_VALUE.test(line.slice(span.end));
  // The shell's syntax has no sigils.
  const mayBeTyped = isWholeValue && start === span.start && !placeholder.startsWith('$');
  const hint = mayBeTyped
    ? `Write ${JSON.stringify(`&${placeholder}`)} to keep the type of its value, or ${JSON.stringify(placeholder)} for text.`
    : `Quote the whole string that holds it, as in ${JSON.stringify(placeholder)}.`;
  return { ...at(source, lineStart + start, lineStart + span.end), hint, placeholder };
}

const FENCE = /^\s*```/;
const LONGEST_SLIP = 12;

const JSON_SLIPS: [start: RegExp, cause: string][] = [
  [/^[-+]?(?:NaN|Inf)/i, 'it has no NaN or Infinity (write null, or use YAML)'],
  [/^(?:True|False|None|undefined|NULL|TRUE|FALSE)\b/, 'its only words are true, false and null'],
  [/^[\u2018-\u201e]/, 'a typographic quote stands where a plain " is needed'],
  [/^#/, 'a comment starts with //, not with #'],
  [/^\u00a0/, 'a no-break space (U+00A0) stands where a plain space is needed'],
];

/** Why a file as a whole is not what its name says, if the reason is a common one. */
export function slipOfFile(text: string): string | undefined {
  if (FENCE.test(text)) return 'it is wrapped in a Markdown fence (remove the lines with ```)';
  return /\S/.test(text) ? undefined : 'expected a value, but it is empty';
}

/** What another language or a word processor has left at an offset of JSON, if that is the fault. */
export function slipInJson(text: string, offset: number): string | undefined {
  const ahead = text.slice(offset, offset + LONGEST_SLIP);
  return slipOfFile(text) ?? JSON_SLIPS.find(([start]) => start.test(ahead))?.[1];
}
