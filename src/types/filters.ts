/** The outcomes of a filter. */
import type { Selected } from './arguments.js';
import type { Combined, FromEntries, Picked, Without } from './collections.js';
import type { KeyOf } from './expressions.js';
import type { IndexOf, IsCertain, ItemOf } from './members.js';
import type { MethodResult, TypesOf } from './methods.js';
import type { Call, Demanded, Missing, Omitted, OrUnknown, Read, Value } from './outcome.js';
import type { WaitForCall } from './promises.js';
import type { Scope, Setting } from './scope.js';
import type { Split } from './tokens.js';

/** Passes outcomes through a filter, whose arguments are `Tokens`. The user's own filters come first. */
export type Filter<
  Outcome,
  Name extends string,
  Tokens,
  S extends Scope,
  Own = Setting<S, 'filters'>,
> = Own extends unknown
  ? Name extends keyof Own
    ? | Extract<Outcome, string>
      | WaitForCall<Call<0 extends 1 & Own[Name] ? () => unknown : Own[Name]>, S>
      | ([IsCertain<Own, Name>, Own[Name]] extends [true, object] ? never : BuiltIn<Outcome, Name, Tokens, S>)
    : BuiltIn<Outcome, Name, Tokens, S>
  : never;

type BuiltIn<Outcome, Name, Tokens, S extends Scope> = Name extends 'optional'
  ? Exclude<Outcome, Missing> | Omitted
  : Name extends 'omitEmpty'
    ? Exclude<Outcome, Missing | Value<null>> | Omitted
    : Name extends 'required'
      ? Exclude<Outcome, string | Value<null>>
      : | Extract<Outcome, string>
        | (Name extends keyof Fixed ? Fixed[Name] : Result<Demanded<Outcome>, Name, Split<Tokens, ','>, S>);

type TextFilter =
  | 'string'
  | 'json'
  | 'upper'
  | 'lower'
  | 'capitalize'
  | `${'camel' | 'snake' | 'kebab'}Case`
  | `trim${'' | 'Prefix' | 'Suffix'}`
  | 'truncate'
  | 'indent'
  | 'pad'
  | 'replace'
  | 'join';
type Escape = 'html' | 'url' | 'base64' | 'fromBase64' | 'shell';
type NumberFilter = 'number' | 'length' | 'round' | 'floor' | 'ceil' | 'abs' | 'sum';

/** The filters whose outcomes do not depend on their input. */
interface Fixed extends Record<TextFilter | Escape, Value<string>>, Record<NumberFilter, Value<number>> {
  boolean: Value<boolean>;
  split: Value<string[]>;
  avg: Value<number> | Missing;
  dateAdd: Value<Date>;
  type: Value<'string' | 'number' | 'boolean' | 'null' | 'array' | 'object' | 'date'>;
  parseUrl: Value<{
    protocol: string;
    username: string;
    password: string;
    host: string;
    hostname: string;
    port: string;
    pathname: string;
    search: string;
    hash: string;
    query: Record<string, string | string[]>;
  }>;
}

/** `Passed` holds the tokens of each argument. */
type Result<Input, Name, Passed extends unknown[], S extends Scope> = Name extends keyof OfItems<never, never>
  ? OfItems<OrUnknown<ItemOf<Input>>, IndexOf<Input>>[Name]
  : Name extends 'pluck'
    ? Value<Selected<Passed[0], OrUnknown<ItemOf<Input>>, S>[]> | Missing
    : Name extends 'min' | 'max'
      ? Read<Exclude<Selected<Passed[0], OrUnknown<ItemOf<Input>>, S>, null>> | Missing
      : Name extends 'mergeBy'
        ? Value<
            Combined<
              OrUnknown<ItemOf<Input | (Passed extends [unknown, ...infer Lists] ? TypesOf<Lists, S> : never)>>
            >[]
          >
        : Name extends 'pick'
          ? Value<Picked<Input, KeyOf<Passed[number]>, S>>
          : Name extends 'omit'
            ? Value<Without<Input, KeyOf<Passed[number]>>>
            : Name extends 'date'
              ? Value<Passed extends [] ? Date : string>
              : MethodResult<Input, Name, Passed, S>;

/** The filters whose outcomes depend only on the items of their input, and on its keys or indexes. */
interface OfItems<Item, Index>
  extends
    Record<'first' | 'last' | 'sample', Read<Item> | Missing>,
    Record<'sort' | 'where' | 'reverse' | 'unique' | 'values', Value<Item[]>> {
  keys: Value<Index[]>;
  entries: Value<[Index, Item][]>;
  fromEntries: Value<FromEntries<Item>>;
  groupBy: Value<Record<string, Item[]>>;
  keyBy: Value<Record<string, Item>>;
}
