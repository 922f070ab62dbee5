import type { ParseSettings } from '../syntax/grammar.js';
import type { BuiltIn, BuiltInFunction, Method } from './built-in.js';
import type { Filter, Options } from './options.js';

type Resolved<Name extends keyof Options> = { [Key in Name]: NonNullable<Options[Key]> };

/** The options, checked and with their defaults. */
export interface Settings
  extends ParseSettings, Resolved<'error' | 'clone' | 'stringify' | 'self' | 'recursive' | 'codegen'> {
  filters: ReadonlyMap<string, BuiltIn>;
  userFilters: ReadonlyMap<string, Filter>;
  functions: ReadonlyMap<string, BuiltInFunction>;
  methods: ReadonlyMap<string, Method>;
  /** Whether values come from files: keys then keep their order, and values may be `Marked`. */
  faithful: boolean;
  transform: Options['transform'];
}
