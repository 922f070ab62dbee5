import { parseExpression } from './expression-parser.js';
import type { Grammar, Scanner } from './grammar.js';

/** deeplate's own language, between whichever delimiters the scanner finds. */
export function defaultGrammar(scan: Scanner): Grammar {
  return { scan, parse: parseExpression, sigils: true };
}
