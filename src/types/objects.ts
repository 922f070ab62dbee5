import type { CandidatesFor, ComputedEntries, Entry, Named, Open } from './entries.js';
import type { Declare } from './locals.js';
import type { HasPrivateMembers, KeysOf } from './members.js';
import type { Outcomes } from './nodes.js';
import type { Anything, Flatten, Missing, Omitted, Value, ValueOf } from './outcome.js';
import type { Descend, Nesting, Scope, Site, Spend } from './scope.js';
import type { ComputedKeys, ConditionKeys, EntryKeys, HasElse, LeftKeys, ShapeOf } from './shapes.js';

/** An object's box is written out, which keeps the compiler from opening it before it must. */
export type ObjectOutcomes<Object, S extends Scope, Shape = ShapeOf<Object, S>> = Shape extends 'object'
  ? { value: ObjectOf<Object, S> }
  : Shape extends 'instance'
    ? Value<Object> | (HasPrivateMembers<Object> extends true ? never : { value: ObjectOf<Object, S> })
    : [Shape, Spend<S, Nesting>] extends ['conditions' | 'choice', infer Paid extends Scope]
      ? | (HasElse<Object, S> extends true ? never : Omitted)
        | (Shape extends 'choice'
            ? Branches<Object, Paid> | ([LeftKeys<Object, S>] extends [never] ? never : Value<Record<string, unknown>>)
            : Extract<Branches<Object, Paid>, Omitted> | { value: ObjectOf<Object, S, true> })
      : Anything;

type Branches<Object, S extends Scope, Key extends KeysOf<Object> = EntryKeys<Object, S>> = Key extends unknown
  ? Outcomes<Object[Key], Descend<Declare<S, Object>, Key>>
  : never;

/** One of its conditions holds if it has an `else`, or if it would otherwise have been omitted. */
type ObjectOf<Object, S extends Scope, OneHolds = HasElse<Object, S>> = Build<
  Object,
  S,
  ComputedEntries<Object, S>,
  `${Exclude<KeysOf<Object>, ComputedKeys<KeysOf<Object>, S>>}` | keyof Named<ComputedEntries<Object, S>>,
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
  } & { [Pattern in KeyOf<Open<Computed>>]: TypeOfAll<Open<Computed> | Matches<Object, S, Extract<Keys, Pattern>>> }
> &
  InSight<Keys, Certain>;

/** The keys, for as long as a type parameter inside the data leaves open which are certain. rendered.ts tells how. */
type InSight<Keys, Certain> = [Certain, true] extends [unknown, infer Known]
  ? Known extends true
    ? unknown
    : never
  : { [Key in Keys & string]?: unknown };

type Matches<Object, S extends Scope, Key> = Key extends unknown ? CandidatesFor<Object, S, Key> : never;

type KeyOf<Found> = Found extends Entry ? Found['key'] : never;

type TypeOfAll<Found> = ValueOf<Exclude<OutcomesOf<Found>, Missing>>;
