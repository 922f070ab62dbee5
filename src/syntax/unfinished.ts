// The grammar for editors, which keeps what it has of an expression that is still being typed.
import { parseExpression } from './expression-parser.js';
import type { Grammar } from './grammar.js';
import { Tokens } from './tokens.js';

const CLOSERS = ')]}';

/** The expression ends at its first mistake. There a name that it lacks is empty, and all that is open closes. */
class UnfinishedTokens extends Tokens {
  private hasFailed = false;

  override fail(): string {
    this.hasFailed = true;
    this.at = this.text.length;
    return '';
  }

  override skip(symbol: string): boolean {
    return super.skip(symbol) || (this.hasFailed && CLOSERS.includes(symbol));
  }
}

/** `user.` is the path `user` with one more key. What it parses is for analysis, and must not be rendered. */
export function keepingUnfinished(grammar: Grammar): Grammar {
  if (grammar.parse !== parseExpression) return grammar;
  return { ...grammar, parse: (tag, at, context) => parseExpression(tag, at, context, UnfinishedTokens) };
}
