/** Mirrors runtime/expressions: the outcomes of an expression, with its operators and literals. */
import type { CallByName, CallMethod, Invoke, OutcomesOfEach } from './calls.js';
import type {
  Arguments,
  Comparison,
  Expression,
  KeyOf,
  Known,
  Operand,
  ParseInner,
  Pipe,
  Root,
} from './expressions.js';
import type { Filter } from './filters.js';
import type { Follow, Wait } from './members.js';
import type { LookUp } from './names.js';
import type { Anything, Demanded, Flatten, Missing, Omitted, OrUnseen, Same, Value } from './outcome.js';
import type { Nesting, Scope, Spend } from './scope.js';
import type { Group, Split, Word } from './strings.js';

export type Evaluate<Parsed, S extends Scope> = Parsed extends [infer Only]
  ? OutcomeOf<Only, S>
  : Parsed extends Expression
    ? Pipeline<Parsed, [], S>
    : Missing;

/** The outcomes of tokens inside brackets. */
export type EvaluateInner<Tokens, S extends Scope> = [ParseInner<Tokens>, Spend<S, Nesting>] extends [
  infer Parsed extends Expression,
  infer Paid extends Scope,
]
  ? Evaluate<Parsed, Paid>
  : Anything;

/** A filter takes all that is before it, and its result is the first operand of what follows. */
type Pipeline<Parts, Before extends Expression, S extends Scope> = Parts extends [infer Part, ...infer Rest]
  ? Part extends Operand<Pipe<infer Name extends string, infer Tokens>, infer Steps>
    ? Take<Filter<Operate<Before, S>, Name, Tokens, S>, Steps, S> extends infer Outcome extends Anything
      ? Pipeline<Rest, [Known<Outcome>], S>
      : never
    : Pipeline<Rest, [...Before, Part], S>
  : Operate<Before, S>;

type OutcomeOf<Part, S extends Scope> =
  Part extends Operand<infer Start, infer Steps, infer Sign>
    ? Sign extends '!'
      ? Value<boolean>
      : Sign extends '-'
        ? Unsigned<Start, Steps, S> extends infer Outcome extends Anything
          ? Negate<Outcome>
          : never
        : Unsigned<Start, Steps, S>
    : Part extends Known<infer Outcome>
      ? Outcome
      : never;

type Unsigned<Start, Steps, S extends Scope> = Start extends Root
  ? PathOf<Start, Steps> extends [infer Keys extends unknown[], infer Rest]
    ? AfterPath<Start, Keys, Rest, S>
    : never
  : Start extends Group<infer Opener, infer Tokens>
    ? Take<
        Opener extends '('
          ? EvaluateInner<Tokens, S>
          : Opener extends '['
            ? ArrayLiteral<Tokens, S>
            : ObjectLiteral<Tokens, S>,
        Steps,
        S
      >
    : Take<OutcomeOf<Start, S>, Steps, S>;

/** The keys of a path, and the steps after them: it takes those up to a method or a call. */
export type PathOf<Start, Steps> = Start extends '$data' | '$self'
  ? UpToCall<[], Steps>
  : Steps extends [infer Name, ...infer Rest]
    ? UpToCall<[Name], Rest>
    : never;

type UpToCall<Keys extends unknown[], Steps> = Steps extends string[]
  ? [[...Keys, ...Steps], []]
  : Steps extends [infer Key extends string, ...infer Rest extends [string, ...unknown[]]]
    ? UpToCall<[...Keys, Key], Rest>
    : [Keys, Steps];

type AfterPath<Start, Keys extends unknown[], Steps, S extends Scope> = Steps extends []
  ? LookUp<Start, Keys, S>
  : [Start, Keys, Steps] extends ['bare', [infer Name], [Arguments<infer Tokens>, ...infer Rest]]
    ? Take<CallByName<Name, Tokens, S>, Rest, S>
    : Take<LookUp<Start, Keys, S>, Steps, S>;

/** Takes keys, methods and calls from each value among the outcomes. */
export type Take<Outcome, Steps, S extends Scope> = Steps extends [
  infer Key extends string,
  Arguments<infer Tokens>,
  ...infer Rest,
]
  ? Take<Extract<Outcome, Omitted> | Missing | CallMethod<Wait<Outcome, S>, Key, Tokens, S>, Rest, S>
  : Steps extends [infer Step, ...infer Rest]
    ? Take<Step extends string ? Follow<Outcome, [Step], S> : Invoke<Wait<Outcome, S>, S>, Rest, S>
    : Wait<Outcome, S>;

/** The loosest operator decides. A missing operand of a comparison or of arithmetic is an error, and no outcome. */
type Operate<Parts, S extends Scope> = Parts extends [infer Only]
  ? OutcomeOf<Only, S>
  : Parts extends Expression
    ? ':' extends Parts[number]
      ? Branch<Split<Parts, ':'>[number], S>
      : '??' extends Parts[number]
        ? Logical<'??', Parts, S>
        : '||' extends Parts[number]
          ? Logical<'||', Parts, Spend<S, Nesting>>
          : '&&' extends Parts[number]
            ? Logical<'&&', Parts, Spend<S, Nesting>>
            : [Extract<Parts[number], Comparison>] extends [never]
              ? '+' extends Parts[number]
                ? Sum<Summand<Split<Parts, '+'>[number], Spend<S, Nesting>>>
                : Value<number>
              : Value<boolean>
    : never;

/** What stands between two colons: a branch, and perhaps its test before it. */
type Branch<Parts, S extends Scope> = Parts extends unknown
  ? [Split<Parts, '?'>, Spend<S, Nesting>] extends [[...unknown[], infer Last], infer Paid extends Scope]
    ? OrUnseen<Operate<Last, Paid>>
    : Anything
  : never;

type Logical<Operator, Parts, Paid> = [Split<Parts, Operator>, Paid] extends [
  [...infer Others, infer Last],
  infer S extends Scope,
]
  ? Operate<Others[number], S> extends infer Left extends Anything
    ? Operate<Last, S> extends infer Right extends Anything
      ? Operator extends '??'
        ? Present<Left> | Right
        : (Operator extends '||' ? True<Left> : False<Left>) | OrUnseen<Right>
      : never
    : never
  : Anything;

type Present<Outcome> = Outcome extends string | Value<null> ? never : Outcome;

type True<Outcome> = Outcome extends Value<infer Type> ? Value<Exclude<Type, null | false | 0 | ''>> : never;

/** A missing value gives `false`. */
type False<Outcome> = Outcome extends Missing
  ? Value<false>
  : Outcome extends Value<infer Type>
    ? Value<FalseOf<Type>>
    : Outcome;

/** `NaN` has no type of its own, and an empty list is false too. */
type FalseOf<Type> = Type extends string | boolean
  ? Type & ('' | false)
  : Type extends number | bigint | null | readonly unknown[]
    ? Type
    : [] extends Type
      ? Type
      : '' extends Type
        ? Type
        : never;

type Summand<Parts, Paid> = Parts extends unknown
  ? (Paid extends Scope ? Operate<Parts, Paid> : Anything) extends infer Outcome extends Anything
    ? KindOf<Demanded<Outcome>>
    : never
  : never;

type KindOf<Type> = unknown extends Type
  ? 'either'
  : [Type] extends [string]
    ? 'text'
    : [Extract<Type, string> | Extract<string, Type>] extends [never]
      ? 'number'
      : 'either';

/** `+` joins as soon as one side is text. */
type Sum<Kinds> = Value<'text' extends Kinds ? string : 'either' extends Kinds ? string | number : number>;

type Negate<Outcome> = Value<NumberLike<Demanded<Outcome>>>;

/** A bigint stays one. */
type NumberLike<Type> = unknown extends Type ? number | bigint : Type extends bigint ? bigint : number;

/** A tuple if its items differ in type, as those of a key and its value do, and otherwise a list. */
type ArrayLiteral<Tokens, S extends Scope> = Tokens extends []
  ? Value<[]>
  : OutcomesOfEach<Tokens, S> extends infer Items extends unknown[]
    ? Value<Omitted extends Items[number] ? Types<Items>[number][] : Alike<Types<Items>>>
    : never;

type Types<Items extends unknown[]> = { [Index in keyof Items]: Demanded<Items[Index]> };

type Alike<Items extends unknown[]> = false extends {
  [Index in keyof Items]: Same<Items[Index], Items[number]>;
}[number]
  ? Items
  : Items[number][];

type ObjectLiteral<Tokens, S extends Scope> =
  PropertyOf<Split<Tokens, ','>[number], Spend<S, Nesting>> extends infer All extends Property
    ? Value<ObjectOf<All>>
    : never;

/** Its key is `string` where it is computed. */
type Property = [key: string, outcome: unknown];

type PropertyOf<Tokens, Paid> = Paid extends Scope
  ? Tokens extends [infer Key, ':', ...infer Rest]
    ? [
        Key extends Word<infer Name> ? Name : KeyOf<Key extends Group<'[', infer Inner> ? Inner : [Key]>,
        EvaluateInner<Rest, Paid>,
      ]
    : Tokens extends [Word<infer Name>]
      ? [Name, LookUp<'bare', [Name], Paid>]
      : never
  : [string, Anything];

export type ObjectOf<All extends Property> = Flatten<
  { [Key in Certain<All>]: TypeAt<All, Key> } & { [Key in Exclude<Named<All>, Certain<All>>]?: TypeAt<All, Key> } & {
    [Key in string extends All[0] ? string : never]: TypeAt<All, never>;
  }
>;

type Named<Each extends Property> = Each extends unknown ? (string extends Each[0] ? never : Each[0]) : never;

type Certain<Each extends Property> = Each extends unknown ? (Omitted extends Each[1] ? never : Named<Each>) : never;

/** A computed key may be any other too. */
type TypeAt<Each extends Property, Key> = Each extends unknown
  ? [Key] extends [Each[0]]
    ? Demanded<Each[1]>
    : never
  : never;
