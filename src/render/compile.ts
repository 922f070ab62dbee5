import type { TemplateError } from '../errors/template-error.js';
import type { Settings } from '../runtime/run.js';
import { collectErrors } from './check.js';
import { Engine } from './engine.js';
import { prepare, startRun } from './program.js';
import { variablesOf, type Variable } from './variables.js';

/** A template as a function of its data. */
export interface Compiled {
  (data?: unknown): unknown;
  readonly variables: readonly Variable[];
  check(data?: unknown): TemplateError[];
}

export function compileTemplate(source: unknown, settings: Settings): Compiled {
  const template = prepare(source, settings);
  const engine = new Engine(template);
  const render = (data?: unknown): unknown => engine.render(data, settings);
  let variables: Variable[] | undefined;
  return Object.defineProperties(render, {
    variables: { enumerable: true, get: () => (variables ??= variablesOf(template, settings)) },
    check: { enumerable: true, value: (data?: unknown) => collectErrors(startRun(template, settings, data)) },
  }) as Compiled;
}
