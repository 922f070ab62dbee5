/** The outcomes of calling a function or a method, whose arguments are values, arrow functions and selectors. */
import type { EvaluateInner } from './evaluate.js';
import type { Arguments, KeyOf } from './expressions.js';
import type { BuiltIn, Follow, IndexOf, ItemOf, WaitForCall } from './members.js';
import type { CallLocal, Local, LookUp, OrFlat, VariableOf } from './names.js';
import type {
  Anything,
  Call,
  Demanded,
  Missing,
  Omitted,
  OrUnknown,
  OrUnseen,
  OwnList,
  Read,
  Value,
  ValueOf,
} from './outcome.js';
import type { Bind, Nesting, Scope, Spend } from './scope.js';
import type { Split, Word } from './strings.js';

/** The results of the built-in functions. */
interface Functions {
  range: number[];
  now: Date;
  uuid: string;
  random: number;
  randomText: string;
  sequence: number;
  fail: never;
}

export type FunctionName = keyof Functions;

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

export type CallMethod<Outcome, Key extends string, Tokens, S extends Scope> = [InOwnList<Outcome, Key>] extends [never]
  ? Method<ValueOf<Outcome>, Key, Tokens, S>
  : Value<unknown>;

/** Following the list from inside it would go round in circles. */
export type InOwnList<Outcome, Name> = Name extends 'find' ? (Outcome extends OwnList ? Value<unknown> : never) : never;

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

/** The outcomes of each of the expressions between commas. */
export type OutcomesOfEach<Tokens, S extends Scope> = EvaluateEach<Split<Tokens, ','>, S>;

type EvaluateEach<List, S extends Scope> = { [Index in keyof List]: OrUnseen<EvaluateInner<List[Index], S>> };

/** Gives the names among `Parameters` the outcomes in `Passed`. One that is not given is missing. */
export type BindParameters<S extends Scope, Parameters, Passed> = Bind<S, Pairs<Parameters, Passed, never>>;

type Pairs<Parameters, Passed, Found extends [unknown, unknown]> = Parameters extends [infer Token, ...infer Rest]
  ? Token extends Word<infer Name>
    ? Passed extends [infer Outcome, ...infer Others]
      ? Pairs<Rest, Others, Found | [Name, Outcome | (Omitted extends Outcome ? Missing : never)]>
      : Pairs<Rest, [], Found | [Name, Missing]>
    : Pairs<Rest, Passed, Found>
  : Found;

/** The outcomes of an arrow function's body. */
type CallArrow<Tokens, Passed, S extends Scope> = [Tokens, Spend<S, Nesting>] extends [
  [infer Head, '=>', ...infer Body],
  infer Paid extends Scope,
]
  ? EvaluateInner<Body, BindArrow<Paid, Head, Passed>>
  : Anything;

/** `Head` is the token before the arrow. */
export type BindArrow<S extends Scope, Head, Passed> = BindParameters<
  S,
  Head extends Arguments<infer Names> ? Names : [Head],
  Passed
>;

/** What an arrow function gives for items of that type. */
type Mapped<Arrow, Item, S extends Scope> = Demanded<CallArrow<Arrow, [Read<Item>, Value<number>, Value<Item[]>], S>>;

/** The outcomes of the arrow function of `mapValues`. */
export type MappedValue<Arrow, Input, S extends Scope> = OrUnseen<
  CallArrow<Arrow, [Read<OrUnknown<ItemOf<Input>>>, Read<IndexOf<Input>>, Value<Input>], S>
>;

/** What a selector finds in items of that type. Without one, it is the item. */
export type Selected<Selector, Item, S extends Scope> = Selector extends undefined
  ? Item
  : string extends KeyOf<Selector>
    ? Mapped<Selector, Item, S>
    : KeyOf<Selector> extends `${string}[${string}`
      ? unknown
      : Demanded<OrFlat<Read<Item>, KeysIn<KeyOf<Selector>>, S>>;

export type KeysIn<Path, Keys extends unknown[] = []> = Path extends `${infer Key}.${infer Rest}`
  ? KeysIn<Rest, [...Keys, Key]>
  : [...Keys, Path];

type TextMethod =
  | 'charAt'
  | 'join'
  | 'repeat'
  | 'substring'
  | `pad${'Start' | 'End'}`
  | `replace${'' | 'All'}`
  | `trim${'' | 'Start' | 'End'}`
  | `to${'Fixed' | 'Precision' | 'LowerCase' | 'UpperCase' | `${'' | 'Date' | 'ISO' | 'UTC'}String`}`;

type NumberMethod = 'indexOf' | 'lastIndexOf' | 'findIndex' | 'getYear' | Extract<keyof Date, `get${string}`>;

type TestMethod = 'includes' | 'startsWith' | 'endsWith' | 'some' | 'every';

/** Those that take an arrow function. */
export type ListMethod = 'map' | 'flatMap' | 'reduce' | 'filter' | 'find' | 'findIndex' | 'some' | 'every';

export type MethodName =
  TextMethod | NumberMethod | TestMethod | ListMethod | 'split' | 'toJSON' | 'at' | 'slice' | 'concat' | 'flat';

/** `Passed` holds the tokens of each argument. A name that is no method may be anything. */
export type MethodResult<Input, Name, Passed extends unknown[], S extends Scope> = Name extends TextMethod
  ? Value<string>
  : Name extends NumberMethod
    ? Value<number>
    : Name extends TestMethod
      ? Value<boolean>
      : Name extends 'split'
        ? Value<string[]>
        : Name extends 'toJSON'
          ? Value<string> | Value<null>
          : Name extends 'at' | 'slice' | 'concat'
            ? OfSequence<Input, Name, Passed, S>
            : OfList<OrUnknown<ItemOf<Input>>, Name, Passed, S>;

/** The methods that text and lists share. */
type OfSequence<Input, Name, Passed extends unknown[], S extends Scope> = unknown extends Input
  ? Name extends 'at'
    ? Read<unknown>
    : Value<string> | Value<unknown[]>
  : Input extends object
    ? OfList<ItemOf<Input>, Name, Passed, S>
    : Value<string> | (Name extends 'at' ? Missing : never);

type OfList<Item, Name, Passed extends unknown[], S extends Scope> = Name extends 'slice' | 'filter'
  ? Value<Item[]>
  : Name extends 'at' | 'find'
    ? Read<Item> | Missing
    : Name extends 'map'
      ? Value<Mapped<Passed[0], Item, S>[]>
      : Name extends 'flatMap'
        ? Value<Flat<Mapped<Passed[0], Item, S>>[]>
        : Name extends 'flat'
          ? Value<(Passed extends [] ? Flat<Item> : unknown)[]>
          : Name extends 'concat'
            ? Value<(Item | Flat<TypesOf<Passed, S>>)[]>
            : Name extends 'reduce'
              ? Read<Reduced<Item, Passed[0], Demanded<EvaluateInner<Passed[1], S>>, S>>
              : Read<unknown>;

/** The types of all of these arguments. */
export type TypesOf<Passed extends unknown[], S extends Scope> = Passed extends []
  ? never
  : Demanded<EvaluateEach<Passed, S>[number]>;

/** A type such as `object` may be that of a list too. */
type Flat<Type> = Type extends readonly (infer Item)[] ? Item : never[] extends Type ? unknown : Type;

/** Known only if a second turn gives nothing that the first did not. */
type Reduced<Item, Arrow, Initial, S extends Scope> =
  Turn<Item, Arrow, Initial, S> extends infer First
    ? [Turn<Item, Arrow, Initial | First, S>] extends [First]
      ? First | ([Initial] extends [First] ? never : Initial)
      : unknown
    : never;

type Turn<Item, Arrow, Total, S extends Scope> = Demanded<
  CallArrow<Arrow, [Read<Total>, Read<Item>, Value<number>], S>
>;
