/** Every entry that an object of the template can give, with those of its conditions, loops and spreads. */
import type { IsOpaque, ItemOf, KeyIn, KeysOf, Wait } from './members.js';
import type { Declare, Definition, EnterLoop } from './names.js';
import type { AsValue, Outcomes, Settle } from './nodes.js';
import type { ComputedKeys, FormOfKey, LeftKeys, Merged, ShapeOf } from './objects.js';
import type { Keep, Missing, Value, ValueOf } from './outcome.js';
import type { Anchor, Descend, Nesting, Reference, Scope, Setting, Site, Skip, Spend } from './scope.js';
import type { Before, Header, HeaderOf, IsWide, Whole } from './strings.js';

export interface Entry<Key = string, Source = unknown, When = unknown, Kind = unknown> {
  /** A wide type where the key depends on the data. */
  key: Key;
  /** A `Site` in the template, or the outcomes of a value from elsewhere. */
  source: Source;
  /** `'always'`, `'sometimes'`, or the key of a condition: whenever that holds. */
  when: When;
  /** `'field'` and `'rendered'` cannot have the same key. `'merged'` can override any. */
  kind: Kind;
}

/** The entries of the object's computed keys. */
export type ComputedEntries<Object, S extends Scope> = Entries<
  Object,
  Anchor<S, Object>,
  ComputedKeys<KeysOf<Object>, S>
>;

/** The entries that can give one key. Going through all entries for each key would take quadratic time. */
export type CandidatesFor<Object, S extends Scope, Key> = [
  ComputedKeys<KeysOf<Object>, S>,
  LeftKeys<Object, S>,
] extends [never, never]
  ? Written<Object, KeyIn<Object, Key>, Declare<Anchor<S, Object>, Object>>
  : Candidates<
      Written<Object, KeyIn<Object, Key>, Declare<Anchor<S, Object>, Object>> | ComputedEntries<Object, S>,
      Key
    >;

type Entries<Object, S extends Scope, Keys = KeysOf<Object>> =
  Written<Object, Keys, Declare<S, Object>> | Unknown<LeftKeys<Object, S>>;

type Written<Object, Key, S extends Scope> =
  Key extends KeysOf<Object>
    ? Object extends Record<Key, unknown>
      ? EntriesAt<FormOfKey<Key, S>, `${Key}`, Object[Key], Descend<S, `${Key}`>>
      : Sometimes<EntriesAt<FormOfKey<Key, S>, `${Key}`, Object[Key], Descend<S, `${Key}`>>>
    : never;

type Unknown<Key = string> = Key extends unknown ? Entry<Key, Value<unknown>, 'sometimes', 'merged'> : never;

type EntriesAt<Form, Key extends string, Node, S extends Scope> = Form extends 'constant'
  ? Entry<Key, Site<Node, S>, 'always', 'field'>
  : Form extends 'unfollowed'
    ? Unknown
    : Form extends Whole<infer Sigil extends '?' | '@' | '...', infer Tokens>
      ? S['place']['keys'] extends S['skipped']
        ? never
        : Spend<S, Sigil extends '?' ? Nesting : Reference> extends infer Paid extends Scope
          ? Sigil extends '?'
            ? Conditional<Branch<Node, Paid>, Key>
            : Sigil extends '@'
              ? Loop<Tokens, Key, Node, Paid>
              : Spread<Settle<Tokens, Skip<Paid>>, Key, S>
          : Unknown
      : Form extends Definition
        ? never
        : S['place']['keys'] extends S['skipped']
          ? never
          : Rendered<Key, Node, S>;

type Rendered<Key extends string, Node, S extends Scope> = Entry<
  [Setting<S, 'grammar'>, IsWide<Key>] extends ['default', false]
    ? `${Before<Before<Key, '<'>, '{'>}${string}${Suffix<Suffix<Key, '>'>, '}'>}`
    : string,
  Site<Node, S>,
  'sometimes',
  'rendered'
>;

type Suffix<Text, Mark extends string, Count extends 0[] = []> = Text extends `${string}${Mark}${infer After}`
  ? Count['length'] extends 50
    ? ''
    : Suffix<After, Mark, [...Count, 0]>
  : Text & string;

type Sometimes<Found> =
  Found extends Entry<infer Key, infer Source, unknown, infer Kind> ? Entry<Key, Source, 'sometimes', Kind> : never;

type Conditional<Found, Condition> =
  Found extends Entry<infer Key, infer Source, infer When>
    ? Entry<Key, Source, When extends 'always' ? Condition : 'sometimes', 'merged'>
    : never;

/** Of several possible branches, none is sure to be the one. An array cannot be merged, so it gives nothing. */
type Branch<Node, S extends Scope, All = Node> = Node extends unknown
  ? ShapeOf<Node, S> extends Merged
    ? [All] extends [Node]
      ? Entries<Node, S>
      : Sometimes<Entries<Node, S>>
    : Node extends readonly unknown[]
      ? never
      : Sometimes<Inserted<ValueOf<Outcomes<Node, S>>, S>>
  : never;

type Loop<Tokens extends unknown[], Key extends string, Node, S extends Scope> =
  HeaderOf<Tokens> extends Header<unknown[], never>
    ? Rendered<Key, Node, S>
    : Node extends string | number | boolean | null | readonly unknown[]
      ? Rendered<Key, Node, S>
      : [ShapeOf<Node, S>, EnterLoop<Tokens, Skip<S>, S>] extends [Merged, infer Inner extends Scope]
        ? Sometimes<Entries<Node, Inner>>
        : Unknown;

type Spread<Outcome, Key, S extends Scope> =
  | (Missing extends Outcome ? Entry<Key, Value<true>, 'sometimes', 'merged'> : never)
  | ([Extract<Outcome, string>] extends [never]
      ? Inserted<ValueOf<Outcome>, S>
      : Sometimes<Inserted<ValueOf<Outcome>, S>>);

/** The entries of a value. Where it is one of several types, those that all of them have are always there. */
type Inserted<Type, S extends Scope, All = Type> = unknown extends Type
  ? Unknown
  : Type extends ReadonlyMap<unknown, unknown>
    ? Entry<string, AsValue<Wait<Keep<ItemOf<Type>>, S>, S>, 'sometimes', 'merged'>
    : Type extends object
      ? IsOpaque<Type> extends true
        ? Unknown
        : Properties<Type, KeysOf<Type>, S, All>
      : never;

type Properties<Type, Key extends KeysOf<Type>, S extends Scope, All> = Key extends unknown
  ? Entry<
      `${Key}`,
      AsValue<Wait<Keep<Type[Key]>, S>, S>,
      [All, IsWide<`${Key}`>] extends [Record<Key, unknown>, false] ? 'always' : 'sometimes',
      'merged'
    >
  : never;

/** The entries whose keys depend on the data. */
export type Open<Found> =
  Found extends Entry<infer Key extends string> ? (IsWide<Key> extends true ? Found : never) : never;

/** The other entries, by key. */
export type ByKey<Found extends Entry> = {
  [Each in Found as IsWide<Each['key']> extends true ? never : Each['key']]: Each;
};

/** The entries that can give a key. Types know nothing of the order of keys, so any of them may be the last. */
type Candidates<Found, Key> = [Found] extends [Entry]
  ? Key extends keyof ByKey<Found>
    ? | ByKey<Found>[Key]
      | Matching<Open<Found>, Key, [Extract<ByKey<Found>[Key], Field>] extends [never] ? never : 'rendered'>
    : Matching<Open<Found>, Key, never>
  : never;

type Field = Entry<string, unknown, 'always', 'field'>;

type Matching<Found, Key, Barred> =
  Found extends Entry<infer Pattern, unknown, unknown, infer Kind>
    ? [Key, Kind extends Barred ? false : true] extends [Pattern, true]
      ? Found
      : never
    : never;
