/** The outcomes of operands with operators between them. */
import type { OutcomeOf } from './evaluate.js';
import type { Comparison, Expression } from './expressions.js';
import type { Anything, Demanded, Missing, OrUnseen, Value } from './outcome.js';
import type { Nesting, Scope, Spend } from './scope.js';
import type { Split } from './tokens.js';

/** The loosest operator decides. A missing operand of a comparison or of arithmetic is an error, and no outcome. */
export type Operate<Parts, S extends Scope> = Parts extends [infer Only]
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

export type Negate<Outcome> = Value<NumberLike<Demanded<Outcome>>>;

/** A bigint stays one. */
export type NumberLike<Type> = unknown extends Type ? number | bigint : Type extends bigint ? bigint : number;
