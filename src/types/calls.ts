/** The outcomes of calling a function or a method. */
import type { CallLocal, Local } from './locals.js';
import type { LookUp, VariableOf } from './look-up.js';
import type { BuiltIn, Follow } from './members.js';
import type { MethodResult } from './methods.js';
import type { Anything, Call, Missing, Value, ValueOf } from './outcome.js';
import type { WaitForCall } from './promises.js';
import type { Scope } from './scope.js';
import type { Split } from './tokens.js';

/** The results of the built-in functions. */
interface Functions {
  range: number[];
  now: Date;
  uuid: string;
  random: number;
}

export type Invoke<Outcome, S extends Scope> =
  Missing | (unknown extends ValueOf<Outcome> ? Value<unknown> : WaitForCall<Call<ValueOf<Outcome>>, S>);

/** A name alone means a local function, one of the user's, or else a built-in one. */
export type CallByName<Name, Tokens, S extends Scope, Variable = VariableOf<Name, S>> = [Variable] extends [never]
  ? CallFound<Name, S>
  : Variable extends Local & { head: [unknown] }
    ? CallLocal<Variable, Tokens, S>
    : CallFound<Name, S>;

type CallFound<Name, S extends Scope> =
  LookUp<'bare', [Name], S> extends infer Found extends Anything
    ? Invoke<Found, S> | BuiltInResult<Name, Found>
    : never;

type BuiltInResult<Name, Found> = Name extends keyof Functions
  ? Found extends Value<CallableFunction>
    ? never
    : Value<Functions[Name]>
  : never;

export type CallMethod<Outcome, Key extends string, Tokens, S extends Scope> = Method<ValueOf<Outcome>, Key, Tokens, S>;

/** The receivers of a union go to a built-in method together, so that an arrow function is followed once. */
type Method<Type, Key extends string, Tokens, S extends Scope> = unknown extends Type
  ? Value<unknown>
  : | OwnMethod<Exclude<Type, Receiver>, Key, S>
    | ([Extract<Type, Receiver>] extends [never]
        ? never
        : MethodResult<Extract<Type, Receiver>, Key, Split<Tokens, ','>, S>);

type Receiver = string | number | bigint | readonly unknown[] | Date;

type OwnMethod<Type, Key extends string, S extends Scope> =
  Type extends BuiltIn<Type>
    ? Value<unknown>
    : string extends Key
      ? Anything
      : Invoke<Follow<Value<Type>, [Key], S>, S>;
