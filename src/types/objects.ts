/** Mirrors syntax/template-parser.ts: what kind of node an object of the template is, and the type that it gives. */
import type { ByKey, CandidatesFor, ComputedEntries, Entry, Open } from './entries.js';
import type { BuiltIn, HasPrivateMembers, IsOpaque, KeysOf } from './members.js';
import type { Declare, LocalKeys, PossibleLocalKeys } from './names.js';
import type { Outcomes } from './nodes.js';
import type { Anything, Flatten, Missing, Omitted, Same, Value, ValueOf } from './outcome.js';
import type { Descend, Nesting, Scope, Setting, SettingsOf, Site, SomeSettings, Spend } from './scope.js';
import type { FormOf, Whole, Word } from './strings.js';

/**
 * - `'object'`: an object of entries.
 * - `'conditions'`: an object of nothing but conditions, whose branches are merged.
 * - `'choice'`: the same with a branch that is not an object, so that one branch is its value.
 * - `'instance'`: of a class or an interface, and so either passed on as it is or walked.
 * - `'unfollowed'`: it can be any of these.
 * - `'other'`: not an object that is walked.
 */
export type ShapeOf<Node, S extends Scope> = unknown extends Node
  ? 'unfollowed'
  : Node extends readonly unknown[] | BuiltIn<Node> | string | number
    ? 'other'
    : Node extends object
      ? true extends IsOpaque<Node> | Recurs<Node, S['place']['anchors'][number]>
        ? 'unfollowed'
        : Node extends Record<string, unknown>
          ? ShapeByKeys<Node, S>
          : ShapeByKeys<Node, S> extends 'object'
            ? 'instance'
            : 'unfollowed'
      : 'other';

/** The shapes whose entries can be listed. */
export type Merged = 'object' | 'conditions';

/** The keys that give entries. */
type EntryKeys<Object, S extends Scope> = Exclude<KeysOf<Object>, LocalKeys<Object, S>>;

export type FormOfKey<Key, S extends Scope> = FormWith<Key, SettingsOf<S>>;

type FormWith<Key, Given extends SomeSettings> = Key extends string | number
  ? (false extends Given['keys'] ? 'constant' : never) | (true extends Given['keys'] ? FormOf<`${Key}`, Given> : never)
  : never;

/** The keys that may give other entries than themselves. */
export type ComputedKeys<Key, S extends Scope> = KeysLike<
  Key,
  Whole | 'text' | 'variable' | 'omittable' | 'unfollowed',
  SettingsOf<S>
>;

type ConditionKeys<Key, S extends Scope> = KeysLike<Key, Whole<'?'> | 'unfollowed', SettingsOf<S>>;

/** The keys that may have one of those forms. */
export type KeysLike<Key, Form, Given extends SomeSettings> = Key extends unknown
  ? [Extract<FormWith<Key, Given>, Form>] extends [never]
    ? never
    : Key
  : never;

type HasElse<Object, S extends Scope> =
  Whole<'?', [Word<'else'>]> extends FormOfKey<RequiredKeys<Object>, S>
    ? false extends Setting<S, 'keys'>
      ? false
      : true
    : false;

/** The conditions that `error: false` may leave as they are written. */
export type LeftKeys<Object, S extends Scope> =
  Setting<S, 'lenient'> extends true ? `${ConditionKeys<KeysOf<Object>, S> & (string | number)}` : never;

/** Whether a recursive type has come round. */
type Recurs<Node, Anchor> = Anchor extends [infer Outer, ...unknown[]]
  ? Same<KeysOf<Node>, KeysOf<Outer>> extends true
    ? Same<Node, Outer>
    : false
  : false;

type RequiredKeys<Object, Key extends keyof Object = KeysOf<Object>> = Key extends unknown
  ? Object extends Record<Key, unknown>
    ? Key
    : never
  : never;

type ShapeByKeys<Object, S extends Scope, Conditions = ConditionKeys<KeysOf<Object>, S>> = [Conditions] extends [never]
  ? 'object'
  : [Exclude<RequiredKeys<Object>, PossibleLocalKeys<Object, S>>] extends [Conditions]
    ? [FormOfKey<EntryKeys<Object, S>, S>, EntryKeys<Object, S>, Spend<S, Nesting>] extends [
        Whole<'?'>,
        RequiredKeys<Object>,
        infer Paid extends Scope,
      ]
      ? ShapeByBranches<BranchShapes<Object, EntryKeys<Object, S>, Paid>>
      : 'unfollowed'
    : 'object';

type BranchShapes<Object, Key extends keyof Object, S extends Scope> = Key extends unknown
  ? [ShapeOf<Object[Key], S>]
  : never;

type ShapeByBranches<Shapes> = [Shapes] extends [[Merged]]
  ? 'conditions'
  : [Extract<Shapes, ['other' | 'choice']>] extends [never]
    ? 'unfollowed'
    : 'choice';

/** An object's box is written out, which keeps the compiler from opening it before it must. */
export type ObjectOutcomes<Object, S extends Scope, Shape = ShapeOf<Object, S>> = Shape extends 'object'
  ? { value: RenderedObject<Object, S> }
  : Shape extends 'instance'
    ? Value<Object> | (HasPrivateMembers<Object> extends true ? never : { value: RenderedObject<Object, S> })
    : [Shape, Spend<S, Nesting>] extends ['conditions' | 'choice', infer Paid extends Scope]
      ? | (HasElse<Object, S> extends true ? never : Omitted)
        | (Shape extends 'choice'
            ? Branches<Object, Paid> | ([LeftKeys<Object, S>] extends [never] ? never : Value<Record<string, unknown>>)
            : Extract<Branches<Object, Paid>, Omitted> | { value: RenderedObject<Object, S, true> })
      : Anything;

type Branches<Object, S extends Scope, Key extends KeysOf<Object> = EntryKeys<Object, S>> = Key extends unknown
  ? Outcomes<Object[Key], Descend<Declare<S, Object>, Key>>
  : never;

/** One of its conditions holds if it has an `else`, or if it would otherwise have been omitted. */
type RenderedObject<Object, S extends Scope, OneHolds = HasElse<Object, S>> = Build<
  Object,
  S,
  ComputedEntries<Object, S>,
  `${Exclude<KeysOf<Object>, ComputedKeys<KeysOf<Object>, S>>}` | keyof ByKey<ComputedEntries<Object, S>>,
  [OneHolds, LeftKeys<Object, S>] extends [true, never] ? ConditionKeys<KeysOf<Object>, S> : 'always'
>;

type OutcomesOf<Found> =
  Found extends Entry<string, infer Source>
    ? Source extends Site<infer Node, infer S extends Scope>
      ? Outcomes<Node, S>
      : Source
    : never;

/** When the entries give a value without fail. */
type Whenever<Found> = Found extends Entry ? (Omitted extends OutcomesOf<Found> ? never : Found['when']) : never;

/** One of the `Conditions` holds, so a key that all of them give is there. */
type CertainKeys<Object, S extends Scope, Key, Conditions> = Key extends unknown
  ? 'always' extends Whenever<CandidatesFor<Object, S, Key>>
    ? Key
    : [Conditions] extends [Whenever<CandidatesFor<Object, S, Key>>]
      ? Key
      : never
  : never;

type Build<
  Object,
  S extends Scope,
  Computed,
  Keys,
  Conditions,
  Certain = CertainKeys<Object, S, Keys, Conditions>,
> = Flatten<
  { [Key in Certain & string]: TypeOfAll<CandidatesFor<Object, S, Key>> } & {
    [Key in Exclude<Keys, Certain> & string]?: TypeOfAll<CandidatesFor<Object, S, Key>>;
  } & {
    [Pattern in KeyOfEntry<Open<Computed>>]: TypeOfAll<Open<Computed> | Matches<Object, S, Extract<Keys, Pattern>>>;
  }
> &
  InSight<Keys, Certain>;

/** The keys, for as long as a type parameter inside the data leaves open which are certain. rendered.ts tells how. */
type InSight<Keys, Certain> = [Certain, true] extends [unknown, infer Known]
  ? Known extends true
    ? unknown
    : never
  : { [Key in Keys & string]?: unknown };

type Matches<Object, S extends Scope, Key> = Key extends unknown ? CandidatesFor<Object, S, Key> : never;

type KeyOfEntry<Found> = Found extends Entry ? Found['key'] : never;

type TypeOfAll<Found> = ValueOf<Exclude<OutcomesOf<Found>, Missing>>;
