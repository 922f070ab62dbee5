import { editionOf, Edition } from '../../formats/layout/edition.js';
import type { Layout } from '../../formats/layout/layout.js';
import { inTurn } from '../../formats/template/compile.js';
import type { Traced } from '../../render/trace/trace.js';
import type { Template } from '../template/load.js';
import type { Job, JobOptions } from './job.js';

/** Takes what is to be printed of one render of a template: values, or editions if its layout is kept. */
export type Use = (template: Template, results: unknown[]) => void;

/** Renders the templates in turn. Only a job that may have to wait gives a promise, as waiting slows a stream down. */
export function renderEach(job: Job, templates: Template[], data: unknown, use: Use): void | Promise<void> {
  if (job.mayWait) return renderEachLater(job, templates, data, use);
  for (const template of templates) {
    const { compiled, layout } = template;
    const results = layout
      ? editionsOf(
          layout,
          compiled.map((document) => document.trace(data)),
          job.options,
        )
      : valuesOf(
          template,
          compiled.map((document) => document.render(data)),
          job.options,
        );
    use(template, results);
  }
}

async function renderEachLater({ options }: Job, templates: Template[], data: unknown, use: Use): Promise<void> {
  for (const template of templates) {
    const { compiled, layout } = template;
    const results = layout
      ? editionsOf(layout, await inTurn(compiled, (document) => document.traceLater(data)), options)
      : valuesOf(template, await inTurn(compiled, (document) => document.renderLater(data)), options);
    use(template, results);
  }
}

function valuesOf({ watch }: Template, values: unknown[], { splits }: JobOptions): unknown[] {
  watch?.(values[0]);
  const present = values.includes(undefined) ? values.filter((value) => value !== undefined) : values;
  return splits ? present.flat() : present;
}

function editionsOf(layout: Layout, traces: Traced[], { splits }: JobOptions): Edition[] {
  const edition = editionOf(layout, traces);
  if (!edition) return [];
  return splits ? edition.apart(true) : [edition];
}

/** Results with no more than one document in each. `value` is that document's. */
export function singleResultsOf(results: unknown[]): { printed: unknown; value: unknown }[] {
  return results.flatMap((result) =>
    result instanceof Edition
      ? result.apart(false).map((printed) => ({ printed, value: printed.values[0] }))
      : { printed: result, value: result },
  );
}

/** Whether one render of a template may have more than one result. */
export function mayHaveSeveral({ compiled, format }: Template, { splits }: JobOptions): boolean {
  return compiled.length > 1 || (splits === true && format !== 'text');
}
