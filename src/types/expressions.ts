/** Mirrors syntax/expression-parser.ts, keeping only what decides the type of a result. */
import type { Value } from './outcome.js';
import type { AsciiLetter, AtDigit, ConsistsOf, Digit, Group, Quoted, Word } from './strings.js';

/** Operands and operators, as they are written. Precedence is left to evaluation. */
export type Expression = unknown[];

/**
 * A path, a literal, a `Group` or a `Pipe`, the steps after it (keys, `string` for a computed key, and `Arguments`), and the
 * first of the unary operators before it.
 */
export interface Operand<Start = unknown, Steps = unknown[], Sign = unknown> {
  start: Start;
  steps: Steps;
  sign: Sign;
}

/** A filter, with the tokens of its arguments. */
export interface Pipe<Name = string, Tokens = unknown[]> {
  filter: Name;
  tokens: Tokens;
}

/** Where a path starts. A sibling path starts at its dots. */
export type Root = 'bare' | '$data' | '$self' | '@.' | '.'[];

export interface Known<Outcome> {
  outcome: Outcome;
}

export type Arguments<Tokens = unknown> = Group<'(', Tokens>;

/** Not an expression: a syntax error, or text where `error` is `false`. */
type Invalid = 'invalid';

/** A placeholder's expression. Standing alone, `0`, `0.1` and `0.name` are paths. */
export type Parse<Tokens extends unknown[]> = [Tokens, Tokens[number]] extends [
  [Word<infer First>, ...infer Rest],
  Word | '.',
]
  ? [ConsistsOf<First, Digit>, Rest[1] extends Word<infer Second> ? IsIndexOrName<Second> : true] extends true[]
    ? AfterStart<Rest, 'bare', [First], [], ''>
    : ParseInner<Tokens>
  : ParseInner<Tokens>;

/** An expression inside brackets. */
export type ParseInner<Tokens> = BeforeOperand<Tokens, [], ''>;

type IsIndexOrName<Text> = Text extends AtDigit ? ConsistsOf<Text, Digit> : true;

/** Whether tokens that parse here are sure to parse when the template is rendered: these types check less. */
export type IsPlainPath<Tokens extends unknown[]> =
  false extends IsPlain<Tokens[number]> ? false : Parse<Tokens> extends [unknown] ? true : false;

type IsPlain<Token> =
  Token extends Word<infer Text>
    ? ConsistsOf<Text, AsciiLetter | Uppercase<AsciiLetter> | Digit>
    : Token extends '.' | '@.'
      ? true
      : false;

type BeforeOperand<Tokens, Parts extends Expression, Sign> = Tokens extends [infer Token, ...infer Rest]
  ? Token extends Word<infer Name>
    ? Name extends keyof Keywords
      ? AfterStart<Rest, Known<Value<Keywords[Name]>>, [], Parts, Sign>
      : Name extends '$data' | '$self'
        ? AfterStart<Rest, Name, [], Parts, Sign>
        : Name extends AtDigit
          ? AfterDigit<Name, Rest, Parts, Sign>
          : AfterStart<Rest, 'bare', [Name], Parts, Sign>
    : Token extends Quoted
      ? AfterStart<Rest, Known<Value<string>>, [], Parts, Sign>
      : Token extends Group
        ? AfterStart<Rest, Token, [], Parts, Sign>
        : Token extends '!' | '-'
          ? BeforeOperand<Rest, Parts, Sign extends '' ? Token : Sign>
          : Token extends '@.'
            ? AfterStart<['.', ...Rest], Token, [], Parts, Sign>
            : Token extends '.'
              ? AfterDots<Tokens, [], Parts, Sign>
              : Invalid
  : Invalid;

interface Keywords {
  true: boolean;
  false: boolean;
  null: null;
}

/** A number, or a name such as `2fa`. The rarer forms, such as `1e3` and `0.name`, are not told apart. */
type AfterDigit<Name extends string, Tokens, Parts extends Expression, Sign> = Tokens extends [
  '.',
  Word<infer Fraction extends AtDigit>,
  ...infer Rest,
]
  ? AfterNumber<ConsistsOf<`${Name}${Fraction}`, Digit>, Rest, Parts, Sign>
  : Name extends `${number}` | `${number}${'e' | 'E'}`
    ? AfterNumber<IsSafeInteger<Name>, Tokens, Parts, Sign>
    : AfterStart<Tokens, 'bare', [Name], Parts, Sign>;

/** Up to fifteen digits: a longer integer may be a bigint. */
type IsSafeInteger<Text, Count extends 0[] = []> = Text extends ''
  ? true
  : Count['length'] extends 15
    ? false
    : Text extends `${Digit}${infer Rest}`
      ? IsSafeInteger<Rest, [...Count, 0]>
      : false;

type AfterNumber<IsNumber, Tokens, Parts extends Expression, Sign> = AfterStart<
  Tokens,
  Known<Value<[IsNumber, Tokens extends ['.' | Group, ...unknown[]] ? false : true] extends true[] ? number : unknown>>,
  [],
  Parts,
  Sign
>;

type AfterDots<Tokens, Dots extends '.'[], Parts extends Expression, Sign> = Tokens extends ['.', ...infer Rest]
  ? Rest extends ['.', ...unknown[]]
    ? AfterDots<Rest, [...Dots, '.'], Parts, Sign>
    : AfterStart<Tokens, [...Dots, '.'], [], Parts, Sign>
  : never;

type AfterStart<Tokens, Start, Steps extends unknown[], Parts extends Expression, Sign> = Tokens extends [
  '.' | '?.',
  Word<infer Name>,
  ...infer Rest,
]
  ? AfterStart<Rest, Start, [...Steps, Name], Parts, Sign>
  : Tokens extends ['?.', infer Brackets extends Group, ...infer Rest]
    ? AfterStart<Rest, Start, [...Steps, StepOf<Brackets>], Parts, Sign>
    : Tokens extends [infer Brackets extends Group, ...infer Rest]
      ? AfterStart<Rest, Start, [...Steps, StepOf<Brackets>], Parts, Sign>
      : AfterOperand<Tokens, [...Parts, Operand<Start, Steps, Sign>]>;

type StepOf<Brackets extends Group> = Brackets extends Arguments ? Brackets : KeyOf<Brackets['tokens']>;

/** The key that these tokens stand for: `string`, unless they are a literal. */
export type KeyOf<Tokens> = Tokens extends [Quoted<infer Key>]
  ? Key
  : Tokens extends [Word<infer Index>]
    ? IsIndex<Index> extends true
      ? Index
      : string
    : Tokens extends ['-', Word<infer Index>]
      ? [IsIndex<Index>, Index extends '0' ? false : true] extends true[]
        ? `-${Index}`
        : string
      : string;

type IsIndex<Text> = Text extends `0${AtDigit}` ? false : IsSafeInteger<Text>;

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in';

type Operator = Comparison | ':' | '??' | '||' | '&&' | '+' | '-' | '*' | '/' | '%' | '**';

type AfterOperand<Tokens, Parts extends Expression> = Tokens extends [infer Token, ...infer Rest]
  ? Token extends Operator
    ? BeforeOperand<[Token, Rest] extends ['==' | '!=', ['=', ...infer After]] ? After : Rest, [...Parts, Token], ''>
    : Token extends Word<'in'>
      ? BeforeOperand<Rest, [...Parts, 'in'], ''>
      : Token extends '?'
        ? InBranch<Rest, [], [], [...Parts, '?']>
        : Tokens extends ['|', Word<infer Name>, ...infer After]
          ? After extends [Arguments<infer Passed>, ...infer Later]
            ? AfterStart<Later, Pipe<Name, Passed>, [], Parts, ''>
            : AfterStart<After, Pipe<Name, []>, [], Parts, ''>
          : Invalid
  : Parts;

/** What stands between a `?` and its `:` is as if in brackets. `Open` counts the other `?` that still lack theirs. */
type InBranch<Tokens, Inner extends unknown[], Open extends 0[], Parts extends Expression> = Tokens extends [
  infer Token,
  ...infer Rest,
]
  ? Token extends ':'
    ? Open extends [0, ...infer Left extends 0[]]
      ? InBranch<Rest, [...Inner, Token], Left, Parts>
      : AfterStart<Tokens, Group<'(', Inner>, [], Parts, ''>
    : InBranch<Rest, [...Inner, Token], Token extends '?' ? [...Open, 0] : Open, Parts>
  : Invalid;
