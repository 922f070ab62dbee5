import type { ParseSettings } from '../syntax/grammar.js';
import type { Placeholder } from '../syntax/nodes.js';
import type { PlainObject } from '../syntax/plain.js';
import type { BuiltIn, BuiltInFunction, Method } from './built-in.js';
import type { Filter, Options } from './options.js';
import type { Run } from './run.js';
import type { Sequence } from './chance.js';

type Resolved<Name extends keyof Options> = { [Key in Name]: NonNullable<Options[Key]> };

/** Is told the value of each placeholder that it watches. Generated code asks once which those are. */
export interface Watcher {
  watches(at: Placeholder): boolean;
  evaluated(at: Placeholder, value: unknown, run: Run): void;
}

/** The options, checked and with their defaults. */
export interface Settings
  extends
    ParseSettings,
    Resolved<'error' | 'clone' | 'stringify' | 'self' | 'recursive' | 'codegen' | 'concurrency' | 'allErrors'> {
  filters: ReadonlyMap<string, BuiltIn>;
  userFilters: ReadonlyMap<string, Filter>;
  functions: ReadonlyMap<string, BuiltInFunction>;
  methods: ReadonlyMap<string, Method>;
  /** What a bare name means if neither the data nor the template has it. They are no part of `$data`. */
  names: ReadonlyMap<string, unknown> | undefined;
  /** Whether values come from files: keys then keep their order, and values may be `Marked`. */
  faithful: boolean;
  watcher?: Watcher;
  transform: Options['transform'];
  /** The option `now`, in milliseconds. */
  now: number | undefined;
  /** The random numbers of the option `seed`. They run on through all renders that share them. */
  sequence: Sequence | undefined;
  /** The option `overrides`: those of a compiled template, and then those of one call. */
  overrides: readonly PlainObject[] | undefined;
  /** What `sequence()` gives in a render that starts now. Whoever counts calls or records moves it on. */
  counter: { value: number };
}
