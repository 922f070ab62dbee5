/** The outcomes of a part of a template: of strings with their placeholders, and of arrays. */
import type { Evaluate } from './evaluate.js';
import type { IsPlainPath, Parse } from './expressions.js';
import type { AnError, BuiltIn, ItemOf, WaitForCall } from './members.js';
import type { EnterLoop, LookUp } from './names.js';
import type { ObjectOutcomes } from './objects.js';
import type {
  Anything,
  Call,
  Keep,
  Missing,
  OmitMissing,
  Omitted,
  OrUnknown,
  OrUnseen,
  Value,
  ValueOf,
} from './outcome.js';
import type { Descend, Nesting, Scope, Setting, SettingsOf, Spend } from './scope.js';
import type { FormOf, Whole } from './strings.js';

/** The outcomes of a part of a template. An array's box is written out, which keeps the compiler from opening it. */
export type Outcomes<Node, S extends Scope> = unknown extends Node
  ? Anything
  : Node extends string
    ? StringOutcomes<FormOf<Node, SettingsOf<S>>, Node, S>
    : Node extends readonly unknown[]
      ? { value: ArrayOf<Node, S> }
      : Node extends BuiltIn<Node>
        ? Value<Node>
        : Node extends object
          ? ObjectOutcomes<Node, S>
          : Keep<Node>;

type StringOutcomes<Form, Text extends string, S extends Scope> =
  Form extends Whole<infer Sigil extends '&' | '', infer Tokens>
    ? InRole<Sigil extends '&' ? true : Setting<S, 'typed'>, Settle<Tokens, S>, S>
    : Form extends 'constant'
      ? Value<Text>
      : Form extends 'variable'
        ? AsText<Transformed<StandIn<LookUp<'$data', [string], S>, S>, S>>
        : Form extends 'omittable'
          ? AsText<Anything>
          : Form extends 'unfollowed'
            ? Anything
            : Value<string>;

type InRole<IsTyped, Outcome, S extends Scope> = IsTyped extends true ? AsValue<Outcome, S> : AsText<Outcome>;

/** What a placeholder gives, before `transform`. It is `Missing` only where it may be left as it is written. */
export type Resolve<Tokens extends unknown[], S extends Scope> =
  Evaluate<Parse<Tokens>, S> extends infer Outcome extends Anything
    ? StandIn<
        Outcome | ([StandIn<Missing, S>] extends [never] ? never : IsPlainPath<Tokens> extends true ? never : Missing),
        S
      >
    : never;

/** What the option `error` makes of a missing value. */
type StandIn<Outcome, S extends Scope> = Outcome extends Missing
  ? NotThrown<FromCallback<Setting<S, 'standIn'>, S>> | (Setting<S, 'lenient'> extends true ? Missing : never)
  : Outcome;

/** An option's function omits by giving `undefined`. */
type FromCallback<Outcome, S extends Scope> = OmitMissing<WaitForCall<Outcome, S>>;

type NotThrown<Outcome> = Outcome extends Value<infer Type> ? (Type extends AnError<Type> ? never : Outcome) : Outcome;

/** What a placeholder gives after its last step, `transform`. */
export type Settle<Tokens extends unknown[], S extends Scope> =
  Resolve<Tokens, S> extends infer Outcome extends Anything ? Transformed<Outcome, S> : never;

type Transformed<Outcome, S extends Scope> = Transform<OrUnseen<Outcome>, Setting<S, 'transform'>, S>;

type Transform<Outcome, Transformer, S extends Scope> = Outcome extends string
  ? Outcome
  : Transformer extends undefined
    ? Outcome
    : FromCallback<Call<Transformer>, S>;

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

type AsText<Outcome> = Value<string> | Extract<Outcome, Omitted>;

/** A tuple where each element gives exactly one, and otherwise a list. */
type ArrayOf<Elements extends readonly unknown[], Outer extends Scope, S extends Scope = Descend<Outer, number>> =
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

export type FormOfElement<Node, S extends Scope> = unknown extends Node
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
      : First extends Whole<'...?'>
        ? [Elements, Setting<S, 'lenient'>] extends [readonly [unknown, ...infer Body], false]
          ? Omitted | Items<Body, S>
          : Unknown
        : Outcomes<Elements, S>;

type Spread<Outcome, S extends Scope> = AsValue<
  Extract<Outcome, Missing> | Value<OrUnknown<ItemOf<ValueOf<Outcome>>>>,
  S
>;
