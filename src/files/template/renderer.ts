import type { Format } from '../../formats/format.js';
import { Locator } from '../../formats/locator.js';
import type { Document } from '../../formats/reading.js';
import { keepSpellings, plainValueOf } from '../../formats/spelling.js';
import { compile } from '../../index.js';
import type { TemplateOptions } from '../job.js';
import type { Template } from './load.js';
import { optionsFor } from './options.js';

export type Renderer = (data: unknown) => unknown;

/** Compiles one document into a function whose results are ready to be printed in `format`. */
export function createRenderer(
  template: Template,
  document: Document,
  command: TemplateOptions,
  format: Format,
): Renderer {
  const options = optionsFor(template, document, command);
  const locator = new Locator(template, document);
  const compiled = locator.guard((value) => compile(value, options), plainValueOf(document));
  const render: Renderer = (data) => locator.guard(compiled, data);
  if (template.format === 'text') return (data) => (render(data) as string).slice(0, -1);
  return keepSpellings(render, document, options, format);
}
