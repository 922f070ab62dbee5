import { Locator } from '../../formats/locator.js';
import { plainValueOf } from '../../formats/spelling.js';
import { compile, type Variable } from '../../index.js';
import type { TemplateOptions } from '../job.js';
import type { Template } from './load.js';
import { optionsFor } from './options.js';

/** The data paths that any document reads, each once. */
export function variablesOf(template: Template, command: TemplateOptions): Variable[] {
  const required = new Map<string, boolean>();
  for (const document of template.documents) {
    const options = optionsFor(template, document, command);
    const list = (value: unknown): readonly Variable[] => compile(value, options).variables;
    for (const variable of new Locator(template, document).guard(list, plainValueOf(document))) {
      required.set(variable.path, required.get(variable.path) === true || variable.required);
    }
  }
  return Array.from(required, ([path, isRequired]) => ({ path, required: isRequired }));
}
