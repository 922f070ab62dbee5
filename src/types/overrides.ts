/** Mirrors runtime/references/overlay.ts: what the option `overrides` makes of a value. */
import type { OMIT } from '../runtime/omit.js';
import type { ObjectOf } from './evaluate.js';
import type { Atomic, HasPrivateMembers, IsCertain, IsOpaque, KeysOf } from './members.js';
import type { Flatten, Missing, Omitted, Value, ValueOf } from './outcome.js';

/** `Gone` is what removes a key. Between two layers of overrides, nothing does. */
export type Overlaid<Base, Over, Gone = typeof OMIT> = unknown extends Over
  ? unknown
  : Over extends undefined
    ? Base
    : Over extends readonly unknown[]
      ? { -readonly [Index in keyof Over]: Over[Index] }
      : Over extends Atomic<Over> | symbol
        ? Over
        : true extends IsOpaque<Over> | HasPrivateMembers<Over>
          ? Over
          : Merged<[Base] extends [never] ? undefined : Base, Over, Gone>;

type Merged<Base, Over, Gone> = unknown extends Base
  ? unknown
  : Base extends Atomic<Base> | symbol
    ? ObjectOf<Properties<unknown, Over, Gone>>
    : Flatten<
        { [Key in keyof Base as Key extends `${KeysOf<Over>}` ? never : Key]: Base[Key] } & ObjectOf<
          Properties<Base, Over, Gone>
        >
      >;

type Properties<Base, Over, Gone, Key extends KeysOf<Over> = KeysOf<Over>> = Key extends unknown
  ? Unless<
      `${Key}`,
      Laid<Before<Base, `${Key}`>, Over[Key] | (IsCertain<Over, Key> extends true ? never : undefined), Gone>
    >
  : never;

type Unless<Key, Outcome> = [Outcome] extends [Omitted] ? never : [Key, Outcome];

type Before<Base, Key> = [Key & keyof Base] extends [never]
  ? Omitted
  : Value<Exclude<Base[Key & keyof Base], undefined>> | (IsCertain<Base, Key> extends true ? never : Omitted);

/** The box is written out, so that the compiler does not follow a recursive type for ever. */
type Laid<Outcome, Over, Gone> = unknown extends Over
  ? Value<unknown> | Omitted
  : Over extends undefined
    ? Outcome
    : Over extends Gone
      ? Omitted
      : { value: Overlaid<Omitted extends Outcome ? Perhaps<ValueOf<Outcome>> : ValueOf<Outcome>, Over, Gone> };

/** Where an object may be absent, the overrides bring it about with their own keys alone. */
type Perhaps<Type> = unknown extends Type ? unknown : Type extends Atomic<Type> ? Type : Partial<Type>;

/** The outcomes of a self-reference, given those of the same path in the overrides. */
export type Overridden<Outcome, Over> = Over extends Missing
  ? Outcome
  : Missing | (Over extends Omitted ? never : Value<Overlaid<ValueOf<Outcome>, ValueOf<Over>>>);
