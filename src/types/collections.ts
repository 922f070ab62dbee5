/** The objects that filters make out of others. */
import type { ObjectOf } from './literals.js';
import type { BuiltIn, Follow, IsOpaque, ItemOf } from './members.js';
import type { Flatten, OmitMissing, OrUnknown, Value } from './outcome.js';
import type { Scope } from './scope.js';

export type FromEntries<Entry> = Record<string, OrUnknown<Entry extends readonly unknown[] ? Entry[1] : unknown>>;

/** The entries of a value as a plain object. What has none is refused by the filter. */
type AsObject<Type> = unknown extends Type
  ? Record<string, unknown>
  : Type extends ReadonlyMap<unknown, unknown>
    ? Record<string, ItemOf<Type>>
    : Type extends object
      ? IsOpaque<Type> extends true
        ? Record<string, unknown>
        : Type
      : never;

type Text<Key> = `${Key & (string | number)}`;

/** `Keys` is `string` if one of them is computed. */
export type Picked<Type, Keys extends string, S extends Scope> = string extends Keys
  ? Without<Type, string>
  : ObjectOf<Keys extends unknown ? [Keys, OmitMissing<Follow<Value<Type>, [Keys], S>>] : never>;

export type Without<Type, Keys extends string, Object = AsObject<Type>> = Object extends unknown
  ? string extends Keys
    ? Flatten<Partial<Object>>
    : Flatten<{ -readonly [Key in keyof Object as Text<Key> extends Keys ? never : Key]: Object[Key] }>
  : never;

/** What merging any values of this union deeply, in any order, can give. */
export type Combined<Type> = unknown extends Type
  ? unknown
  : Extract<Type, Whole<Type>> | CombinedObjects<Exclude<Type, Whole<Type>>>;

/** What a merge replaces, and never looks into. */
type Whole<Type> = string | number | bigint | boolean | null | undefined | readonly unknown[] | BuiltIn<Type>;

type CombinedObjects<Objects> =
  true extends IsUnion<Objects>
    ? Flatten<
        {
          [Key in keyof Objects & AnyKey<Objects> as Objects[] extends Record<Key, unknown>[] ? Key : never]: Combined<
            At<Objects, Key>
          >;
        } & {
          [Key in AnyKey<Objects> as Objects[] extends Record<Key, unknown>[] ? never : Key]?: Combined<
            At<Objects, Key>
          >;
        }
      >
    : Objects;

type IsUnion<Each, All = Each> = Each extends unknown ? ([All] extends [Each] ? false : true) : never;
type AnyKey<Each> = Each extends unknown ? keyof Each : never;
type At<Each, Key> = Each extends unknown ? Each[Key & keyof Each] : never;
