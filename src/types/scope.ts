/** What a part of the template is followed in: the options, the data, its place and the names around it. */
import type { Options } from '../runtime/options.js';
import type { Call } from './outcome.js';

/** The values that an option can have, given the type of the options. */
type OptionOf<Given, Name extends keyof Options, Default> = 0 extends 1 & Given
  ? OptionOf<Options, Name, Default>
  : Given extends unknown
    ? Name extends keyof Given
      ? Exclude<Given[Name], undefined> | (undefined extends Given[Name] ? Default : never)
      : Default
    : never;

/** What the options mean for types. Where an option can be several things, the result covers them all. */
export interface Settings<Given, Awaits> {
  /** Whether promises are awaited. */
  awaits: Awaits;
  /** What starts a placeholder. */
  opener: OpenerOf<OptionOf<Given, 'delimiters', DefaultPairs>, OptionOf<Given, 'syntax', 'default'>>;
  /** Only the default grammar is parsed. */
  grammar:
    OptionOf<Given, 'syntax', 'default'> | ([OptionOf<Given, 'delimiters', never>] extends [never] ? never : 'custom');
  typed: OptionOf<Given, 'typed', false>;
  keys: OptionOf<Given, 'keys', true>;
  self: OptionOf<Given, 'self', true>;
  recursive: OptionOf<Given, 'recursive', false>;
  filters: OptionOf<Given, 'filters', undefined>;
  transform: OptionOf<Given, 'transform', undefined>;
  clone: OptionOf<Given, 'clone', true>;
  overrides: OverridesOf<Given>;
  /** Whether placeholders can be left as they are written. */
  lenient: false extends OptionOf<Given, 'error', true> ? true : false;
  /** What the `error` function returns for a missing value. */
  standIn: Call<OptionOf<Given, 'error', true>>;
}

/** Options of the type `Options` are taken to have none: otherwise nothing would be known of any result. */
export type OverridesOf<Given> = UnlessEmpty<WithKeys<OptionOf<Given, 'overrides', undefined>>>;

type WithKeys<Over> = Over extends unknown ? ([keyof Over] extends [never] ? undefined : Over) : never;

/** A type that allows `{}` covers the case of no overrides, and the result is then no union. */
type UnlessEmpty<Over> = Record<never, never> extends Over ? NonNullable<Over> : Over;

/** Any `Settings`, as a constraint. */
export type SomeSettings = Record<keyof Settings<unknown, unknown>, unknown>;

type DefaultPairs = [['<<', '>>'], ['{{', '}}']];

type OpenerOf<Delimiters, Syntax> = Syntax extends 'shell'
  ? '$'
  : Delimiters extends readonly [infer Opener extends string, string]
    ? Opener
    : Delimiters extends readonly (readonly [infer Opener extends string, string])[]
      ? Opener
      : string;

/** What stays the same through a render. */
interface Context<Template = unknown, Data = unknown, Given = SomeSettings> {
  template: Template;
  data: Data;
  settings: Given;
}

/** Where a part of the template stands. */
export interface Place<Keys = unknown[], Variables = unknown, Anchors = unknown[]> {
  /** The keys down to it, with `number` for any index. */
  keys: Keys;
  /** The loop variables, parameters and local names, as a union of `[name, outcomes or Local]`. */
  variables: Variables;
  /** The objects around it, nearest first, each as `[object, keys, variables]`. */
  anchors: Anchors;
}

export interface Scope<Within = Context, Where = Place, Skipped = unknown, Fuel = unknown[]> {
  context: Within;
  place: Where;
  /** The keys down to each spread or loop that is being worked out, which look-ups skip. */
  skipped: Skipped;
  /**
   * The compiler gives up with an error past a certain depth, so whatever it must follow at once uses up fuel, and
   * what lies beyond is `unknown`. Objects are free: the compiler looks into them later. An
   * outcome is inferred before it is passed on, as a nested type argument would count towards that depth too.
   */
  fuel: Fuel;
}

type FullTank = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
export type Nesting = [0];
export type Reference = [0, 0, 0];

export type RootPlace = Place<[], never, []>;

export type RootScope<Template, Data, Given> = ScopeOf<ContextOf<Template, Data, Given>, RootPlace, never, FullTank>;

/** What depends on nothing else takes only these, so that the compiler reuses it from one scope to the next. */
export type SettingsOf<S extends Scope> = S['context']['settings'];

export type Setting<S extends Scope, Name extends keyof SomeSettings> = SettingsOf<S>[Name];

/**
 * An alias that names an interface outright gives a new type for each of its own arguments. Behind a condition, equal
 * scopes are one type, and the compiler reuses its work on them. Without that, look-ups take quadratic time.
 */
type ScopeOf<Within, Where, Skipped, Fuel> = [Within] extends [unknown] ? Scope<Within, Where, Skipped, Fuel> : never;
type ContextOf<Template, Data, Given> = [Given] extends [unknown] ? Context<Template, Data, Given> : never;
type PlaceOf<Keys, Variables, Anchors> = [Keys] extends [unknown] ? Place<Keys, Variables, Anchors> : never;

export type Move<S extends Scope, Where> = ScopeOf<S['context'], Where, S['skipped'], S['fuel']>;

export type Descend<S extends Scope, Key> = Move<
  S,
  PlaceOf<[...S['place']['keys'], Key], S['place']['variables'], S['place']['anchors']>
>;

export type Anchor<S extends Scope, Object> = Move<
  S,
  PlaceOf<
    S['place']['keys'],
    S['place']['variables'],
    [[Object, S['place']['keys'], S['place']['variables']], ...S['place']['anchors']]
  >
>;

/** Adds variables, which hide any others of their names. */
export type Bind<S extends Scope, Variables extends [unknown, unknown]> = [Variables] extends [never]
  ? S
  : Move<
      S,
      PlaceOf<
        S['place']['keys'],
        Exclude<S['place']['variables'], [Variables[0], unknown]> | Variables,
        S['place']['anchors']
      >
    >;

export type Skip<S extends Scope> = ScopeOf<S['context'], S['place'], S['skipped'] | S['place']['keys'], S['fuel']>;

/** The scope after paying, or `undefined` if it cannot. */
export type Spend<S extends Scope, Cost extends 0[]> = S['fuel'] extends [...Cost, ...infer Left]
  ? Scope<S['context'], S['place'], S['skipped'], Left>
  : undefined;

/** A part of the template in its scope. */
export interface Site<Node = unknown, S = Scope> {
  node: Node;
  scope: S;
}
