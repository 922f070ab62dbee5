/** The arguments of a call or a filter: values, arrow functions and selectors. */
import type { EvaluateInner } from './evaluate.js';
import type { Arguments, KeyOf } from './expressions.js';
import type { OrFlat } from './look-up.js';
import type { Anything, Demanded, Missing, Omitted, OrUnseen, Read, Value } from './outcome.js';
import type { Bind, Nesting, Scope, Spend } from './scope.js';
import type { Split, Word } from './tokens.js';

/** The outcomes of each of the expressions between commas. */
export type OutcomesOfEach<Tokens, S extends Scope> = EvaluateEach<Split<Tokens, ','>, S>;

export type EvaluateEach<List, S extends Scope> = { [Index in keyof List]: OrUnseen<EvaluateInner<List[Index], S>> };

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
export type CallArrow<Tokens, Passed, S extends Scope> = [Tokens, Spend<S, Nesting>] extends [
  [infer Head, '=>', ...infer Body],
  infer Paid extends Scope,
]
  ? EvaluateInner<Body, BindParameters<Paid, Head extends Arguments<infer Names> ? Names : [Head], Passed>>
  : Anything;

/** What an arrow function gives for items of that type. */
export type Mapped<Arrow, Item, S extends Scope> = Demanded<
  CallArrow<Arrow, [Read<Item>, Value<number>, Value<Item[]>], S>
>;

/** What a selector finds in items of that type. Without one, it is the item. */
export type Selected<Selector, Item, S extends Scope> = Selector extends undefined
  ? Item
  : string extends KeyOf<Selector>
    ? Mapped<Selector, Item, S>
    : KeyOf<Selector> extends `${string}[${string}`
      ? unknown
      : Demanded<OrFlat<Read<Item>, KeysIn<KeyOf<Selector>>, S>>;

type KeysIn<Path, Keys extends unknown[] = []> = Path extends `${infer Key}.${infer Rest}`
  ? KeysIn<Rest, [...Keys, Key]>
  : [...Keys, Path];
