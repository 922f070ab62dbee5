import { clip, quote } from '../../errors/place.js';
import type { Span } from '../../errors/template-error.js';
import { at, Problem } from '../problem.js';
import type { Reading } from '../reading.js';

/** What `${NAME}` in a value can see. */
export interface Variables {
  get(name: string): string | undefined;
  warn(problem: Problem): void;
}

const ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\', $: '$' };
const NAME = /[A-Za-z_]\w*/y;
const BRACED = /\{([A-Za-z_]\w*)(?:\}|(:?)([-+?]))/y;

/** Reads one value by the rules of Compose: its escapes, if it has any, and its variables, if they are given. */
export class ValueReader {
  private readonly text: string;
  private at = 0;

  constructor(
    private readonly reading: Reading,
    private readonly span: Span,
    private readonly hasEscapes: boolean,
    private readonly variables: Variables | undefined,
  ) {
    this.text = reading.source.text.slice(span.start, span.end);
  }

  /** Up to the end, or at a `depth` to the brace that closes there. What is not `isUsed` is only passed over. */
  read(depth = 0, isUsed = true): string {
    const { text } = this;
    const pieces = [];
    let from = this.at;
    let braces = 0;
    while (this.at < text.length) {
      const index = this.at++;
      const mark = text[index];
      if (mark === '{') braces++;
      if (mark === '}' && depth > 0 && braces-- === 0) return pieces.join('') + text.slice(from, index);
      const meaning = mark === '\\' ? this.escape() : mark === '$' ? this.dollar(depth, isUsed) : undefined;
      if (meaning === undefined) continue;
      pieces.push(text.slice(from, index) + meaning);
      from = this.at;
    }
    if (depth > 0) throw this.unsupported(this.span.start);
    return pieces.join('') + text.slice(from);
  }

  /** An unknown escape keeps its backslash. */
  private escape(): string | undefined {
    const meaning = this.hasEscapes ? ESCAPES[this.text.charAt(this.at)] : undefined;
    if (meaning !== undefined) this.at++;
    return meaning;
  }

  private dollar(depth: number, isUsed: boolean): string | undefined {
    if (!this.variables) return undefined;
    const start = this.span.start + this.at - 1;
    this.reading.count('scalar', 0, start);
    const next = this.text[this.at];
    if (next === '$') return this.text[this.at++]!;
    const match = this.match(next === '{' ? BRACED : NAME);
    if (!match && next === '{') throw this.unsupported(start);
    if (!match) return undefined;

    const [whole, name = whole, colon, operator] = match;
    const value = this.variables.get(name);
    if (operator === undefined) return isUsed ? this.use(name, value, start) : '';

    const isSet = value !== undefined && !(colon && value === '');
    const takesWord = operator === '+' ? isSet : !isSet;
    const wordStart = this.at;
    this.reading.checkDepth(depth + 1, start);
    const word = this.read(depth + 1, isUsed && takesWord && operator !== '?');
    if (!isUsed) return '';
    if (!takesWord) return isSet ? this.use(name, value, start) : '';
    if (operator !== '?') return word;
    // The message stays as written, because errors never quote values.
    const message = clip(this.text.slice(wordStart, this.at - 1));
    throw new Problem(`The variable ${quote(name)} is required${message && `: ${message}`}`, this.place(start));
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private use(name: string, value: string | undefined, start: number): string {
    // A few lines that each double the one before would otherwise fill the memory.
    this.reading.charge(0, value?.length ?? 0, start);
    if (value !== undefined) return value;
    // The name is not given, as it may be the end of a password.
    const hint = 'Give it a default, as in ${NAME:-text}, or write $$ for a dollar.';
    this.variables!.warn(new Problem('This variable is not set, and becomes empty', { ...this.place(start), hint }));
    return '';
  }

  private unsupported(start: number): Problem {
    return new Problem('This substitution is not closed, or not one that Compose has', {
      ...this.place(start),
      hint: 'The forms are $NAME, ${NAME} and ${NAME:-text}, also with :? or :+, or without the colon. Write $$ for a dollar.',
    });
  }

  private place(start: number): Problem['details'] {
    return at(this.reading.source, start);
  }
}
