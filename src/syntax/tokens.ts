import { Fault } from '../errors/fault.js';
import { quote } from '../errors/place.js';
import { foreignSyntaxHint } from './foreign-hints.js';
import { isAscii, UnicodePattern } from './unicode-pattern.js';

const LETTERS = String.raw`[\p{L}\p{N}\p{M}_$]`;

/** Hyphens are trimmed afterwards: a pattern that repeats a group can exhaust the RegExp stack. */
const NAME = /* @__PURE__ */ new UnicodePattern(`${LETTERS}[-${LETTERS.slice(1)}*`, 'y');
/** Digits that go on as a name (`2fa`, `0.name`, `0[1]`) are a path. */
const NUMBER = /* @__PURE__ */ new UnicodePattern(String.raw`\d+(\.\d+)?(e[+-]?\d+)?(?![-.]?${LETTERS}|\[)`, 'iy');
const ESCAPE = /\\(?:u\{([\da-fA-F]{1,5})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([^]))/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\', "'": "'", '"': '"' };

const SPACE = 32;
const LAST_ASCII = 127;

export function isSpaceAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === SPACE || ((code < SPACE || code > LAST_ASCII) && text.charAt(at).trim() === '');
}

/** Reads the tokens of one expression. `offset` is where its text stands in the template string. */
export class Tokens {
  protected at = 0;
  /** Where the last token ended, in the template string. */
  end: number;
  /** Whether it is worth looking for arrow functions. */
  readonly hasArrow: boolean;
  private readonly isAscii: boolean;

  constructor(
    protected readonly text: string,
    private readonly offset: number,
  ) {
    this.end = offset;
    this.hasArrow = text.includes('=>');
    this.isAscii = isAscii(text);
    this.skipSpace();
  }

  /** Where the next token starts, in the template string. */
  get start(): number {
    return this.offset + this.at;
  }

  /** The next character, or `''` at the end. */
  peek(): string {
    return this.text.charAt(this.at);
  }

  atString(): boolean {
    return this.peek() === '"' || this.peek() === "'";
  }

  skip(symbol: string): boolean {
    const found = this.text.startsWith(symbol, this.at);
    if (found) this.read(symbol.length);
    return found;
  }

  expect(symbol: string): void {
    if (!this.skip(symbol)) this.fail(`"${symbol}"`);
  }

  /** Consumes what a sticky pattern matches here. */
  readMatch(pattern: RegExp | UnicodePattern): string | undefined {
    const match = this.peekMatch(pattern);
    return match && this.read(match.length);
  }

  readName(expected = 'a name'): string {
    const name = this.peekMatch(NAME) ?? this.fail(expected);
    const strayHyphen = name.search(/-(-|$)/);
    return this.read(strayHyphen < 0 ? name.length : strayHyphen);
  }

  readNumber(): number | bigint | undefined {
    const digits = this.readMatch(NUMBER);
    if (digits === undefined) return undefined;
    const value = Number(digits);
    return !Number.isSafeInteger(value) && /^\d{1,99}$/.test(digits) ? BigInt(digits) : value;
  }

  readString(): string {
    const { text, at } = this;
    let end = at + 1;
    while (end < text.length && text[end] !== text[at]) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) return this.fail('a closing quote', 'this text') + text.slice(at + 1);
    // An unknown escape keeps its backslash, so that 'C:\Users' is not silently changed.
    return this.read(end + 1 - at)
      .slice(1, -1)
      .replace(ESCAPE, (whole, braced?: string, long?: string, short?: string, other?: string) =>
        other ? (ESCAPES[other] ?? whole) : String.fromCodePoint(parseInt((braced ?? long ?? short)!, 16)),
      );
  }

  /** It gives what stands in for the token only where unfinished expressions are kept. */
  fail(expected: string, after?: string): string {
    const found = this.peekMatch(NAME) ?? this.peek();
    const problem = after ? `for ${after}` : `but found ${found ? quote(found) : 'the end'}`;
    throw new Fault('SYNTAX', `Expected ${expected} ${problem}`, {
      span: { start: this.start, end: this.start + found.length },
      hint: foreignSyntaxHint(this.text, this.at),
    });
  }

  peekMatch(given: RegExp | UnicodePattern): string | undefined {
    const pattern = given instanceof UnicodePattern ? given.forText(this.isAscii) : given;
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  private read(length: number): string {
    const token = this.text.slice(this.at, (this.at += length));
    this.end = this.start;
    this.skipSpace();
    return token;
  }

  private skipSpace(): void {
    while (this.at < this.text.length && isSpaceAt(this.text, this.at)) this.at++;
  }
}
