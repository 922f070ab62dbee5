/** The results of the built-in methods, which are filters too. */
import type { CallArrow, EvaluateEach, Mapped } from './arguments.js';
import type { EvaluateInner } from './evaluate.js';
import type { ItemOf } from './members.js';
import type { Demanded, Missing, OrUnknown, Read, Value } from './outcome.js';
import type { Scope } from './scope.js';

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
