import { formatOfName, isTableName } from '../../formats/format.js';
import { Problem, UsageError } from '../../formats/problem.js';
import { assertParsed } from '../../formats/template/compile.js';
import { writeTo } from '../output/destination.js';
import { Printer } from '../output/printer.js';
import { withheld, type Produce } from '../output/withheld.js';
import type { Template } from '../template/load.js';
import { audit } from './audit.js';
import type { Job } from './job.js';
import { renderFiles, writesManyFiles } from './many-files.js';
import { mayHaveSeveral, renderEach, type Use } from './results.js';

/** Renders the templates of a job, and writes the results. */
export async function render(job: Job): Promise<void> {
  const templates = job.loadTemplates();
  checkKeptFormat(job, templates);
  const { data } = job.gathered;
  for (const { compiled } of templates) assertParsed(compiled, data);
  if (!job.checkData() || !audit(job, templates)) return;
  warnOfTableName(job, templates);
  await (writesManyFiles(job) ? renderFiles(job, templates) : renderStream(job, templates));
}

/** Only a plain-text template can write a table. */
function warnOfTableName({ options: { output, format }, listener }: Job, templates: Template[]): void {
  if (format || !isTableName(output) || templates.every((template) => template.format === 'text')) return;
  const hint = `Name the format with -f, or write the table's lines as a list of strings under -f text.`;
  listener.warn(new Problem('This file will not be a table, as CSV is only read', { place: output, hint }));
}

async function renderStream(job: Job, templates: Template[]): Promise<void> {
  const { options, io, folder } = job;
  const { data } = job.gathered;
  const several = options.each !== undefined || folder !== undefined || mayHaveSeveral(templates[0]!, options);
  const printer = new Printer(
    job.formatOf(templates),
    several,
    folder === undefined ? templates[0]! : {},
    options.limits,
  );
  const printResults: Use = (template, results) => {
    printer.renewLimit();
    if (folder !== undefined) printer.restyle(template);
    for (const result of results) printer.print(result);
  };
  const print = (given: unknown): void | Promise<void> => renderEach(job, templates, given, printResults);

  const produce: Produce = async (write) => {
    const flush = (): Promise<void> => write(printer.take());
    if (options.each === undefined) await print(data);
    else await job.forEachRecord(options.each, { use: print, isFull: () => printer.isFull(), flush });
    printer.end();
    await flush();
  };
  const mayMisfitLate = options.each !== undefined && options.outputSchemas?.length;
  await writeTo(options.output, io, mayMisfitLate ? withheld(produce) : produce);
}

/** Refuses a job whose output cannot be an edit of its template. In a folder, a file that cannot be is printed afresh. */
export function checkKeptFormat(job: Job, [template]: Template[]): void {
  const { options, folder, pattern } = job;
  if (!options.keepsLayout || (folder !== undefined && writesManyFiles(job))) return;
  const own = folder === undefined ? template!.format : 'yaml';
  if (own === 'jsonl') throw new UsageError('--keep-layout needs a JSON or YAML template, not JSON Lines');

  // Plain text keeps its bytes anyway, whatever the output is called.
  const wanted = options.format ?? (own === 'text' ? own : formatOfName(options.output)) ?? own;
  if (wanted !== own) {
    throw new UsageError(`--keep-layout edits the template's text, so its format is ${own} and cannot be ${wanted}`);
  }
  if (own === 'json' && !pattern && (options.each !== undefined || options.splits)) {
    throw new UsageError('--keep-layout gives a JSON file for each result, and here there may be several', {
      hint: "Name a file for each, as in -o 'out/<< id >>.json'.",
    });
  }
}
