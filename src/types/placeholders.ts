/** The outcomes of a placeholder. */
import type { Arguments, Expression, IsPlainPath, Known, Operand, Parse, Root } from './expressions.js';
import type { Filter } from './filters.js';
import type { LookUp } from './look-up.js';
import type { Follow } from './members.js';
import type { Anything, CallOrOmit, Missing, Omitted, Value, ValueOf } from './outcome.js';
import type { Nesting, Scope, Setting, Spend } from './scope.js';

/** What a placeholder gives, before `transform`. It is `Missing` only where it may be left as it is written. */
export type Resolve<Tokens extends unknown[], S extends Scope> = StandIn<
  | Evaluate<Parse<Tokens>, S>
  | ([StandIn<Missing, S>] extends [never] ? never : IsPlainPath<Tokens> extends true ? never : Missing),
  S
>;

/** What the option `error` makes of a missing value. */
export type StandIn<Outcome, S extends Scope> = Outcome extends Missing
  ? Setting<S, 'standIn'> | (Setting<S, 'lenient'> extends true ? Missing : never)
  : Outcome;

/** A path that the types do not find may be in the data all the same. Then comes `transform`. */
export type Settle<Outcome, S extends Scope> = Transform<
  Outcome | ([Exclude<Outcome, string>] extends [never] ? Value<unknown> : never),
  Setting<S, 'transform'>
>;

type Transform<Outcome, Transformer> = Outcome extends string
  ? Outcome
  : Transformer extends undefined
    ? Outcome
    : CallOrOmit<Transformer>;

/** A typed reference: its objects pass through `clone`. */
export type AsValue<Outcome, S extends Scope> = Outcome extends Missing
  ? Value<string>
  : Outcome extends Omitted
    ? Outcome
    : Setting<S, 'clone'> extends boolean
      ? Outcome
      : ValueOf<Outcome> extends string | number | bigint | boolean | null | undefined
        ? Outcome
        : Anything;

export type AsText<Outcome> = Value<string> | Extract<Outcome, Omitted>;

type Evaluate<Parsed, S extends Scope> =
  Parsed extends Expression<infer Operands extends unknown[], infer Operators, infer Filters>
    ? Filters extends []
      ? Operate<Operands, Operators, S>
      : Filter<Operate<Operands, Operators, S>, Filters, Setting<S, 'filters'>>
    : Missing;

type Operate<Operands extends unknown[], Operators, S extends Scope> = [Operators] extends [never]
  ? OutcomeOf<Operands[0], S>
  : [Operators, Operands] extends ['??', [...infer Others, infer Last]]
    ? Present<OutcomeOf<Others[number], S>> | OutcomeOf<Last, S>
    : Value<unknown> | Missing | Extract<OutcomeOf<Operands[number], S>, Omitted>;

type Present<Outcome> = Outcome extends string | Value<null> ? never : Outcome;

type OutcomeOf<Part, S extends Scope> =
  Part extends Operand<infer Start, infer Steps>
    ? Start extends Root
      ? Start extends '$data' | '$self'
        ? Path<Start, [], Steps, S>
        : Steps extends [infer Name, ...infer Rest]
          ? Path<Start, [Name], Rest, S>
          : never
      : Start extends Known<infer Outcome>
        ? Follow<Outcome, Steps>
        : Spend<S, Nesting> extends infer Inner extends Scope
          ? Follow<Evaluate<Start, Inner>, Steps>
          : Anything
    : never;

/** A path takes the steps up to a method or a call. */
type Path<Start, Keys extends unknown[], Steps, S extends Scope> = Steps extends []
  ? LookUp<Start, Keys, S>
  : Steps extends [Arguments, ...infer Rest]
    ? | Follow<LookUp<Start, Keys, S>, Steps>
      | ([Start, Keys] extends ['bare', ['range']] ? Follow<Value<number[]>, Rest> : never)
    : Steps extends [string, Arguments, ...unknown[]]
      ? Follow<LookUp<Start, Keys, S>, Steps>
      : Steps extends [infer Key, ...infer Rest]
        ? Path<Start, [...Keys, Key], Rest, S>
        : never;
