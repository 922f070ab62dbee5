import { parseExpression } from './expression-parser.js';
import type { Grammar } from './grammar.js';
import type { Scanner } from './scanner.js';

/** deeplate's own language, between whichever delimiters the scanner finds. */
export function defaultGrammar(scanner: Scanner): Grammar {
  return {
    // An empty pair is text.
    scan: (text) => scanner(text).filter((tag) => text.slice(tag.from, tag.to).trim() !== ''),
    parse: parseExpression,
    sigils: true,
  };
}
