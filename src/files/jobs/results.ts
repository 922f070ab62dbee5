import { editionOf, Edition } from '../../formats/layout/edition.js';
import { isArray } from '../../syntax/plain.js';
import type { Template } from '../template/load.js';
import type { JobOptions } from './job.js';

/** The results that the value of a document stands for. */
export function split(value: unknown, { splits }: JobOptions): unknown[] {
  if (value === undefined) return [];
  return splits && isArray(value) ? value : [value];
}

/** What is to be printed of one render: values, or editions if the template's layout is kept. */
export function resultsOf({ compiled, layout }: Template, data: unknown, options: JobOptions): unknown[] {
  if (!layout) return compiled.flatMap((document) => split(document.render(data), options));
  const edition = editionOf(
    layout,
    compiled.map((document) => document.trace(data)),
  );
  if (!edition) return [];
  return options.splits ? edition.apart(true) : [edition];
}

/** The same, with no more than one document in each. `value` is that document's. */
export function singleResultsOf(...args: Parameters<typeof resultsOf>): { printed: unknown; value: unknown }[] {
  return resultsOf(...args).flatMap((result) =>
    result instanceof Edition
      ? result.apart(false).map((printed) => ({ printed, value: printed.values[0] }))
      : { printed: result, value: result },
  );
}

/** Whether one render of a template may have more than one result. */
export function mayHaveSeveral({ compiled, format }: Template, { splits }: JobOptions): boolean {
  return compiled.length > 1 || (splits === true && format !== 'text');
}
