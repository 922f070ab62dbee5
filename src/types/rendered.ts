import type { Outcomes } from './nodes.js';
import type { Omitted, ValueOf } from './outcome.js';
import type { Context, FullTank, RootPlace, Scope } from './scope.js';
import type { Settings } from './settings.js';

/**
 * What a template of this type renders to, with data and options of those types. Whatever types cannot follow is
 * `unknown`.
 * @example
 * type Config = Rendered<{ port: '&<< port >>' }, { port: number }>; // { port: number }
 */
export type Rendered<Template, Data = unknown, Options = undefined> = ResultOf<
  Outcomes<Template, Scope<Context<Template, Data, Settings<Options>>, RootPlace, never, FullTank>>
>;

type ResultOf<Outcome> = ValueOf<Outcome> | (Omitted extends Outcome ? undefined : never);
