// The operands of the shell operators that change a variable's text, such as `${A##*/}` and `${A:1:3}`.

import { Fault } from '../errors/fault.js';
import type { Placeholder, Text } from './nodes.js';

export type EditOperator = ':' | '#' | '##' | '%' | '%%' | '/' | '//' | '/#' | '/%' | '^' | '^^' | ',' | ',,';

/** Text as written, or a variable inside an operand. What is `quoted` is no wildcard. */
export interface Piece {
  text: string | Text;
  quoted: boolean;
}

export interface Edit {
  operator: EditOperator;
  /** A pattern and perhaps its replacement, or an offset and perhaps a length. */
  operands: Piece[][];
}

/** A variable inside an operand, or the dollar that `$$` stands for. */
export interface Inner {
  start: number;
  end: number;
  parse(): Placeholder | string;
}

/** What an offset or a length may hold beside variables. Bash would take a word, as in `${PORT:default}`, for 0. */
const ARITHMETIC = /^[\d\s()+-]$/;
/** The characters before which a backslash is an escape inside double quotes. */
const ESCAPED_IN_QUOTES = '$`"\\';
const ANSI_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\', "'": "'", '"': '"' };

export function unsupported(hint: string): Fault {
  return new Fault('SYNTAX', 'Unsupported substitution', { hint });
}

/** Reads operands as bash does: quotes and backslashes make text literal, and are themselves removed. */
export class OperandReader {
  private readonly operands: Piece[][] = [[]];
  private quote: '' | '"' | "'" | "$'" = '';

  constructor(
    private readonly operator: EditOperator,
    private readonly source: string,
    /** By their start. */
    private readonly inner: ReadonlyMap<number, Inner>,
    private readonly textOf: (part: Placeholder) => Text,
  ) {}

  read(from: number, to: number): Edit {
    const { operator, operands, source } = this;
    if (operator === ':' && from === to) throw unsupported('An offset follows the colon: ${NAME:1}.');
    let at = from;
    // An empty pattern replaces nothing, so the third slash of `${A////_}` is the pattern.
    if (operator === '//' && source[at] === '/') at = this.add('/', false, at + 1);
    while (at < to) at = this.step(at);
    if (this.quote || at > to)
      throw unsupported('A quote or an escape is not closed. Write \\} for a brace, and \\\\ for a backslash.');
    return { operator, operands };
  }

  /** Reads what stands at `at`, and gives where the next thing does. */
  private step(at: number): number {
    const { source, quote, operator, operands } = this;
    const [character, next = ''] = [source[at]!, source[at + 1]];
    const inner = quote.endsWith("'") ? undefined : this.inner.get(at);
    if (inner) {
      const part = inner.parse();
      return this.add(typeof part === 'string' ? part : this.textOf(part), quote !== '', inner.end);
    }
    if (!quote && operands.length === 1 && character === operator[0] && ':/'.includes(character)) {
      operands.push([]);
      return at + 1;
    }
    if (operator === ':' && !ARITHMETIC.test(character)) {
      throw unsupported('For a default, write ${NAME:-word}. An offset or a length is a sum of numbers and $NAMEs.');
    }
    if (character === quote.at(-1)) return this.setQuote('', at + 1);
    if (character === '\\' && quote !== "'") return this.escape(next, at);
    if (!quote.endsWith("'") && (character === '`' || source.startsWith('$(', at))) {
      throw unsupported('Commands are not run. Write \\$ or \\` for the character.');
    }
    if (!quote && (character === '"' || character === "'")) return this.setQuote(character, at + 1);
    if (!quote && source.startsWith("$'", at)) return this.setQuote("$'", at + 2);
    return this.add(character, quote !== '', at + 1);
  }

  private escape(character: string, at: number): number {
    if (this.quote === '"' && !`${ESCAPED_IN_QUOTES}}`.includes(character)) return this.add('\\', true, at + 1);
    const meant = this.quote === "$'" ? ANSI_ESCAPES[character] : character;
    if (meant === undefined) throw unsupported("Between $' and ', the escapes are \\n, \\r, \\t, \\\\ and the quotes.");
    return this.add(meant, true, at + 2);
  }

  private setQuote(quote: OperandReader['quote'], next: number): number {
    this.quote = quote;
    return this.add('', true, next);
  }

  private add(text: Piece['text'], quoted: boolean, next: number): number {
    const pieces = this.operands.at(-1)!;
    const last = pieces.at(-1);
    if (typeof text === 'string' && typeof last?.text === 'string' && last.quoted === quoted) last.text += text;
    else pieces.push({ text, quoted });
    return next;
  }
}
