import type { Candidates, EntriesOf, Entry, Named, Open } from './entries.js';
import type { Outcomes } from './nodes.js';
import type { Anything, Missing, Omitted, Value, ValueOf } from './outcome.js';
import type { Descend, Nesting, Scope, Site, Spend } from './scope.js';
import type { ConditionKeys, HasElse, KeysOf, LeftKeys, ShapeOf } from './shapes.js';

/** An object's box is written out, which keeps the compiler from opening it before it must. */
export type ObjectOutcomes<Object, S extends Scope, Shape = ShapeOf<Object, S>> = Shape extends 'object'
  ? { value: ObjectOf<Object, S> }
  : Shape extends 'instance'
    ? Value<Object> | (HasPrivateMembers<Object> extends true ? never : { value: ObjectOf<Object, S> })
    : [Shape, Spend<S, Nesting>] extends ['conditions' | 'choice', infer Paid extends Scope]
      ? | (HasElse<Object, S> extends true ? never : Omitted)
        | (Shape extends 'choice'
            ? Branches<Object, Paid> | ([LeftKeys<Object, S>] extends [never] ? never : Value<Record<string, unknown>>)
            : Extract<Branches<Object, Paid>, Omitted> | { value: ObjectOf<Object, S> })
      : Anything;

type HasPrivateMembers<Object> = Pick<Object, keyof Object> extends Object ? false : true;

type Branches<Object, S extends Scope, Key extends KeysOf<Object> = KeysOf<Object>> = Key extends unknown
  ? Outcomes<Object[Key], Descend<S, Key>>
  : never;

type ObjectOf<Object, S extends Scope> = Build<
  EntriesOf<Object, S>,
  [HasElse<Object, S>, LeftKeys<Object, S>] extends [true, never] ? ConditionKeys<KeysOf<Object>, S> : 'always'
>;

type OutcomesOf<Found> =
  Found extends Entry<string, infer Source>
    ? Source extends Site<infer Node, infer S extends Scope>
      ? Outcomes<Node, S>
      : Source
    : never;

/** When the entries give a value without fail. */
type Whenever<Found> = Found extends Entry ? (Omitted extends OutcomesOf<Found> ? never : Found['when']) : never;

/** With an `else`, one of the `Conditions` holds, so a key that all of them give is there. */
type CertainKeys<ByKey, Conditions, Key extends keyof ByKey = keyof ByKey> = Key extends unknown
  ? 'always' extends Whenever<ByKey[Key]>
    ? Key
    : [Conditions] extends [Whenever<ByKey[Key]>]
      ? Key
      : never
  : never;

type Build<Found extends Entry, Conditions, Certain = CertainKeys<Named<Found>, Conditions>> = Flatten<
  { [Key in Certain & string]: TypeOfAll<Candidates<Found, Key>> } & {
    [Key in Exclude<keyof Named<Found>, Certain>]?: TypeOfAll<Candidates<Found, Key>>;
  } & { [Pattern in KeyOf<Open<Found>>]: TypeOfAll<Open<Found> | Extract<Found, Entry<Pattern>>> }
>;

type KeyOf<Found> = Found extends Entry ? Found['key'] : never;

type TypeOfAll<Found> = ValueOf<Exclude<OutcomesOf<Found>, Missing>>;

/** One object type, which an editor shows in full. */
type Flatten<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};
