/** Local names: the keys `<< let name >>` and `<< let name(a, b) >>`. */
import type { BindParameters, OutcomesOfEach } from './arguments.js';
import type { Arguments } from './expressions.js';
import type { Whole } from './forms.js';
import type { KeysOf } from './members.js';
import type { Outcomes } from './nodes.js';
import type { Anything, Missing, Omitted } from './outcome.js';
import type { Bind, Descend, Move, Place, Reference, Scope, SettingsOf, Spend } from './scope.js';
import type { FormOfKey, KeysLike } from './shapes.js';
import type { Word } from './tokens.js';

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
export type ValueOfLocal<Name extends Local, S extends Scope> = Name['head'] extends []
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
