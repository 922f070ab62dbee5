import type { Options } from '../runtime/options.js';
import type { Call } from './outcome.js';

/** The values that an option can have, given the type of the options. */
type Setting<Given, Name extends keyof Options, Default> = 0 extends 1 & Given
  ? Setting<Options, Name, Default>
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
  opener: OpenerOf<Setting<Given, 'delimiters', DefaultPairs>, Setting<Given, 'syntax', 'default'>>;
  /** Only the default grammar is parsed. */
  grammar:
    Setting<Given, 'syntax', 'default'> | ([Setting<Given, 'delimiters', never>] extends [never] ? never : 'custom');
  typed: Setting<Given, 'typed', false>;
  keys: Setting<Given, 'keys', true>;
  self: Setting<Given, 'self', true>;
  recursive: Setting<Given, 'recursive', false>;
  filters: Setting<Given, 'filters', undefined>;
  transform: Setting<Given, 'transform', undefined>;
  clone: Setting<Given, 'clone', true>;
  /** Whether placeholders can be left as they are written. */
  lenient: false extends Setting<Given, 'error', true> ? true : false;
  /** What the `error` function returns for a missing value. */
  standIn: Call<Setting<Given, 'error', true>>;
}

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
