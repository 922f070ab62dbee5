import { formatOfName } from '../../formats/format.js';
import { Edition, editionOf, LayoutTrail, type Layout } from '../../formats/layout/edition.js';
import { inTurn } from '../../formats/template/compile.js';
import type { Traced } from '../../render/trace/trace.js';
import type { Template } from '../template/load.js';
import type { Job, JobOptions } from './job.js';

/** Takes what is to be printed of one render of a template: values, or editions if its layout is kept. */
export type Use = (template: Template, results: unknown[]) => void;

/** Renders the templates in turn. Only a job that may have to wait gives a promise, as waiting slows a stream down. */
export function renderEach(job: Job, templates: Template[], data: unknown, use: Use): void | Promise<void> {
  if (job.options.outputSchemas?.length) return renderEachChecked(job, templates, data, use);
  if (job.mayWait) return renderEachLater(job, templates, data, use);
  for (const template of templates) use(template, resultsOf(template, data, job.options));
}

async function renderEachLater({ options }: Job, templates: Template[], data: unknown, use: Use): Promise<void> {
  for (const template of templates) use(template, await resultsLater(template, data, options));
}

/** No result is used unless all fit. */
async function renderEachChecked(job: Job, templates: Template[], data: unknown, use: Use): Promise<void> {
  const { options, mayWait, pattern } = job;
  const all = [];
  for (const template of templates) {
    const draws = job.language.settings.sequence?.fork();
    const results = mayWait ? await resultsLater(template, data, options) : resultsOf(template, data, options);
    const format = pattern
      ? (options.format ?? formatOfName(options.output) ?? template.format)
      : job.formatOf([template]);
    const values = results.flatMap((result) => (result instanceof Edition ? result.values : [result]));
    all.push({ template, results, values, draws, isYaml: format === 'yaml' });
  }
  await job.checks!.assertResultsFit(all, data, { mayWait, splits: options.splits === true });
  for (const { template, results } of all) use(template, results);
}

function resultsOf(template: Template, data: unknown, options: JobOptions): unknown[] {
  const { compiled, layout } = template;
  if (!layout) {
    const values = compiled.map((document) => document.render(data));
    return valuesOf(template, values, options);
  }
  const trail = new LayoutTrail(options.limits);
  const traces = compiled.map((document) => document.trace(data, trail));
  return editionsOf(layout, traces, options);
}

async function resultsLater(template: Template, data: unknown, options: JobOptions): Promise<unknown[]> {
  const { compiled, layout } = template;
  if (!layout) return valuesOf(template, await inTurn(compiled, (document) => document.renderLater(data)), options);
  const trail = new LayoutTrail(options.limits);
  return editionsOf(layout, await inTurn(compiled, (document) => document.traceLater(data, trail)), options);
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
