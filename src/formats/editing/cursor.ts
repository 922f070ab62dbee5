// Puts a name of our own where the cursor is, so that the parser and the pass tell what may stand there.
import type { Span } from '../../errors/template-error.js';
import type { Pair } from '../../syntax/scanner.js';
import { Problem, type Source } from '../problem.js';
import { attempt, despiteFaults, lineAround, openQuoteIn } from './mend.js';

export const CURSOR = '__cursor__';

const NAME_CHARACTER = /[\p{L}\p{N}\p{M}_$-]/u;
/** What a line may still lack after its quote: the value of its key, the comma after it, or the ends of its brackets. */
const ENDINGS = ['', ': 0', ',', ': 0,', '}', ']'];

/** Unasked, a list of suggestions opens only after such text. */
export function callsForName(before: string): boolean {
  return /(?:[<{[] |[^|]\| |[./$]|\$\{|(?:[([]|use )\\?['"]+)$/.test(before);
}

/** The name that is being typed. In the shell's syntax, its `$` is no part of it. */
export function wordAt(text: string, offset: number, isShell = false): Span {
  let [start, end] = [offset, offset];
  const isInName = (at: number): boolean => (isShell ? /\w/ : NAME_CHARACTER).test(text.charAt(at));
  while (isInName(start - 1)) start--;
  while (start < offset && text[start] === '-') start++;
  while (isInName(end)) end++;
  return { start, end };
}

/** The placeholder that is still open at the end of a text: its delimiters, and what it holds so far. */
export function openPlaceholder(text: string, pairs: readonly Pair[]): { pair: Pair; content: string } | undefined {
  let open: { pair: Pair; from: number } | undefined;
  let braces = 0;
  for (let at = 0; at < text.length; at++) {
    const pair = pairs.find(([opener]) => text.startsWith(opener, at));
    if (open && braces === 0 && text.startsWith(open.pair[1], at)) {
      at += open.pair[1].length - 1;
      open = undefined;
    } else if (pair) {
      open = { pair, from: at + pair[0].length };
      at = open.from - 1;
      braces = 0;
    } else if (text[at] === '{') braces++;
    else if (text[at] === '}' && braces > 0) braces--;
  }
  return open && { pair: open.pair, content: text.slice(open.from) };
}

/**
 * A template with `CURSOR` for a word, and with the placeholder and the quote around that closed. `parse` throws for a
 * text that is still no template. Absent if the word cannot be in a placeholder.
 */
export function withCursor(
  source: Source,
  word: Span,
  pairs: readonly Pair[],
  parse: (source: Source) => unknown,
): string | undefined {
  const { text } = source;
  const line = lineAround(text, word.start);
  const [before, after] = [text.slice(line.start, word.start), text.slice(word.end, line.end)];
  const open = openPlaceholder(before, pairs);
  if (!open) {
    // It may be in a placeholder of several lines, or after the shell's bare dollar.
    const mayBeInOne = before.endsWith('$') || isBetween(text, word, pairs);
    return mayBeInOne ? mended(source, line, [before + CURSOR + after], parse) : undefined;
  }
  const [opener, closer] = open.pair;
  const isClosed = isBetween(opener + text.slice(word.end), { start: opener.length, end: opener.length }, [open.pair]);
  const marked = CURSOR + (isClosed ? '' : closer);
  const alone = `{ "": ${JSON.stringify(opener + open.content + CURSOR + closer)} }`;
  return mended(source, line, finishings(before + marked + after), parse) ?? alone;
}

/** Whether the nearest marks around a word are an opener before it, and its closer after it. */
function isBetween(text: string, { start, end }: Span, pairs: readonly Pair[]): boolean {
  return pairs.some(([opener, closer]) => {
    const [opened, closed, next] = [
      text.lastIndexOf(opener, start - 1),
      text.indexOf(closer, end),
      text.indexOf(opener, end),
    ];
    return (
      opened >= 0 &&
      !text.slice(opened + opener.length, start).includes(closer) &&
      closed >= 0 &&
      !(next >= 0 && next < closed)
    );
  });
}

/** Data with `CURSOR` for a word, as a key if the line allows that. */
export function withCursorAsKey(source: Source, word: Span, parse: (source: Source) => unknown): string | undefined {
  const { text } = source;
  const line = lineAround(text, word.start);
  const [before, after] = [text.slice(line.start, word.start), text.slice(word.end, line.end)];
  const quote = /["']$/.exec(before)?.[0] ?? '';
  const rest = quote && after.startsWith(quote) ? after.slice(1) : after;
  const key = before + CURSOR + quote;
  const lines = /^\s*[:=]/.test(rest) ? [key + rest] : [': 0', ': 0,', '=0'].map((value) => key + value + rest);
  return mended(source, line, lines, parse);
}

/** The ways in which a line may go on, the likeliest first. */
function finishings(line: string): string[] {
  const quote = line.charAt(openQuoteIn(line) ?? -1);
  const closed = ENDINGS.map((ending) => line.trimEnd() + quote + ending);
  // Quoted text may go on in the next line.
  return quote ? [...closed, line] : closed;
}

/** The text with the first of `lines` that lets it parse, if need be without other lines that are at fault. */
function mended(source: Source, line: Span, lines: string[], parse: (source: Source) => unknown): string | undefined {
  const { text } = source;
  const texts = lines.map((one) => text.slice(0, line.start) + one + text.slice(line.end));
  const parses = (candidate: string): boolean =>
    !(attempt(() => parse({ ...source, text: candidate })) instanceof Problem);
  const whole = texts.find(parses);
  if (whole !== undefined) return whole;
  const rest = attempt(() =>
    despiteFaults(
      { ...source, text: texts[0]! },
      (one) => (parse(one), one.text),
      () => {},
    ),
  );
  return typeof rest === 'string' && rest.includes(CURSOR) ? rest : undefined;
}
