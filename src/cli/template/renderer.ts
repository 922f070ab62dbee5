import { compile } from '../../index.js';
import type { Command } from '../arguments.js';
import type { Format } from '../formats.js';
import type { Document } from '../input/reading.js';
import type { Template } from './load.js';
import { Locator } from './locator.js';
import { optionsFor } from './options.js';
import { keepSpellings, plainValueOf } from './spelling.js';

export type Renderer = (data: unknown) => unknown;

/** Compiles one document into a function whose results are ready to be printed in `format`. */
export function createRenderer(template: Template, document: Document, command: Command, format: Format): Renderer {
  const options = optionsFor(template, document, command);
  const locator = new Locator(template, document);
  const compiled = locator.guard((value) => compile(value, options), plainValueOf(document));
  const render: Renderer = (data) => locator.guard(compiled, data);
  if (template.format === 'text') return (data) => (render(data) as string).slice(0, -1);
  return keepSpellings(render, document, options, format);
}
