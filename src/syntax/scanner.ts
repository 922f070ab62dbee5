import type { Pair, Scanner, Tag } from './grammar.js';
import { isArray } from './plain.js';
import { UnicodePattern } from './unicode-pattern.js';

export type { Pair };

export function isPair(value: unknown): value is Pair {
  return isArray(value) && value.length === 2 && value.every((mark) => typeof mark === 'string' && mark !== '');
}

/** A mask for the low bits of a character. */
const ASCII = 127;
const QUOTES = `'"`;
const SHORT_TEXT = 200;
const NO_TAGS: Tag[] = [];
const WORD_CHARACTER = /* @__PURE__ */ new UnicodePattern(String.raw`[\p{L}\p{N}]`);

/**
 * Finds placeholders between pairs of delimiters, in linear time. The innermost opener counts, and an opener without
 * its closer is text. Delimiters do not count inside the `quotes` of an expression.
 */
export function pairScanner(given: readonly Pair[], quotes = QUOTES, expressions = false): Scanner {
  const pairs = [...given].sort((a, b) => b[0].length - a[0].length);
  // Lets the scan pass over most characters without comparing any text.
  const notable = new Uint8Array(ASCII + 1);
  for (const mark of [...pairs.flat(), ...quotes, ...(expressions ? '{}' : '')])
    notable[mark.charCodeAt(0) & ASCII] = 1;

  return (text, counter) => {
    let tags: Tag[] | undefined;
    let scan: Scan | undefined;
    for (let at = 0; at < text.length; at++) {
      if (!notable[text.charCodeAt(at) & ASCII]) continue;
      const tag =
        plainTagAt(text, at, pairs, notable) ??
        (scan ??= new Scan(text, pairs, quotes, notable, expressions)).tagAt(at);
      if (!tag) continue;
      counter.countTag();
      if (tags) tags.push(tag);
      else tags = [tag];
      at = tag.end - 1;
    }
    return tags ?? NO_TAGS;
  };
}

/** The scanner of deeplate's own language. */
export function expressionScanner(pairs: readonly Pair[]): Scanner {
  return pairScanner(pairs, QUOTES, true);
}

/** For marks of a character or two, this is faster than `startsWith`. */
function standsAt(text: string, mark: string, at: number): boolean {
  for (let index = 0; index < mark.length; index++)
    if (text.charCodeAt(at + index) !== mark.charCodeAt(index)) return false;
  return true;
}

/** The most common tag, which starts with a space and has no quote, brace or delimiter inside. */
function plainTagAt(text: string, start: number, pairs: Pair[], notable: Uint8Array): Tag | undefined {
  for (const { 0: open, 1: close } of pairs) {
    if (!standsAt(text, open, start)) continue;
    const from = start + open.length;
    if (text[from] !== ' ' || standsAt(text, open, start + 1)) return undefined;
    let to = from;
    while (to < text.length && !notable[text.charCodeAt(to) & ASCII]) to++;
    return standsAt(text, close, to) ? { start, end: to + close.length, from, to } : undefined;
  }
  return undefined;
}

/** YAML's `<<:`, in a file that is read as text. */
function isMergeKey(open: string, text: string, at: number): boolean {
  return open === '<<' && text[at + open.length] === ':';
}

/** What has been learnt about one text, so that no stretch of it is searched twice. */
class Scan {
  /** By pair, where its last closer is. */
  private lastClosers: number[] | undefined;
  private quoteEnds: Record<string, [from: number, end: number]> | undefined;
  /** Ends of quotes from which the search for a pair's closer has failed before. */
  private deadEnds: Set<number> | undefined;

  constructor(
    private readonly text: string,
    private readonly pairs: Pair[],
    private readonly quotes: string,
    private readonly notable: Uint8Array,
    private readonly expressions: boolean,
  ) {}

  tagAt(start: number): Tag | undefined {
    const pair = this.pairAt(start);
    if (pair < 0) return undefined;
    const { 0: open, 1: close } = this.pairs[pair]!;
    if (open !== close && this.text.startsWith(open, start + 1)) return undefined;
    const from = start + open.length;
    const to = this.findCloser(pair, from);
    return to < 0 ? undefined : { start, end: to + close.length, from, to };
  }

  /** The index of the pair that opens here and has a closer further on. */
  private pairAt(at: number): number {
    const { text, pairs } = this;
    for (let pair = 0; pair < pairs.length; pair++) {
      const { 0: open, 1: close } = pairs[pair]!;
      if (!text.startsWith(open, at) || (this.expressions && isMergeKey(open, text, at))) continue;
      // In short text, searching forwards each time is faster than searching backwards once.
      if (text.length < SHORT_TEXT && text.includes(close, at + open.length)) return pair;
      this.lastClosers ??= pairs.map((other) => text.lastIndexOf(other[1]));
      if (at + open.length <= this.lastClosers[pair]!) return pair;
    }
    return -1;
  }

  /** A closer inside an open brace does not count, unless no other follows. */
  private findCloser(pair: number, from: number): number {
    const { text } = this;
    const close = this.pairs[pair]![1];
    let braces = 0;
    let firstCloser = -1;
    for (let at = from; at < text.length; at++) {
      if (!this.notable[text.charCodeAt(at) & ASCII]) continue;
      if (text.startsWith(close, at)) {
        if (braces === 0) return at;
        if (firstCloser < 0) firstCloser = at;
      }
      if (this.pairAt(at) >= 0) break;
      if (text[at] === '{' && this.expressions) braces++;
      else if (text[at] === '}' && braces > 0) braces--;
      // The apostrophe of "it's" opens no quote.
      if (!this.quotes.includes(text[at]!) || (at > from && WORD_CHARACTER.test(text[at - 1]!))) continue;
      const end = this.findQuoteEnd(at);
      if (end === text.length) continue;
      // Past a closer the search may read on into later placeholders, and must not bar their own searches.
      const state = (end * this.pairs.length + pair) * (firstCloser < 0 ? 1 : -1);
      if ((this.deadEnds ??= new Set()).has(state)) break;
      this.deadEnds.add(state);
      at = end;
    }
    return firstCloser;
  }

  private findQuoteEnd(start: number): number {
    const { text } = this;
    const quote = text[start]!;
    const known = (this.quoteEnds ??= {})[quote];
    if (known && known[0] <= start && start < known[1]) return known[1];
    let end = start + 1;
    while (end < text.length && text[end] !== quote) end += text[end] === '\\' ? 2 : 1;
    end = Math.min(end, text.length);
    this.quoteEnds[quote] = [start, end];
    return end;
  }
}

/** Finds placeholders with a RegExp whose first group is the expression. */
export function patternScanner({ source, flags }: RegExp): Scanner {
  const pattern = new RegExp(source, `${flags.replace(/[dgy]/g, '')}dg`);
  return (text, counter) => {
    const tags = [];
    for (const { indices } of text.matchAll(pattern)) {
      counter.countTag();
      const [whole, group] = indices!;
      if (group) tags.push({ start: whole![0], end: whole![1], from: group[0], to: group[1] });
    }
    return tags;
  };
}
