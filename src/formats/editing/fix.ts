// The edit that puts a problem right.
import type { Span } from '../../errors/template-error.js';
import { closest, meantIn } from '../../errors/suggest.js';
import type { Problem } from '../problem.js';

export interface Fix {
  span: Span;
  text: string;
}

/** Where no replacement is given, a "did you mean" is one for the word of the span that is close to it. */
export function fixOf({ details: { source, span, replacement, hint } }: Problem): Fix | undefined {
  if (!source || !span) return undefined;
  const written = source.text.slice(span.start, span.end);
  // The span of a key or a value in data has its quotes.
  const quotes = source.role === 'data' && /^['"]/.test(written) ? 1 : 0;
  if (replacement !== undefined)
    return { span: { start: span.start + quotes, end: span.end - quotes }, text: replacement };
  const meant = meantIn(hint) ?? '';
  for (const text of [meant, /[^.]*$/.exec(meant)![0]]) {
    for (const { 0: word, index } of written.matchAll(text.includes('.') ? /[^\s'"=]+/g : /[^\s'"=.]+/g)) {
      const start = span.start + index;
      if (closest(word, [text])) return { span: { start, end: start + word.length }, text };
    }
  }
  return undefined;
}
