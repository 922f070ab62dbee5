import type { IsCertain, ItemOf } from './members.js';
import type { Call, Missing, Omitted, OrUnknown, Read, Value, ValueOf } from './outcome.js';

/** Passes outcomes through the filters of those names. `Own` is the type of the option `filters`. */
export type Filter<Outcome, Names, Own> = Names extends [infer Name extends string, ...infer Rest]
  ? Filter<Apply<Outcome, Name, Own>, Rest, Own>
  : Outcome;

type Apply<Outcome, Name extends string, Own> = Own extends unknown
  ? Name extends keyof Own
    ? | Extract<Outcome, string>
      | Call<0 extends 1 & Own[Name] ? () => unknown : Own[Name]>
      | ([IsCertain<Own, Name>, Own[Name]] extends [true, object] ? never : BuiltIn<Outcome, Name>)
    : BuiltIn<Outcome, Name>
  : never;

type BuiltIn<Outcome, Name> = Name extends 'optional'
  ? Exclude<Outcome, Missing> | Omitted
  : Name extends 'required'
    ? Exclude<Outcome, string | Value<null>>
    : Extract<Outcome, string> | Result<OrUnknown<ItemOf<ValueOf<Outcome>>>, Name>;

type TextFilter = 'string' | 'json' | 'upper' | 'lower' | 'trim' | 'pad' | 'replace' | 'join';
type Escape = 'html' | 'url' | 'base64' | 'shell';

/** `Item` is the type of the input's items, if it has any. */
type Result<Item, Name> = Name extends TextFilter | Escape
  ? Value<string>
  : Name extends 'number' | 'length'
    ? Value<number>
    : Name extends 'boolean'
      ? Value<boolean>
      : Name extends 'split'
        ? Value<string[]>
        : Name extends 'first' | 'last'
          ? Read<Item> | Missing
          : Name extends 'sort' | 'where' | 'reverse' | 'unique' | 'values'
            ? Value<Item[]>
            : Name extends 'keys' | 'pluck'
              ? Value<unknown[]> | Missing
              : Read<unknown>;
