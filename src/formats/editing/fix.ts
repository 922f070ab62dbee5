// The edit that puts a problem right.
import type { Span } from '../../errors/template-error.js';
import { closest, meantIn } from '../../errors/suggest.js';
import type { Problem } from '../problem.js';
import { lineAround } from './mend.js';

export interface Fix {
  span: Span;
  text: string;
}

const PATH = /[^\s'"=,:[\]{}]+/g;
const WORD = /[^\s'"=,:[\]{}./]+/g;

/** Where no replacement is given, a "did you mean" is one for the first word at the span that is close to it. */
export function fixOf({ details: { source, span, replacement, hint } }: Problem): Fix | undefined {
  if (!source || !span) return undefined;
  const isData = source.role === 'data';
  if (replacement !== undefined) {
    // The span of a key in data has its quotes.
    const quotes = isData && /['"]/.test(source.text.charAt(span.start)) ? 1 : 0;
    return { span: { start: span.start + quotes, end: span.end - quotes }, text: replacement };
  }
  const meant = meantIn(hint);
  if (meant === undefined) return undefined;
  // A problem with a value in data may stand at its key.
  const written = source.text.slice(span.start, isData ? lineAround(source.text, span.end).end : span.end);
  const attempts = [[meant, PATH] as const, [meant.match(WORD)?.at(-1) ?? meant, WORD] as const];
  for (const [text, pattern] of attempts) {
    const found = [...written.matchAll(pattern)].find(([word]) => closest(word, [text]));
    const start = span.start + (found?.index ?? 0);
    if (found) return { span: { start, end: start + found[0].length }, text };
  }
  return undefined;
}
