import { compileTemplate, type Compiled } from './render/compile.js';
import { renderOnce } from './render/render.js';
import { replaceIn } from './render/replace.js';
import { resolveOptions } from './render/settings.js';
import type { Options } from './runtime/options.js';

export { TemplateError, type ErrorCode, type TemplateLocation } from './errors/template-error.js';
export type { Variable } from './render/variables.js';
export { OMIT } from './runtime/omit.js';
export type { Filter, MissingInfo, Options, TransformInfo } from './runtime/options.js';

/** Renders a template once. */
export function render(template: unknown, data?: unknown, options?: Options): unknown {
  return renderOnce(template, data, options);
}

/** Takes a snapshot of a template, reports its syntax errors, and returns it as a function of its data. */
export function compile(template: unknown, options?: Options): Compiled {
  return compileTemplate(template, resolveOptions(options));
}

/** Partial application: `replace(template)(data, options)`, or `replace({ template })({ data })`. */
export function replace(argument: unknown): unknown {
  return replaceIn(argument);
}

export default render;
