/** Mirrors syntax/expression-parser.ts, keeping only what decides the type of a result. */
import type { Anything, Value } from './outcome.js';
import type { AsciiLetter, ConsistsOf, Digit, Group, Quoted, Word } from './tokens.js';

/** Operands, and the names of the filters after them. Precedence is left out: of the operators only `??` is followed. */
export interface Expression<Operands = unknown[], Operators = unknown, Filters = unknown[]> {
  operands: Operands;
  operators: Operators;
  filters: Filters;
}

/** A path, a literal or brackets, and the steps after it: keys, `string` for a computed key, and `Arguments`. */
export interface Operand<Start = unknown, Steps = unknown[]> {
  start: Start;
  steps: Steps;
}

/** Where a path starts. A sibling path starts at its dots. */
export type Root = 'bare' | '$data' | '$self' | '@.' | '.'[];

export interface Known<Outcome> {
  outcome: Outcome;
}

export type Arguments = Group<'(', unknown>;

/** Not an expression: a syntax error, or text where `error` is `false`. */
export type Invalid = 'invalid';

/** A placeholder's expression. Standing alone, `0`, `0.1` and `0.name` are paths. */
export type Parse<Tokens extends unknown[]> = [Tokens, Tokens[number]] extends [
  [Word<infer First>, ...infer Rest],
  Word | '.',
]
  ? [ConsistsOf<First, Digit>, Rest[1] extends Word<infer Second> ? IsIndexOrName<Second> : true] extends true[]
    ? AfterStart<Rest, 'bare', [First], [], never>
    : BeforeOperand<Tokens, [], never>
  : BeforeOperand<Tokens, [], never>;

type IsIndexOrName<Text> = Text extends `${Digit}${string}` ? ConsistsOf<Text, Digit> : true;

/** Whether tokens that parse here are sure to parse when the template is rendered: these types check less. */
export type IsPlainPath<Tokens extends unknown[]> = false extends IsPlain<Tokens[number]> ? false : true;

type IsPlain<Token> =
  Token extends Word<infer Text>
    ? ConsistsOf<Text, AsciiLetter | Uppercase<AsciiLetter> | Digit>
    : Token extends '.' | '@.'
      ? true
      : false;

type BeforeOperand<Tokens, Operands extends unknown[], Operators> = Tokens extends [infer Token, ...infer Rest]
  ? Token extends Word<infer Name>
    ? Name extends keyof Keywords
      ? AfterStart<Rest, Known<Value<Keywords[Name]>>, [], Operands, Operators>
      : Name extends '$data' | '$self'
        ? AfterStart<Rest, Name, [], Operands, Operators>
        : Name extends `${Digit}${string}`
          ? AfterDigit<Name, Rest, Operands, Operators>
          : AfterStart<Rest, 'bare', [Name], Operands, Operators>
    : Token extends Quoted
      ? AfterStart<Rest, Known<Value<string>>, [], Operands, Operators>
      : Token extends Group<infer Opener, infer Inner>
        ? AfterStart<
            Rest,
            Opener extends '(' ? BeforeOperand<Inner, [], never> : Known<Value<Inner extends [] ? [] : unknown[]>>,
            [],
            Operands,
            Operators
          >
        : Token extends '!' | '-'
          ? BeforeOperand<
              Rest,
              Operands,
              [Token, Rest[0]] extends ['-', Word<`${number}`>] ? Operators : Operators | Token
            >
          : Token extends '@.'
            ? AfterStart<['.', ...Rest], Token, [], Operands, Operators>
            : Token extends '.'
              ? AfterDots<Tokens, [], Operands, Operators>
              : Invalid
  : Invalid;

interface Keywords {
  true: boolean;
  false: boolean;
  null: null;
}

/** A number, or a name such as `2fa`. The rarer forms, such as `1e3` and `0.name`, are not told apart. */
type AfterDigit<Name extends string, Tokens, Operands extends unknown[], Operators> = Tokens extends [
  '.',
  Word<infer Fraction extends `${Digit}${string}`>,
  ...infer Rest,
]
  ? AfterNumber<ConsistsOf<`${Name}${Fraction}`, Digit>, Rest, Operands, Operators>
  : Name extends `${number}` | `${number}${'e' | 'E'}`
    ? AfterNumber<IsSafeInteger<Name>, Tokens, Operands, Operators>
    : AfterStart<Tokens, 'bare', [Name], Operands, Operators>;

/** Up to fifteen digits: a longer integer may be a bigint. */
type IsSafeInteger<Text, Count extends 0[] = []> = Text extends ''
  ? true
  : Count['length'] extends 15
    ? false
    : Text extends `${Digit}${infer Rest}`
      ? IsSafeInteger<Rest, [...Count, 0]>
      : false;

type AfterNumber<IsNumber, Tokens, Operands extends unknown[], Operators> = AfterStart<
  Tokens,
  Known<Value<[IsNumber, Tokens extends ['.' | Group, ...unknown[]] ? false : true] extends true[] ? number : unknown>>,
  [],
  Operands,
  Operators
>;

type AfterDots<Tokens, Dots extends '.'[], Operands extends unknown[], Operators> = Tokens extends ['.', ...infer Rest]
  ? Rest extends ['.', ...unknown[]]
    ? AfterDots<Rest, [...Dots, '.'], Operands, Operators>
    : AfterStart<Tokens, [...Dots, '.'], [], Operands, Operators>
  : never;

type AfterStart<Tokens, Start, Steps extends unknown[], Operands extends unknown[], Operators> = Tokens extends [
  '.' | '?.',
  Word<infer Name>,
  ...infer Rest,
]
  ? AfterStart<Rest, Start, [...Steps, Name], Operands, Operators>
  : Tokens extends ['?.', infer Brackets extends Group, ...infer Rest]
    ? AfterStart<Rest, Start, [...Steps, StepOf<Brackets>], Operands, Operators>
    : Tokens extends [infer Brackets extends Group, ...infer Rest]
      ? AfterStart<Rest, Start, [...Steps, StepOf<Brackets>], Operands, Operators>
      : AfterOperand<Tokens, [...Operands, Start extends Invalid ? Unparsed : Operand<Start, Steps>], Operators>;

type Unparsed = Operand<Known<Anything>, []>;

type StepOf<Brackets extends Group> = Brackets extends Arguments
  ? Arguments
  : Brackets['tokens'] extends [Quoted<infer Key>]
    ? Key
    : Brackets['tokens'] extends [Word<infer Index>]
      ? [IsSafeInteger<Index>, Index extends `0${Digit}${string}` ? false : true] extends true[]
        ? Index
        : string
      : string;

type Operator = '??' | '||' | '?' | ':' | '+' | '-' | '*' | '/' | '%' | '&' | '=' | '!' | '<' | '>';

type AfterOperand<Tokens, Operands extends unknown[], Operators> = Tokens extends [
  infer Symbol extends Operator,
  ...infer Rest,
]
  ? Rest extends ['&' | '=', ...unknown[]]
    ? AfterOperand<Rest, Operands, Operators | Symbol>
    : BeforeOperand<Rest, Operands, Operators | Symbol>
  : InFilters<Tokens, Operands, Operators, []>;

type InFilters<Tokens, Operands, Operators, Names extends string[]> = Tokens extends []
  ? Expression<Operands, Operators, Names>
  : Tokens extends ['|', Word<infer Name>, ...infer Rest]
    ? InFilters<Rest extends [Arguments, ...infer After] ? After : Rest, Operands, Operators, [...Names, Name]>
    : Invalid;
