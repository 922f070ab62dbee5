import { textOf } from '../errors/locate.js';
import { parseExpression } from './expression-parser.js';
import type { Grammar, Scanner } from './grammar.js';

const parse: Grammar['parse'] = (tag, placeholder, context) => {
  const { source } = placeholder;
  // An empty pair is text.
  const blank = !/\S/.test(source.slice(tag.from, tag.to));
  return blank ? textOf(placeholder) : parseExpression(tag, placeholder, context);
};

/** deeplate's own language, between whichever delimiters the scanner finds. */
export function defaultGrammar(scan: Scanner): Grammar {
  return { scan, parse, sigils: true };
}
