import type { FormOf, Whole } from './forms.js';
import type { EnterLoop } from './loops.js';
import type { ItemOf } from './members.js';
import type { Outcomes } from './nodes.js';
import type { Missing, Omitted, OrUnknown, Value, ValueOf } from './outcome.js';
import type { AsValue, Settle } from './placeholders.js';
import type { Descend, Nesting, Scope, SettingsOf, Spend } from './scope.js';

/** A tuple where each element gives exactly one, and otherwise a list. */
export type ArrayOf<
  Elements extends readonly unknown[],
  Outer extends Scope,
  S extends Scope = Descend<Outer, number>,
> =
  Items<Elements, S> extends infer Outcome
    ? Omitted extends Outcome
      ? ValueOf<Outcome>[]
      : unknown extends ValueOf<Outcome>
        ? unknown[]
        : { -readonly [Index in keyof Elements]: ValueOf<Element<Elements[Index], S>> }
    : never;

/** The outcomes of all the elements. `Omitted` says that their number can differ from that in the template. */
type Items<Elements extends readonly unknown[], S extends Scope, Sigil = '@'> = Elements extends readonly [
  infer First,
  ...infer Body,
]
  ? AfterFirst<FormOfElement<First, S>, Elements, Body, S, Sigil>
  : [Extract<FormOfElement<Elements[number], S>, Whole<Sigil> | 'unfollowed'>] extends [never]
    ? Element<Elements[number], S>
    : Unknown;

type Unknown = Value<unknown> | Omitted;

type FormOfElement<Node, S extends Scope> = unknown extends Node
  ? 'unfollowed'
  : Node extends string
    ? FormOf<Node, SettingsOf<S>>
    : 'constant';

type AfterFirst<Form, Elements extends readonly unknown[], Body extends unknown[], S extends Scope, Sigil> =
  Form extends Whole<Sigil, infer Tokens>
    ? [Spend<S, Nesting>] extends [infer Paid extends Scope]
      ? EnterLoop<Tokens, S, Paid> extends infer Inner extends Scope
        ? Omitted | Items<Body, Inner>
        : Unknown
      : Unknown
    : Element<Elements[number], S>;

type Element<Node, S extends Scope> = unknown extends Node
  ? Unknown
  : Node extends readonly unknown[]
    ? Spend<S, Nesting> extends infer Paid extends Scope
      ? Nested<FormOfElement<Node extends readonly [infer First, ...unknown[]] ? First : Node[number], S>, Node, Paid>
      : Unknown
    : FormOfElement<Node, S> extends Whole<'...', infer Tokens>
      ? Omitted | Spread<Settle<Tokens, S>, S>
      : Exclude<Outcomes<Node, S>, Missing>;

/** An array in an array is spliced in if its header says so. */
type Nested<First, Elements extends readonly unknown[], S extends Scope> = [First] extends [never]
  ? Value<[]>
  : First extends 'unfollowed'
    ? Unknown
    : First extends Whole<'...@'>
      ? Items<Elements, S, '...@'>
      : Outcomes<Elements, S>;

type Spread<Outcome, S extends Scope> = AsValue<
  Extract<Outcome, Missing> | Value<OrUnknown<ItemOf<ValueOf<Outcome>>>>,
  S
>;
