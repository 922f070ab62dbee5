/** Mirrors the scanner and the string parser of syntax/: the tokens of a placeholder, and the form of a string. */
import type { Expression, Parse } from './expressions.js';
import type { SomeSettings } from './scope.js';

/** A name or digits. */
export interface Word<Text extends string = string> {
  word: Text;
}

/** A string literal. Its text is `string` if it has escapes. */
export interface Quoted<Text extends string = string> {
  quoted: Text;
}

/** Brackets and the tokens between them. */
export interface Group<Opener = string, Tokens = unknown[]> {
  opener: Opener;
  tokens: Tokens;
}

/** The opener is text. */
type NoPlaceholder = 'no placeholder';
/** The compiler allows only so many steps, and so much nesting. */
type TooLong = 'too long';

type MostSteps = '399';
type MostBrackets = 5;

type Characters<Text> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;

export type Digit = Characters<'0123456789'>;
export type AsciiLetter = Characters<'abcdefghijklm_$'> | Characters<'nopqrstuvwxyz'>;

type Space =
  | Characters<' \t\n\v\f\r\u00a0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff'>
  | Characters<'\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a'>;
type Punctuation = Characters<'()[]{}<>\'"'> | Characters<'.,:?!=|&+-*/%@'>;

// The compiler builds patterns anew at each use, unless they are written as a union that has a name.
type Marked = `${string}${Space}${string}` | `${string}${Punctuation}${string}`;
type AtMark = `${Space}${string}` | `${Punctuation}${string}`;
type NoPath = `${string}${Space}${string}` | `${string}${Exclude<Punctuation, '.'>}${string}`;
type AtEnd = '' | `<<${string}` | `{{${string}`;
type LongOpener = `${Sigil}<<<${string}` | `${Sigil}{{{${string}`;
type WithPlaceholder = `${string}<<${string}>>${string}` | `${string}{{${string}}}${string}`;
export type AtDigit = `0${string}` | `${Exclude<Digit, '0'>}${string}`;

/** The tokens of `Text`, which follows an opener, up to its first `Closer` outside quotes and braces, and the rest. */
type Tokenize<Text, Closer extends string> = Scan<Text, Closer, [], [], []>;

/** `Outer` holds the tokens before each bracket that is still open, and `Steps` counts. */
type Scan<
  Text,
  Closer extends string,
  Tokens extends unknown[],
  Outer extends Group[],
  Steps extends 0[],
> = MostSteps extends keyof Steps
  ? TooLong
  : Text extends ` ${infer Stretch} ${infer Rest}`
    ? PlainTokens<Stretch> extends [infer Found extends unknown[], infer Taken extends 0[]]
      ? Scan<` ${Rest}`, Closer, [...Tokens, ...Found], Outer, [...Steps, ...Taken]>
      : Scan<`${Stretch} ${Rest}`, Closer, Tokens, Outer, [...Steps, 0]>
    : Text extends `${'' | ' '}${Closer}${infer Rest}`
      ? [Outer, Tokens] extends [[], [unknown, ...unknown[]]]
        ? [Tokens, Rest]
        : '{' extends Outer[number]['opener']
          ? Text extends `${'' | ' '}}${infer After}`
            ? Close<After, Closer, Tokens, Outer, Steps>
            : TooLong
          : NoPlaceholder
      : Text extends AtEnd
        ? NoPlaceholder
        : Text extends `${infer Next}${infer Rest}`
          ? Next extends Space
            ? Scan<Rest, Closer, Tokens, Outer, [...Steps, 0]>
            : Next extends '(' | '[' | '{'
              ? Outer['length'] extends MostBrackets
                ? TooLong
                : Scan<Rest, Closer, [], [Group<Next, Tokens>, ...Outer], [...Steps, 0]>
              : Next extends ')' | ']' | '}'
                ? Close<Rest, Closer, Tokens, Outer, Steps>
                : ReadToken<Text, Next, Rest, Steps> extends [infer Token, infer After, infer Taken extends 0[]]
                  ? Scan<After, Closer, [...Tokens, Token], Outer, Taken>
                  : TooLong
          : NoPlaceholder;

/** The tokens of an operator or a path between spaces, and their steps. The compiler works each out only once. */
type PlainTokens<Text> = Text extends PlainOperator
  ? [[Text], [0, 0]]
  : Text extends NoPath
    ? undefined
    : BetweenDots<Text, [], [0]>;

type BetweenDots<Text, Tokens extends unknown[], Steps extends 0[]> = MostSteps extends keyof Steps
  ? undefined
  : Text extends `${infer Name}.${infer Rest}`
    ? BetweenDots<Rest, [...Tokens, ...WordIn<Name>, '.'], [...Steps, 0, 0]>
    : [[...Tokens, ...WordIn<Text & string>], [...Steps, 0]];

type WordIn<Text extends string> = Text extends '' ? [] : [Word<Text>];

/** Goes on after a closing bracket. */
type Close<Text, Closer extends string, Tokens, Outer, Steps extends 0[]> = Outer extends [
  Group<infer Opener, infer Earlier extends unknown[]>,
  ...infer Open extends Group[],
]
  ? Scan<Text, Closer, [...Earlier, Group<Opener, Tokens>], Open, [...Steps, 0]>
  : NoPlaceholder;

type PlainOperator = Pair | Characters<',:?!|+-*/%<>'>;
type Pair = '??' | '?.' | '||' | '@.' | '&&' | '**' | '=>' | '==' | '!=' | '<=' | '>=';

type ReadToken<Text, Next extends string, Rest, Steps extends 0[]> = Next extends '"' | "'"
  ? ReadQuoted<Rest, Next, '', Steps>
  : Next extends Punctuation
    ? Rest extends `${infer Second}${infer After}`
      ? `${Next}${Second}` extends Pair
        ? [`${Next}${Second}`, After, [...Steps, 0]]
        : [Next, Rest, [...Steps, 0]]
      : [Next, Rest, [...Steps, 0]]
    : FirstWord<Before<Text, ' '>, ['.', '(', ')', ',', '|', '[', ']', '>', '}']> extends infer Name extends string
      ? ReadWordAtOnce<Text, Name, Steps>
      : never;

export type Before<Text, Mark extends string> = Text extends `${infer Start}${Mark}${string}` ? Start : Text & string;

type FirstWord<Text extends string, Marks> = Marks extends [infer Mark extends string, ...infer Others]
  ? Text extends Marked
    ? FirstWord<Before<Text, Mark>, Others>
    : Text
  : Text;

/** Most words end at one of a few marks. Reading those letter by letter would be most of the compiler's work. */
type ReadWordAtOnce<Text, Name extends string, Steps extends 0[]> = Name extends Marked
  ? ReadWord<Text, '', Steps>
  : Text extends `${Name}${infer Rest}`
    ? [Word<Name>, Rest, [...Steps, 0]]
    : never;

type ReadWord<Text, Name extends string, Steps extends 0[]> = MostSteps extends keyof Steps
  ? TooLong
  : Text extends `${infer Next}${infer Rest}`
    ? (Next extends '-' ? Rest : Text) extends AtMark
      ? [Word<Name>, Text, Steps]
      : ReadWord<Rest, `${Name}${Next}`, [...Steps, 0]>
    : [Word<Name>, '', Steps];

type ReadQuoted<Text, Quote, Content extends string, Steps extends 0[]> = MostSteps extends keyof Steps
  ? TooLong
  : Text extends `${infer Next}${infer Rest}`
    ? Next extends Quote
      ? [Quoted<Content extends `${string}\\${string}` ? string : Content>, Rest, [...Steps, 0]]
      : Text extends `\\${infer Escaped}${infer After}`
        ? ReadQuoted<After, Quote, `${Content}\\${Escaped}`, [...Steps, 0]>
        : ReadQuoted<Rest, Quote, `${Content}${Next}`, [...Steps, 0]>
    : [Quoted, '', Steps];

/** Whether `Text` has no characters but those. */
export type ConsistsOf<Text, Allowed> = Text extends `${infer Next}${infer Rest}`
  ? Next extends Allowed
    ? ConsistsOf<Rest, Allowed>
    : false
  : true;

/** The stretches of a list between its separators. An empty last one is left out, as after a trailing comma. */
export type Split<List, Separator, Done extends unknown[][] = [], Open extends unknown[] = []> = List extends [
  infer First,
  ...infer Rest,
]
  ? First extends Separator
    ? Split<Rest, Separator, [...Done, Open]>
    : Split<Rest, Separator, Done, [...Open, First]>
  : Open extends []
    ? Done
    : [...Done, Open];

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

type Sigil = '' | '&' | '?' | '@' | '...' | '...@' | '...?';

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
    : `${Text}` extends WithPlaceholder
      ? WholeOrText<`${Text}`>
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
type WholeOrText<Text> = Text extends LongOpener
  ? 'text'
  : Text extends `${infer Before extends Sigil}<<${infer Rest}>>`
    ? WholeOf<Before, Tokenize<`${Rest}>>`, '>>'>>
    : Text extends `${infer Before extends Sigil}{{${infer Rest}}}`
      ? WholeOf<Before, Tokenize<`${Rest}}}`, '}}'>>
      : 'text';

type WholeOf<Before, Scanned> = Scanned extends [infer Tokens extends unknown[], '']
  ? Whole<Before, Tokens>
  : Scanned extends TooLong
    ? 'unfollowed'
    : 'text';

type MostPlaceholders = 100;

/** The tokens of each placeholder in a text, as a union, as far as they are followed. */
export type PlaceholdersIn<Text, Found = never, Count extends 0[] = []> = Count['length'] extends MostPlaceholders
  ? Found
  : AfterOpener<Text> extends [infer Rest, infer Closer extends string]
    ? Tokenize<Rest, Closer> extends [infer Tokens, infer After]
      ? PlaceholdersIn<After, Found | Tokens, [...Count, 0]>
      : Tokenize<Rest, Closer> extends TooLong
        ? Found
        : PlaceholdersIn<Rest, Found, [...Count, 0]>
    : Found;

/** What follows the first opener, and its closer. */
type AfterOpener<Text> = Text extends `${infer Start}<<${infer Rest}`
  ? Start extends `${string}{{${string}`
    ? AfterBraces<Text>
    : [Rest extends `<${infer Inner}` ? Inner : Rest, '>>']
  : AfterBraces<Text>;

type AfterBraces<Text> = Text extends `${string}{{${infer Rest}`
  ? [Rest extends `{${infer Inner}` ? Inner : Rest, '}}']
  : undefined;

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
    ? Item extends AtDigit
      ? Header<Tokens, never, never>
      : Header<Source, Item, never>
    : Header<Tokens, never, never>;

export type IsExpression<Tokens extends unknown[]> = Parse<Tokens> extends Expression ? true : false;
