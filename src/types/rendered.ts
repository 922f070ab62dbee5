import type { Outcomes } from './nodes.js';
import type { Omitted, ValueOf } from './outcome.js';
import type { Overlaid } from './overrides.js';
import type { RootScope, Settings, SomeSettings } from './scope.js';

// The compiler puts off a condition on a type parameter, and lets its result be used as the union of both branches,
// with `unknown` for what is still to be inferred. Inside a generic function `Known` is not `true`, which leaves
// `ByConstraint`. Each exported type is that condition itself, so that a declaration file can name it.
// `Result` takes only what was inferred: otherwise, to compare two of these, the compiler would go through all the folder.

/**
 * What a template of this type renders to, with data and options of those types. Whatever types cannot follow is
 * `unknown`.
 * @example
 * type Config = Rendered<{ port: '&<< port >>' }, { port: number }>; // { port: number }
 */
export type Rendered<Template, Data = unknown, Options = undefined> = [Template, Data, Options, true] extends [
  infer Node,
  infer Values,
  infer Given,
  infer Known,
]
  ? Known extends true
    ? Result<Node, Values, Settings<Given, false>>
    : never
  : ByConstraint<Template, Data, Options, false>;

/**
 * What the promise of `renderAsync` gives: `Rendered`, with the promises that it meets unwrapped.
 * @example
 * type Config = RenderedAsync<{ port: '&<< port >>' }, { port: Promise<number> }>; // { port: number }
 */
export type RenderedAsync<Template, Data = unknown, Options = undefined> = [Template, Data, Options, true] extends [
  infer Node,
  infer Values,
  infer Given,
  infer Known,
]
  ? Known extends true
    ? Result<Node, Values, Settings<Given, true>>
    : never
  : ByConstraint<Template, Data, Options, true>;

/** The result for the constraint of the parameter `Data`, or `unknown` if the template or the options are one too. */
type ByConstraint<Template, Data, Options, Awaits> = [Template, Options, Awaits, true] extends [
  infer Node,
  infer Given,
  infer Waits,
  infer Known,
]
  ? Known extends true
    ? Data extends infer Constraint
      ? Result<Node, Constraint, Settings<Given, Waits>>
      : never
    : unknown
  : never;

type Result<Template, Data, Given extends SomeSettings> =
  Outcomes<Template, RootScope<Template, Data, Given>> extends infer Outcome
    ? Overlaid<ValueOf<Outcome>, Given['overrides']> | (Omitted extends Outcome ? undefined : never)
    : never;
