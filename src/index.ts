import type { TemplateError } from './errors/template-error.js';
import { renderOnceLater } from './render/async/later.js';
import { compileTemplate, refuseCompiled, type Compiled } from './render/compile.js';
import { Program } from './render/program.js';
import { renderOnce } from './render/render.js';
import { replaceIn } from './render/replace.js';
import { resolveOptions } from './render/settings.js';
import { explainOnce, type Explanation } from './render/trace/explain.js';
import type { Options } from './runtime/options.js';
import type { ForData } from './types/for-data.js';
import type { Applied, CompiledFrom, Exact, Named, OnlyNames, Replaced } from './types/functions.js';
import type { Rendered, RenderedAsync } from './types/rendered.js';

export { TemplateError, type ErrorCode, type TemplateLocation } from './errors/template-error.js';
export type { Compiled } from './render/compile.js';
export type { Explanation, ValueSource } from './render/trace/explain.js';
export type { Variable } from './analysis/variables.js';
export { OMIT } from './runtime/omit.js';
export type { CallOptions, Filter, MissingInfo, Options, TransformInfo } from './runtime/options.js';
export type { CompiledFor, CompileFor, ForData, RenderAsyncFor, RenderFor } from './types/for-data.js';
export type { Applied, CompiledFrom, PartlyApplied } from './types/functions.js';
export type { Rendered, RenderedAsync } from './types/rendered.js';

// An optional parameter would lose the `undefined` of its argument's type, so each number of arguments has its own
// overload. Those that infer have at least two type parameters, which leaves `render<Result>(…)` to the last one.

/**
 * Renders a template once. For a template written inline or `as const`, the type of the result is inferred.
 * @throws {TemplateError} If the template does not parse, or cannot be rendered with this data.
 * @example
 * render({ url: 'https://<< host >>', port: '&<< port >>' }, { host: 'example.com', port: 8443 });
 * // { url: 'https://example.com', port: 8443 }
 */
export function render<const Template, Data>(template: Template, data: Data): Rendered<Template, Data>;
/**
 * Renders a template once, with options.
 * @throws {TemplateError} If the template does not parse, or cannot be rendered with this data.
 */
export function render<const Template, Data, const Given extends Options | undefined>(
  template: Template,
  data: Data,
  options: Exact<Given>,
): Rendered<Template, Data, Given>;
/** Renders a template that needs no data, such as one that refers only to itself. */
export function render<const Template, Data extends undefined>(
  template: Template,
  data?: Data,
): Rendered<Template, Data>;
/** Renders a template once, as `render<Config>(…)`. The stated type is taken on trust. */
export function render<Result = unknown>(template: unknown, data?: unknown, options?: Options): NoInfer<Result>;
export function render(template: unknown, data?: unknown, options?: Options): unknown {
  return renderOnce(template, data, options);
}

/**
 * Takes a snapshot of a template, and returns it as a function of its data.
 * @throws {TemplateError} If the template does not parse.
 * @example
 * const greet = compile({ text: 'Hello, << name >>' });
 * greet({ name: 'Ada' }); // { text: 'Hello, Ada' }
 */
export function compile<const Template, Given extends undefined>(
  template: Template,
  options?: Given,
): CompiledFrom<Template>;
/**
 * Takes a snapshot of a template and its options, and returns it as a function of its data.
 * @throws {TemplateError} If the template does not parse.
 */
export function compile<const Template, const Given extends Options | undefined>(
  template: Template,
  options: Exact<Given>,
): CompiledFrom<Template, Given>;
/** Compiles a template, as `compile<Config>(…)`. The stated type of its result is taken on trust. */
export function compile<Result = unknown>(template: unknown, options?: Options): Compiled<NoInfer<Result>>;
export function compile(template: unknown, options?: Options): Compiled {
  return compileTemplate(template, resolveOptions(options));
}

/**
 * Partial application by name: renders as soon as it has `template` and `data`, and until then returns a function that
 * takes more of `template`, `data` and `options`. A template with no keys but these is passed as `{ template }`.
 * @example
 * replace({ data: { name: 'Ada' } })({ template: 'Hello, << name >>' }); // 'Hello, Ada'
 */
export function replace<Argument extends OnlyNames<Argument>, const Template, const Given extends Options | undefined>(
  named: Named<Argument, Template, Given>,
): Replaced<Argument, Template, Given>;
/**
 * Partial application: takes a snapshot of a template, and returns a function of its data and options.
 * @example
 * replace('Hello, << name >>')({ name: 'Ada' }); // 'Hello, Ada'
 */
export function replace<const Template, Given extends Options>(template: Template): Replaced<Template, unknown, Given>;
/**
 * Partial application, with options for all its calls. Under a `seed`, they run on through the random sequence.
 * @example
 * const user = replace({ id: '<< uuid() >>' }, { seed: 1 });
 * user().id === user().id; // false
 */
export function replace<const Template, const Given extends Options | undefined>(
  template: Template,
  options: Exact<Given>,
): Applied<Template, Given>;
/** Renders at once, as `replace<Config>({ template, data })`. The stated type is taken on trust. */
export function replace<Result>(named: { template: unknown; data: unknown; options?: Options | undefined }): Result;
/** Partial application, as `replace<Config>(template, options)`. The stated type of the result is taken on trust. */
export function replace<Result = unknown>(
  template: unknown,
  options: Options | undefined,
): (data?: unknown, options?: Options) => Result;
/** Partial application, as `replace<Config>(template)`. The stated type of the result is taken on trust. */
export function replace<Result = unknown>(template: unknown): (data?: unknown, options?: Options) => Result;
export function replace(argument: unknown, options: unknown = undefined): unknown {
  return replaceIn(argument, options);
}

/**
 * Every error that the template has with this data: its syntax errors, and all that rendering the rest would meet.
 * @example
 * check(['<< a + >>', '<< b >>'], {}).map((error) => error.code); // ['SYNTAX', 'MISSING']
 */
export function check(template: unknown, data?: unknown, options?: Options): TemplateError[] {
  refuseCompiled(template, 'check');
  return new Program(template, resolveOptions(options)).check(data);
}

/**
 * Renders a template once, and waits for each promise that it meets: in the data, or from a function or a filter.
 * @example
 * await renderAsync({ password: '<< vault("db") >>' }, { vault: async (name) => `secret of ${name}` });
 * // { password: 'secret of db' }
 */
export function renderAsync<const Template, Data>(
  template: Template,
  data: Data,
): Promise<RenderedAsync<Template, Data>>;
/** Renders a template once, with options, and waits for each promise that it meets. */
export function renderAsync<const Template, Data, const Given extends Options | undefined>(
  template: Template,
  data: Data,
  options: Exact<Given>,
): Promise<RenderedAsync<Template, Data, Given>>;
/** Renders a template that needs no data, and gives a promise of the result. */
export function renderAsync<const Template, Data extends undefined>(
  template: Template,
  data?: Data,
): Promise<RenderedAsync<Template, Data>>;
/** Renders a template once, as `renderAsync<Config>(…)`. The stated type is taken on trust. */
export function renderAsync<Result = unknown>(
  template: unknown,
  data?: unknown,
  options?: Options,
): Promise<NoInfer<Result>>;
export function renderAsync(template: unknown, data?: unknown, options?: Options): Promise<unknown> {
  return renderOnceLater(template, data, options);
}

/**
 * Renders a template, and tells where each value of the result came from.
 * @throws {TemplateError} If the template does not parse, or cannot be rendered with this data.
 * @example
 * explain({ to: '<< user.email >>' }, { user: { email: 'ada@example.com' } }).sources;
 * // [{ at: ['to'], location: ['to'], reads: ['user.email'] }]
 */
export function explain<const Template, Data>(template: Template, data: Data): Explanation<Rendered<Template, Data>>;
/** Renders a template with options, and tells where each value of the result came from. */
export function explain<const Template, Data, const Given extends Options | undefined>(
  template: Template,
  data: Data,
  options: Exact<Given>,
): Explanation<Rendered<Template, Data, Given>>;
/** Explains a template that needs no data. */
export function explain<const Template, Data extends undefined>(
  template: Template,
  data?: Data,
): Explanation<Rendered<Template, Data>>;
/** Explains a template, as `explain<Config>(…)`. The stated type of the result is taken on trust. */
export function explain<Result = unknown>(
  template: unknown,
  data?: unknown,
  options?: Options,
): Explanation<NoInfer<Result>>;
export function explain(template: unknown, data?: unknown, options?: Options): Explanation {
  refuseCompiled(template, 'explain');
  return explainOnce(template, data, options);
}

/**
 * `compile`, `render` and `renderAsync` for one type of data. With them, a path in a literal template that neither
 * `Data` nor the template has is a compile error. So are an unknown filter, and data of another type.
 * @example
 * const toRow = forData<{ user: { email: string } }>().compile({ to: '<< user.email >>' });
 * toRow({ user: { email: 'ada@example.com' } }); // { to: 'ada@example.com' }
 */
export function forData<Data>(): ForData<Data> {
  return { compile, render, renderAsync };
}

export default render;
