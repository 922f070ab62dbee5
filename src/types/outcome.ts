import type { OMIT } from '../runtime/omit.js';

/**
 * The types of this folder follow a template as the renderer does. Each part of it gives a union of outcomes: values,
 * `Missing` and `Omitted`. Values are boxed so that `unknown` does not swallow the other two.
 */
export interface Value<Type> {
  value: Type;
}

export type Missing = 'missing';
export type Omitted = 'omitted';

/** A list of the template, asked for from inside it. It is missing to all but `find`. */
export type OwnList = Missing & { ownList: true };

/** A `null` that a filter would refuse. It is no value, unless `optional` follows in the same chain. */
export interface PassedNull extends Value<never> {
  passed: null;
}

/** The outcomes of what the types cannot follow. */
export type Anything = Value<unknown> | Missing | Omitted;

export type ValueOf<Outcome> = Outcome extends string ? never : Outcome['value' & keyof Outcome];

/** What is left when the types see no value at all is the business of the run, so it is not called `never`. */
export type OrUnknown<Type> = [Type] extends [never] ? unknown : Type;

/** A path that the types do not find may be in the data all the same. */
export type OrUnseen<Outcome> =
  Exclude<Outcome, PassedNull> | ([Exclude<Outcome, string>] extends [never] ? Value<unknown> : never);

/** The type of a value that must be there. */
export type Demanded<Outcome> = OrUnknown<ValueOf<Outcome>>;

/** The outcomes of reading a value of this type: `undefined` is missing. */
export type Read<Type> = unknown extends Type ? Value<unknown> | Missing : ReadKnown<Type>;

type ReadKnown<Type> = Type extends void ? Missing : Keep<Type>;

/** The outcomes of putting a value of this type in the result: any symbol may be `OMIT`. */
export type Keep<Type> = Type extends typeof OMIT ? Omitted : Value<Type> | (Type extends symbol ? Omitted : never);

/**
 * The outcomes of calling one of the user's functions, which may return `OMIT` unless its type says otherwise. The
 * compiler shows the last overloads, padded with the first: where the padding is seen, all of them are.
 */
export type Call<Callee> = Callee extends {
  (...args: infer Padding): infer Padded;
  (...args: infer First): infer A;
  (...args: never): infer B;
  (...args: never): infer C;
  (...args: never): infer D;
}
  ? Same<[Padding, Padded], [First, A]> extends true
    ? Returned<A | B | C | D>
    : Anything
  : Callee extends CallableFunction
    ? Anything
    : never;

export type OmitMissing<Outcome> = Outcome extends Missing ? Omitted : Outcome;

type Returned<Type> = unknown extends Type ? Anything : Read<Type>;

export type Same<A, B> = [A, B] extends [B, A] ? true : false;

/** One object type, which an editor shows in full. */
export type Flatten<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};
