/** Mirrors runtime/expressions/evaluate.ts: the outcomes of an expression. */
import type { CallByName, CallMethod, Invoke } from './calls.js';
import type { Arguments, Expression, Known, Operand, ParseInner, Pipe, Root } from './expressions.js';
import type { Filter } from './filters.js';
import type { ArrayLiteral, ObjectLiteral } from './literals.js';
import type { LookUp } from './look-up.js';
import type { Follow } from './members.js';
import type { Negate, Operate } from './operators.js';
import type { Anything, Missing, Omitted, Value } from './outcome.js';
import type { Wait } from './promises.js';
import type { Nesting, Scope, Spend } from './scope.js';
import type { Group } from './tokens.js';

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

export type OutcomeOf<Part, S extends Scope> =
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
  ? Start extends '$data' | '$self'
    ? Path<Start, [], Steps, S>
    : Steps extends [infer Name, ...infer Rest]
      ? Path<Start, [Name], Rest, S>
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

/** A path takes the steps up to a method or a call. */
type Path<Start, Keys extends unknown[], Steps, S extends Scope> = Steps extends []
  ? LookUp<Start, Keys, S>
  : Steps extends [Arguments<infer Tokens>, ...infer Rest]
    ? [Start, Keys] extends ['bare', [infer Name]]
      ? Take<CallByName<Name, Tokens, S>, Rest, S>
      : Take<LookUp<Start, Keys, S>, Steps, S>
    : Steps extends [string, Arguments, ...unknown[]]
      ? Take<LookUp<Start, Keys, S>, Steps, S>
      : Steps extends [infer Key, ...infer Rest]
        ? Path<Start, [...Keys, Key], Rest, S>
        : never;

/** Takes keys, methods and calls from each value among the outcomes. */
type Take<Outcome, Steps, S extends Scope> = Steps extends [
  infer Key extends string,
  Arguments<infer Tokens>,
  ...infer Rest,
]
  ? Take<Extract<Outcome, Omitted> | Missing | CallMethod<Wait<Outcome, S>, Key, Tokens, S>, Rest, S>
  : Steps extends [infer Step, ...infer Rest]
    ? Take<Step extends string ? Follow<Outcome, [Step], S> : Invoke<Wait<Outcome, S>, S>, Rest, S>
    : Wait<Outcome, S>;
