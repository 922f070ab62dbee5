import { parseExpression } from './expression-parser.js';
import type { Grammar, Pair, Scanner } from './grammar.js';

/** deeplate's own language, between whichever delimiters the scanner finds. */
export function defaultGrammar(scan: Scanner, pairs?: readonly Pair[]): Grammar {
  return { scan, parse: parseExpression, sigils: true, pairs };
}
