/** The outcomes of a filter. */
import type { InOwnList, MappedValue, MethodName, MethodResult, Selected, TypesOf } from './calls.js';
import type { ObjectOf } from './evaluate.js';
import type { KeyOf } from './expressions.js';
import type { Atomic, Follow, IndexOf, IsCertain, IsOpaque, ItemOf, WaitForCall } from './members.js';
import type {
  Anything,
  Call,
  Demanded,
  Flatten,
  Missing,
  OmitMissing,
  Omitted,
  OrUnknown,
  PassedNull,
  Read,
  Value,
  ValueOf,
} from './outcome.js';
import type { Scope, Setting } from './scope.js';
import type { Split } from './strings.js';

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
      | ([IsCertain<Own, Name>, Own[Name]] extends [true, object] ? never : BuiltInFilter<Outcome, Name, Tokens, S>)
    : BuiltInFilter<Outcome, Name, Tokens, S>
  : never;

type BuiltInFilter<Outcome, Name, Tokens, S extends Scope> = Name extends 'optional'
  ? | Exclude<Outcome, Missing | PassedNull>
    | (PassedNull extends Extract<Outcome, PassedNull> ? Value<null> : never)
    | Omitted
  : Name extends 'omitEmpty'
    ? Exclude<Outcome, Missing | Value<null>> | Omitted
    : Name extends 'required'
      ? Exclude<Outcome, string | Value<null>>
      : | Extract<Outcome, string>
        | NullPassing<Outcome, Name>
        | InOwnList<Outcome, Name>
        | (Name extends keyof Fixed ? Fixed[Name] : Result<Demanded<Outcome>, Name, Split<Tokens, ','>, S>);

/** Only where the type of the input names `null`. */
type NullPassing<Outcome, Name> = Name extends TakesNull
  ? never
  : unknown extends ValueOf<Outcome>
    ? Extract<Outcome, PassedNull>
    : Extract<Outcome, PassedNull> | (null extends ValueOf<Outcome> ? PassedNull : never);

type TakesNull = 'string' | 'json' | 'type' | 'merge' | 'render' | Exclude<Escape, 'fromBase64'>;

/** The names of the built-in filters. */
export type FilterName =
  | keyof Fixed
  | keyof OfItems<never, never>
  | Exclude<MethodName, 'toString'>
  | ('optional' | 'omitEmpty' | 'required' | 'pluck' | 'min' | 'max' | 'date' | 'pick' | 'omit')
  | ('sample' | 'mapValues' | 'mergeBy' | 'merge' | 'fromJson');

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
  | 'formatNumber'
  | 'join';
type Escape = 'html' | 'url' | 'base64' | 'fromBase64' | 'shell';
type NumberFilter = 'number' | 'length' | 'round' | 'floor' | 'ceil' | 'abs' | 'sum' | 'dateDiff';

/** The filters whose outcomes do not depend on their input. */
interface Fixed extends Record<TextFilter | Escape, Value<string>>, Record<NumberFilter, Value<number>> {
  boolean: Value<boolean>;
  split: Value<string[]>;
  avg: Value<number> | Missing;
  dateAdd: Value<Date>;
  render: Anything;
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
              : Name extends 'sample'
                ? OfItems<OrUnknown<ItemOf<Input>>, never>[Passed extends [] ? 'first' : 'values']
                : Name extends 'mapValues'
                  ? Value<WithValues<AsObject<Input>, MappedValue<Passed[0], Input, S>>>
                  : MethodResult<Input, Name, Passed, S>;

/** The filters whose outcomes depend only on the items of their input, and on its keys or indexes. */
interface OfItems<Item, Index>
  extends
    Record<'first' | 'last', Read<Item> | Missing>,
    Record<'sort' | 'where' | 'reverse' | 'unique' | 'values', Value<Item[]>> {
  keys: Value<Index[]>;
  entries: Value<[Index, Item][]>;
  fromEntries: Value<FromEntries<Item>>;
  groupBy: Value<Record<string, Item[]>>;
  keyBy: Value<Record<string, Item>>;
}

type FromEntries<Entry> = Record<string, OrUnknown<Entry extends readonly unknown[] ? Entry[1] : unknown>>;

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

type WithValues<Object, Outcome> = Object extends unknown
  ? Omitted extends Outcome
    ? Flatten<{ -readonly [Key in keyof Object as Exclude<Key, symbol>]?: ValueOf<Outcome> }>
    : Flatten<{ -readonly [Key in keyof Object as Exclude<Key, symbol>]: ValueOf<Outcome> }>
  : never;

type Text<Key> = `${Key & (string | number)}`;

/** `Keys` is `string` if one of them is computed. */
type Picked<Type, Keys extends string, S extends Scope> = string extends Keys
  ? Without<Type, string>
  : ObjectOf<Keys extends unknown ? [Keys, OmitMissing<Follow<Value<Type>, [Keys], S>>] : never>;

type Without<Type, Keys extends string, Object = AsObject<Type>> = Object extends unknown
  ? string extends Keys
    ? Flatten<Partial<Object>>
    : Flatten<{ -readonly [Key in keyof Object as Text<Key> extends Keys ? never : Key]: Object[Key] }>
  : never;

/** What merging any values of this union deeply, in any order, can give. */
type Combined<Type> = unknown extends Type
  ? unknown
  : Extract<Type, Atomic<Type>> | CombinedObjects<Exclude<Type, Atomic<Type>>>;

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
