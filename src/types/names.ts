/** Where a path finds its value: among loop variables and local names, in the data, or in the template itself. */
import type { BindParameters, OutcomesOfEach } from './calls.js';
import type { CandidatesFor, Entry } from './entries.js';
import type { Arguments } from './expressions.js';
import type { Follow, IndexOf, ItemOf, KeysOf, Wait } from './members.js';
import type { Outcomes, Resolve } from './nodes.js';
import type { FormOfKey, KeysLike, Merged, ShapeOf } from './objects.js';
import type { Anything, Missing, Omitted, OrUnknown, OwnList, Read, ValueOf } from './outcome.js';
import type { Overridden } from './overrides.js';
import type {
  Bind,
  Descend,
  Move,
  Place,
  Reference,
  RootPlace,
  Scope,
  Setting,
  SettingsOf,
  Site,
  Spend,
} from './scope.js';
import type { Header, HeaderOf, IsExpression, Whole, Word } from './strings.js';

export type LookUp<Start, Keys extends unknown[], S extends Scope> = Start extends '.'[]
  ? InTemplate<AnchorAt<Start, S['place']['anchors']>, Keys, S>
  : Start extends '$self'
    ? InTemplate<[S['context']['template'], RootPlace], Keys, S>
    : Start extends '$data'
      ? InData<Keys, S>
      : [Keys, VariableOf<Start extends '@.' ? `@.${Keys[0] & string}` : Keys[0], S>] extends [
            [unknown, ...infer Rest],
            infer Variable,
          ]
        ? [Variable] extends [never]
          ? Start extends '@.'
            ? Missing
            : OrInTemplate<InData<Keys, S>, Keys, S>
          : Follow<Variable extends Local ? ValueOfLocal<Variable, S> : Variable, Rest, S>
        : never;

/** What the name is bound to, or `never`. */
export type VariableOf<Name, S extends Scope> = Extract<S['place']['variables'], [Name, unknown]>[1];

/** With `recursive`, a string in the data can be any form. */
type InData<Keys extends unknown[], S extends Scope> =
  Setting<S, 'recursive'> extends false ? OrFlat<Read<S['context']['data']>, Keys, S> : Anything;

/** A path is read step by step, and then as one key. */
export type OrFlat<From, Keys, S extends Scope, Outcome = Follow<From, Keys, S>> = [Missing, Keys] extends [
  Outcome,
  [infer First extends string, ...infer Rest extends [string, ...string[]]],
]
  ? Exclude<Outcome, Missing> | Follow<From, [Join<Rest, First>], S>
  : Outcome;

type Join<Keys, Joined extends string> = Keys extends [infer Key extends string, ...infer Rest]
  ? Join<Rest, string extends Key | Joined ? string : `${Joined}.${Key}`>
  : Joined;

type OrInTemplate<Outcome, Keys extends unknown[], S extends Scope> = [Missing, true] extends [
  Outcome,
  Setting<S, 'self'>,
]
  ? unknown extends ValueOf<Outcome>
    ? Outcome
    : Outcome | InTemplate<[S['context']['template'], RootPlace], Keys, S>
  : Outcome;

type AnchorAt<Dots, Anchors> = [Dots, Anchors] extends [
  ['.', ...infer More],
  [[infer Nearest, infer Keys, infer Variables], ...infer Outer],
]
  ? More extends []
    ? [Nearest, Place<Keys, Variables, Outer>]
    : AnchorAt<More, Outer>
  : undefined;

/** Always possibly missing: what a look-up skips depends on the order of the render. */
type InTemplate<From, Keys extends unknown[], S extends Scope> =
  | Missing
  | (From extends [infer Node, infer Where extends Place]
      ? Spend<S, Reference> extends infer Paid extends Scope
        ? Reach<Site<Node, Move<Paid, Where>>, Keys, S> extends infer Found
          ? WithOverrides<Exclude<Found, Omitted>, Where['keys'], Keys, S>
          : never
        : Read<unknown>
      : never);

type WithOverrides<Outcome, Above, Keys extends unknown[], S extends Scope> =
  Setting<S, 'overrides'> extends undefined
    ? Outcome
    : Overridden<Outcome, Follow<Read<Setting<S, 'overrides'>>, InResult<Above, Keys>, S>>;

/** Puts the keys down to an object before `Keys`, but for those of conditions. */
type InResult<Above, Keys extends unknown[]> = Above extends [...infer Earlier, infer Last extends string | number]
  ? InResult<Earlier, Last extends `?${'<<' | '{{'}${string}` ? Keys : [`${Last}`, ...Keys]>
  : Keys;

/** Goes down the template's objects without rendering them. `Asker` is the place of the path itself. */
type Reach<Source, Keys, From extends Scope, Asker = From['place']['keys']> =
  Source extends Site<infer Node, infer S extends Scope>
    ? Keys extends [infer Key extends string, ...infer Rest]
      ? Node extends unknown
        ? ShapeOf<Node, S> extends Merged
          ? string extends Key
            ? Read<unknown>
            : Reach<SourceOf<CandidatesFor<Node, S, Key>>, Rest, From>
          : S['place']['keys'] extends Asker
            ? Missing
            : Node extends readonly unknown[]
              ? InArray<Node, Key, Keys, S, Asker>
              : Follow<Outcomes<Node, S>, Keys, S>
        : never
      : Asker extends [...S['place']['keys'], ...unknown[]]
        ? Missing | (Node extends readonly unknown[] ? OwnList : never)
        : Wait<Outcomes<Node, S>, S>
    : Follow<Source, Keys, From>;

/** Following an array from inside it would go round in circles. */
type InArray<Node, Key, Keys, S extends Scope, Asker> = string extends Key
  ? Read<unknown>
  : Key extends 'length' | `${number}`
    ? Asker extends [...S['place']['keys'], ...unknown[]]
      ? Read<unknown>
      : Follow<Outcomes<Node, S>, Keys, S>
    : Missing;

/** A rendered key may be that of another turn of a loop, where the same place holds another value. */
type SourceOf<Found> = Found extends Entry
  ? Found['kind'] extends 'rendered'
    ? Read<unknown>
    : Found['source']
  : never;

/**
 * The scope of a loop's body, given the scope of its header and that of the body without the loop's variables. It is
 * `undefined` if the header may be left as it is written.
 */
export type EnterLoop<Tokens extends unknown[], AtHeader extends Scope, AtBody extends Scope> =
  HeaderOf<Tokens> extends Header<infer Source, infer Item, infer Index>
    ? [IsExpression<Source>, Resolve<Source, AtHeader>] extends [true, infer Outcome]
      ? Missing extends Outcome
        ? undefined
        : Bind<
            AtBody,
            | Variable<[Item] extends [never] ? 'current' : Item, OrUnknown<ItemOf<ValueOf<Outcome>>>>
            | Variable<Index, IndexOf<ValueOf<Outcome>>>
          >
      : undefined
    : never;

/** As `@.name`, only another loop's variable can hide it. */
type Variable<Name, Type> = Name extends string ? [Name, Read<Type>] | [`@.${Name}`, Read<Type>] : never;

/** The form of such a key. */
export type Definition<Name extends string = string, Head extends unknown[] = [] | [Arguments]> = Whole<
  '',
  [Word<'let'>, Word<Name>, ...Head]
>;

/** What a local name is bound to. Its value is worked out where it is read, as names may refer to each other. */
export interface Local<Object = unknown, Key = unknown, Where = Place, Head = unknown> {
  object: Object;
  key: Key;
  /** The place of the object, without its local names. */
  place: Where;
  /** `[]`, or the brackets around the parameters. */
  head: Head;
}

/** Spares most keys a closer look. */
type Likely<Object> = Extract<KeysOf<Object>, `${string}let${string}`>;

export type LocalKeys<Object, S extends Scope, Key = Likely<Object>> = Key extends unknown
  ? [FormOfKey<Key, S>] extends [Definition]
    ? Key
    : never
  : never;

/** Those too that depend on an option, or are written with other delimiters. */
export type PossibleLocalKeys<Object, S extends Scope> = KeysLike<
  Likely<Object>,
  Definition | 'omittable',
  SettingsOf<S>
>;

/** Adds the local names of an object, but for that of the key `Except`. */
export type Declare<S extends Scope, Object, Except = never> = [Likely<Object>] extends [never]
  ? S
  : Bind<S, Bindings<Object, Exclude<Likely<Object>, Except>, S>>;

/** A name that may or may not be defined can mean anything. */
type Bindings<Object, Key, S extends Scope> = Key extends string ? Binding<FormOfKey<Key, S>, Object, Key, S> : never;

type Binding<Form, Object, Key extends string, S extends Scope> =
  Form extends Whole<'', [Word<'let'>, Word<infer Name>, ...infer Head extends [] | [Arguments]]>
    ? [
        Name,
        [Object, FormOfKey<Key, S>] extends [Record<Key, unknown>, Form]
          ? Local<Object, Key, S['place'], Head>
          : Anything,
      ]
    : never;

/** A name's own value sees its outer meaning. */
type ValueOfLocal<Name extends Local, S extends Scope> = Name['head'] extends []
  ? Spend<S, Reference> extends infer Paid extends Scope
    ? Missing | Exclude<Body<Name, Declare<Move<Paid, Name['place']>, Name['object'], Name['key']>>, Omitted>
    : Exclude<Anything, Omitted>
  : Exclude<Anything, Omitted>;

/** Renders the body of a function, with the types of the arguments among `Tokens`. */
export type CallLocal<Name extends Local, Tokens, S extends Scope> = [Name['head'], Spend<S, Reference>] extends [
  [Arguments<infer Parameters>],
  infer Paid extends Scope,
]
  ? | Missing
    | Body<
        Name,
        BindParameters<Declare<Move<Paid, Name['place']>, Name['object']>, Parameters, OutcomesOfEach<Tokens, Paid>>
      >
  : Anything;

type Body<Name extends Local, S> = S extends Scope
  ? Outcomes<Name['object'][Name['key'] & keyof Name['object']], Descend<S, Name['key']>>
  : never;
