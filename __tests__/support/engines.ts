import { compile, render, replace, TemplateError, type Options } from '../../src/index.js';
import { generate } from '../../src/render/generator/generate.js';
import { prepare } from '../../src/render/prepare.js';
import { resolveOptions } from '../../src/render/settings.js';

export type Engine = (template: unknown, data?: unknown, options?: Options) => any;

export const walker: Engine = (template, data, options) => compile(template, { ...options, codegen: false })(data);

/** Room for moulds, which are made at the first chance. */
export const eagerly = () => ({ characters: Infinity, callsBeforeMould: 1 });

/** Generated code and moulds from the first call on, except under the options that are always left to the walker. */
export const generated: Engine = (template, data, options) => {
  if (options?.recursive || options?.limits?.depth === 0) return walker(template, data, options);
  const settings = resolveOptions(options);
  return generate(prepare(template, settings), settings, eagerly())!(data, settings);
};

/** The two ways in which a parsed template becomes a value. */
export const ENGINES = Object.entries<Engine>({ walker, generated });

/** The engines, and the public functions that wrap them in a cache. */
export const ENTRIES = [
  ...ENGINES,
  ...Object.entries<Engine>({ render, replace: (template, data, options) => replace({ template, data, options }) }),
];

export function errorOf(action: () => unknown): TemplateError {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof TemplateError) return thrown;
    throw thrown;
  }
  throw new Error('Expected a TemplateError, but nothing was thrown');
}
