/** The outcomes of `[a, b]` and `{ a: 1 }` in an expression. */
import type { OutcomesOfEach } from './arguments.js';
import type { EvaluateInner } from './evaluate.js';
import type { KeyOf } from './expressions.js';
import type { LookUp } from './look-up.js';
import type { Anything, Demanded, Flatten, Omitted, Same, Value } from './outcome.js';
import type { Nesting, Scope, Spend } from './scope.js';
import type { Group, Split, Word } from './tokens.js';

/** A tuple if its items differ in type, as those of a key and its value do, and otherwise a list. */
export type ArrayLiteral<Tokens, S extends Scope> = Tokens extends []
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

export type ObjectLiteral<Tokens, S extends Scope> =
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
