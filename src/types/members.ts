/** What a path, a loop or a spread finds in a value of a given type, and what `renderAsync` makes of its promises. */
import type { Anything, Missing, Omitted, OrUnknown, PassedNull, Read, Value, ValueOf } from './outcome.js';
import type { Scope, Setting } from './scope.js';
import type { ConsistsOf, Digit } from './strings.js';

type Url = typeof globalThis extends { URL: { prototype: infer Instance } } ? Instance : never;

/** Told by `stack`: any object with a name and a message would pass for an `Error`. */
export type AnError<Type> = 'stack' extends keyof Type ? Error : never;

/** Objects that are never walked. */
export type BuiltIn<Type> =
  | CallableFunction
  | NewableFunction
  | Date
  | RegExp
  | Url
  | AnError<Type>
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ArrayBuffer
  | ArrayBufferView
  | Promise<unknown>;

/** `Headers` and `URLSearchParams`, whose entries a path finds. */
interface Fields {
  get(name: string): string | null;
  append(name: string, value: string): void;
}

/** What a merge replaces, and never looks into. */
export type Atomic<Type> = string | number | bigint | boolean | null | undefined | readonly unknown[] | BuiltIn<Type>;

/** Reads the path `Keys` from each value among the outcomes. */
export type Follow<Outcome, Keys, S extends Scope> = Keys extends [infer Key extends string, ...infer Rest]
  ? Follow<(Outcome extends string ? Missing | Outcome : never) | Member<ValueOf<Wait<Outcome, S>>, Key>, Rest, S>
  : Wait<Outcome, S>;

type Member<Type, Key extends string> = unknown extends Type
  ? Read<unknown>
  : string extends Key
    ? Read<unknown> | Extract<Read<ItemOf<Type>>, Omitted>
    : Type extends string | readonly unknown[]
      ? ListMember<Type, Key>
      : Type extends ReadonlyMap<unknown, infer Item>
        ? Read<Item> | Missing | (Key extends Exclude<keyof Type, keyof Map<unknown, unknown>> ? Value<unknown> : never)
        : Type extends BuiltIn<Type>
          ? Read<unknown>
          : Type extends object
            ? Property<Type, KeyIn<Type, Key>>
            : Missing;

type ListMember<List extends string | readonly unknown[], Key> = Key extends 'length'
  ? Value<number>
  : Key extends `-${number}`
    ? Missing | Read<List[number]>
    : ConsistsOf<Key, Digit> extends true
      ? Key extends keyof List
        ? Read<List[Key]>
        : Missing | (number extends List['length'] ? Read<List[number]> : never)
      : Key extends Exclude<keyof List, keyof unknown[] | keyof string>
        ? Read<unknown>
        : Missing;

/** Behind a condition, so that the compiler lists the keys once, and not at each use. */
export type KeysOf<Object> = [Object] extends [unknown] ? keyof Object & (string | number) : never;

/** A step of a path as a key of the type, which may have it as a number, a member of an enum or a branded string. */
export type KeyIn<Type, Key> =
  Key extends KeysOf<Type>
    ? Key
    : Key extends SpelledKeys<Type>
      ? [AsNumber<Type, Key>] extends [never]
        ? Spelling<KeysOf<Type>, Key>
        : AsNumber<Type, Key>
      : BrandedKeys<Type>;

type AsNumber<Type, Key> = Key extends `${infer Index extends number}` ? Index & KeysOf<Type> : never;
type SpelledKeys<Type> = [Type] extends [unknown] ? `${KeysOf<Type>}` : never;
type BrandedKeys<Type> = Extract<KeysOf<Type>, object>;
type Spelling<Each extends string | number, Key> = Each extends unknown
  ? Key extends `${Each}`
    ? Each
    : never
  : never;

type Property<Type, Key> = [Key] extends [never]
  ? IsOpaque<Type> extends true
    ? Read<unknown>
    : Missing | (Type extends Fields ? Value<string> : never)
  : Key extends keyof typeof Object.prototype
    ? Read<unknown>
    : Read<Type[Key & keyof Type]> | (IsCertain<Type, Key> extends true ? never : Missing);

/** Whether every value of the type has the key. An index signature promises none. */
export type IsCertain<Type, Key> =
  Record<never, never> extends Pick<Type, Key & keyof Type>
    ? false
    : string extends keyof Type
      ? Key extends keyof Declared<Type>
        ? true
        : false
      : true;

type Declared<Type> = { [Key in keyof Type as string extends Key ? never : Key]: unknown };

/** Whether the type is `object`, which unlike `{}` is never that of an empty literal. */
export type IsOpaque<Type> = [keyof Type, object] extends [never, Type] ? (string extends Type ? false : true) : false;

export type HasPrivateMembers<Object> = Pick<Object, keyof Object> extends Object ? false : true;

/** The items that a loop or a spread takes from a value. */
export type ItemOf<Type> = unknown extends Type
  ? unknown
  : Type extends ReadonlyMap<unknown, infer Item>
    ? Item
    : Type extends ReadonlySet<infer Item> | readonly (infer Item)[]
      ? Item
      : Type extends object
        ? IsOpaque<Type> extends true
          ? unknown
          : Type extends Fields
            ? string
            : Type[keyof Type & (string | number)]
        : never;

/** What a loop's second variable holds. */
export type IndexOf<Type> = OrUnknown<
  unknown extends Type
    ? unknown
    : Type extends ReadonlyMap<infer Key, unknown>
      ? Key
      : Type extends ReadonlySet<unknown> | readonly unknown[]
        ? number
        : Type extends object
          ? string
          : never
>;

/** The outcomes once the promises in them have settled, if this render waits for them. */
export type Wait<Outcome, S extends Scope> = Setting<S, 'awaits'> extends true ? Await<Outcome> : Outcome;

/** The same for what one of the user's functions returned: a promise of anything may be one of `OMIT`. */
export type WaitForCall<Outcome, S extends Scope> =
  Setting<S, 'awaits'> extends true ? (unknown extends Awaited<ValueOf<Outcome>> ? Anything : Await<Outcome>) : Outcome;

type Await<Outcome> = Outcome extends string | PassedNull ? Outcome : Read<Settled<ValueOf<Outcome>>>;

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
