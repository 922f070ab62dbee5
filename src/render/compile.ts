import type { TemplateError } from '../errors/template-error.js';
import { forTrial } from '../runtime/chance.js';
import type { Settings } from '../runtime/settings.js';
import { collectErrors } from './check.js';
import { Engine } from './engine.js';
import { prepare, startRun } from './prepare.js';
import { variablesOf, type Variable } from '../analysis/variables.js';

/** A template as a function of its data. */
export interface Compiled<Result = unknown> {
  /** Renders the template. */
  (data?: unknown): Result;
  /** The paths that the template reads from its data, each once, in order of appearance. */
  readonly variables: readonly Variable[];
  /** Every error that rendering with this data would meet, not just the first. */
  check(data?: unknown): TemplateError[];
}

export function compileTemplate(source: unknown, settings: Settings): Compiled {
  const template = prepare(source, settings);
  const engine = new Engine(template);
  const render = (data?: unknown): unknown => engine.render(data, settings);
  let variables: Variable[] | undefined;
  return Object.defineProperties(render, {
    variables: { enumerable: true, get: () => (variables ??= variablesOf({ template, settings })) },
    check: { enumerable: true, value: (data?: unknown) => collectErrors(template, startRun(forTrial(settings), data)) },
  }) as Compiled;
}

/** A function is a value like any other in a template, so a compiled one would come back unrendered, and without errors. */
export function refuseCompiled(template: unknown, taker: string): void {
  if (typeof template === 'function' && 'variables' in template && 'check' in template) {
    throw new TypeError(`${taker} takes the template itself, and not what compile has made of it`);
  }
}
