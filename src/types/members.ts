/** What a path, a loop or a spread finds in a value of a given type. */
import type { Missing, Omitted, OrUnknown, Read, Value, ValueOf } from './outcome.js';
import type { Wait } from './promises.js';
import type { Scope } from './scope.js';
import type { ConsistsOf, Digit } from './tokens.js';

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

/** Reads the path `Keys` from each value among the outcomes. */
export type Follow<Outcome, Keys, S extends Scope> = Keys extends [infer Key extends string, ...infer Rest]
  ? Follow<(Outcome extends string ? Missing | Outcome : never) | Member<ValueOf<Wait<Outcome, S>>, Key>, Rest, S>
  : Wait<Outcome, S>;

export type Member<Type, Key extends string> = unknown extends Type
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

/** A step of a path as a key of the type, which may have it as a number. */
export type KeyIn<Type, Key> =
  Key extends KeysOf<Type> ? Key : Key extends `${infer Index extends number}` ? Index & KeysOf<Type> : never;

type Property<Type, Key> = [Key] extends [never]
  ? IsOpaque<Type> extends true
    ? Read<unknown>
    : Missing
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
