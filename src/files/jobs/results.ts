import { isArray } from '../../syntax/plain.js';
import type { Template } from '../template/load.js';
import type { JobOptions } from './job.js';

/** The results that the value of a document stands for. */
export function split(value: unknown, { splits }: JobOptions): unknown[] {
  if (value === undefined) return [];
  return splits && isArray(value) ? value : [value];
}

export function resultsOf(template: Template, data: unknown, options: JobOptions): unknown[] {
  return template.compiled.flatMap((document) => split(document.render(data), options));
}

/** Whether one render of a template may have more than one result. */
export function mayHaveSeveral({ compiled, format }: Template, { splits }: JobOptions): boolean {
  return compiled.length > 1 || (splits === true && format !== 'text');
}
