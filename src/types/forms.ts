/** Mirrors syntax/string-parser.ts and syntax/template-parser.ts: which form of the language a string is. */
import type { Expression, Parse } from './expressions.js';
import type { SomeSettings } from './settings.js';
import type { Digit, Tokenize, TooLong, Word } from './tokens.js';

/** A string that is one placeholder, after its sigil if it has one. */
export interface Whole<Sigil = string, Tokens extends unknown[] = unknown[]> {
  sigil: Sigil;
  tokens: Tokens;
}

/** A loop's header. */
export interface Header<Source extends unknown[] = unknown[], Item = string, Index = string> {
  source: Source;
  item: Item;
  index: Index;
}

type Sigil = '' | '&' | '?' | '@' | '...' | '...@';

/**
 * A string is a `Whole`, or:
 * - `'constant'`: it holds no placeholder.
 * - `'text'`: it is always text.
 * - `'variable'`: it is text, and may be one shell variable.
 * - `'omittable'`: it is text, and may be one placeholder that is not followed.
 * - `'unfollowed'`: it can be any form.
 */
export type FormOf<Text extends string, Given extends SomeSettings> = Given['grammar'] extends 'default'
  ? IsWide<Text> extends true
    ? Text extends `${infer First}${string}`
      ? [IsWide<First>, Extract<First, '<' | '{' | '&' | '?' | '@' | '.'>] extends [false, never]
        ? 'text'
        : 'unfollowed'
      : 'unfollowed'
    : `${Text}` extends `${string}${`<<${string}>>` | `{{${string}}}`}${string}`
      ? Scan<`${Text}`>
      : 'constant'
  : Foreign<`${Text}`, Given['opener'] & string, Given>;

/** Whether a string type stands for many strings, as `string` and `` `v${number}` `` do. */
export type IsWide<Text extends string> = Record<never, never> extends Record<`-${Text}`, unknown> ? true : false;

/** In another grammar, all that is known is where a placeholder may start. */
type Foreign<Text extends string, Opener extends string, Given extends SomeSettings> =
  IsWide<Text> extends true
    ? Lone<Given> extends 'variable'
      ? 'variable'
      : 'unfollowed'
    : Text extends `${Opener}${string}`
      ? Text extends `${Exclude<Sigil, ''>}${Opener}${string}`
        ? 'unfollowed'
        : Lone<Given>
      : Text extends `${Sigil}${Opener}${string}`
        ? Given['grammar'] extends 'shell'
          ? 'text'
          : 'unfollowed'
        : Text extends `${string}${Opener}${string}`
          ? 'text'
          : 'constant';

type Lone<Given extends SomeSettings> = Given['typed'] extends false
  ? Given['grammar'] extends 'shell'
    ? 'variable'
    : 'omittable'
  : 'unfollowed';

/** The innermost opener counts, so a longer run of its marks starts with text. */
type Scan<Text> = Text extends `${Sigil}${'<<<' | '{{{'}${string}`
  ? 'text'
  : Text extends `${infer Before extends Sigil}<<${infer Rest}>>`
    ? WholeOf<Before, Tokenize<`${Rest}>>`, '>>'>>
    : Text extends `${infer Before extends Sigil}{{${infer Rest}}}`
      ? WholeOf<Before, Tokenize<`${Rest}}}`, '}}'>>
      : 'text';

type WholeOf<Before, Tokens> = Tokens extends unknown[]
  ? Whole<Before, Tokens>
  : Tokens extends TooLong
    ? 'unfollowed'
    : 'text';

/** Splits the names off a loop's header. Its `item` is `never` if it gives none. */
export type HeaderOf<Tokens extends unknown[]> = Tokens extends [
  ...infer Source,
  '|',
  Word<infer Item>,
  ',',
  Word<infer Index>,
]
  ? Header<Source, Item, Index>
  : Tokens extends [...infer Source, '|', Word<infer Item>]
    ? Item extends `${Digit}${string}`
      ? Header<Tokens, never, never>
      : Header<Source, Item, never>
    : Header<Tokens, never, never>;

export type IsExpression<Tokens extends unknown[]> = Parse<Tokens> extends Expression ? true : false;
