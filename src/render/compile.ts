import { withErrors, type TemplateError } from '../errors/template-error.js';
import { forTrial } from '../runtime/chance.js';
import type { CallOptions } from '../runtime/options.js';
import type { Settings } from '../runtime/settings.js';
import { isPlainObject } from '../syntax/plain.js';
import { parsePastErrors, resultOf, walkPastErrors } from './check.js';
import { Engine } from './engine.js';
import { prepare, snapshotOf, startRun } from './prepare.js';
import { resolveOptions } from './settings.js';
import { variablesOf, type Variable } from '../analysis/variables.js';

/** A template as a function of its data. */
export interface Compiled<Result = unknown> {
  /** Renders the template, with `overrides`, a `seed` or a `now` for this call alone. */
  (data: unknown, options: CallOptions | undefined): Result;
  /** Renders the template. */
  (data?: unknown): Result;
  /** The paths that the template reads from its data, each once, in order of appearance. */
  readonly variables: readonly Variable[];
  /** Every error that rendering with this data would meet, not just the first. */
  readonly check: {
    /** With the options of one call. */
    (data: unknown, options: CallOptions | undefined): TemplateError[];
    /** With the options that it was compiled with. */
    (data?: unknown): TemplateError[];
  };
}

export function compileTemplate(source: unknown, given: Settings): Compiled {
  const settings = forManyCalls(given);
  const { counter, allErrors } = settings;
  const parsed = allErrors
    ? parsePastErrors(source, settings)
    : { template: prepare(source, settings), syntaxErrors: [] };
  if (parsed.syntaxErrors.length > 0) throw withErrors(parsed.syntaxErrors);
  const engine = new Engine(parsed.template);

  // With a default, the options do not count in the function's `length`, by which libraries tell what to pass.
  const render = (data?: unknown, options: unknown = undefined): unknown => {
    const own = forCall(settings, options);
    counter.value++;
    return allErrors ? resultOf(walkPastErrors(parsed, startRun(own, data))) : engine.render(data, own);
  };
  const check = (data?: unknown, options: unknown = undefined): TemplateError[] => {
    const trial = { ...forTrial(forCall(settings, options)), counter: { value: counter.value + 1 } };
    return walkPastErrors(parsed, startRun(trial, data)).errors;
  };
  let variables: Variable[] | undefined;
  return Object.defineProperties(render, {
    variables: { enumerable: true, get: () => (variables ??= variablesOf({ template: parsed.template, settings })) },
    check: { enumerable: true, value: check },
  }) as Compiled;
}

/** Settings to keep: with a count of their own, and overrides that the caller can no longer change. */
export function forManyCalls(settings: Settings): Settings {
  const { overrides, clone } = settings;
  return { ...settings, counter: { value: 0 }, overrides: clone ? snapshotOf(overrides, settings) : overrides };
}

/** Anything else than the options of a call is ignored: as the callback of `map`, a template is given an index there. */
function forCall(settings: Settings, given: unknown): Settings {
  if (!isPlainObject(given)) return settings;
  const { overrides, seed, now } = given as CallOptions;
  return resolveOptions({ overrides, seed, now }, settings);
}

/** A function is a value like any other in a template, so a compiled one would come back unrendered, and without errors. */
export function refuseCompiled(template: unknown, taker: string): void {
  if (typeof template === 'function' && 'variables' in template && 'check' in template) {
    throw new TypeError(`${taker} takes the template itself, and not what compile has made of it`);
  }
}
