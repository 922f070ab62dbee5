/** What `renderAsync` makes of promises. */
import type { BuiltIn, HasPrivateMembers } from './members.js';
import type { Anything, Read, Value, ValueOf } from './outcome.js';
import type { Scope, Setting } from './scope.js';

/** The outcomes once the promises in them have settled, if this render waits for them. */
export type Wait<Outcome, S extends Scope> = Setting<S, 'awaits'> extends true ? Await<Outcome> : Outcome;

/** The same for what one of the user's functions returned: a promise of anything may be one of `OMIT`. */
export type WaitForCall<Outcome, S extends Scope> =
  Setting<S, 'awaits'> extends true ? (unknown extends Awaited<ValueOf<Outcome>> ? Anything : Await<Outcome>) : Outcome;

type Await<Outcome> = Outcome extends Value<infer Type> ? Read<Settled<Type>> : Outcome;

/** A type that holds no promise keeps its name. */
type Settled<Type> = unknown extends Type
  ? Type
  : Type extends PromiseLike<unknown>
    ? Settled<Awaited<Type>>
    : Type extends WithoutPromises<Type>
      ? Type
      : Rebuilt<Type>;

/** An instance of a class is passed on as it is, and the compiler cannot tell it from an object of an interface. */
type Rebuilt<Type> = Type extends readonly unknown[]
  ? Type[number][] extends Type
    ? Settled<Type[number]>[]
    : SettledMembers<Type>
  : Type extends ReadonlyMap<infer Key, infer Item>
    ? Map<Key, Settled<Item>>
    : Type extends ReadonlySet<infer Item>
      ? Set<Settled<Item>>
      : Type extends Record<string, unknown>
        ? SettledMembers<Type>
        : Type | (HasPrivateMembers<Type> extends true ? never : SettledMembers<Type>);

type SettledMembers<Type> = { [Key in keyof Type]: Settled<Type[Key]> } & {};

/** For the compiler to compare with, which it can also do where a type holds itself. */
type WithoutPromises<Type> = unknown extends Type
  ? unknown
  : Type extends PromiseLike<unknown>
    ? never
    : Type extends readonly (infer Item)[]
      ? readonly WithoutPromises<Item>[]
      : Type extends ReadonlyMap<unknown, infer Item>
        ? ReadonlyMap<unknown, WithoutPromises<Item>>
        : Type extends ReadonlySet<infer Item>
          ? ReadonlySet<WithoutPromises<Item>>
          : Type extends BuiltIn<Type> | string | number | bigint | boolean | symbol | null | undefined
            ? Type
            : { [Key in keyof Type]: WithoutPromises<Type[Key]> };
