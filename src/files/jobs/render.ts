import { relative } from 'node:path';
import { extensionOf, formatOfName, type Format } from '../../formats/format.js';
import { UsageError } from '../../formats/problem.js';
import { assertParsed } from '../../formats/template/compile.js';
import { STANDARD } from '../io.js';
import { writeTo } from '../output/destination.js';
import { writeFiles } from '../output/folder.js';
import { Printer } from '../output/printer.js';
import { forEachRecord } from '../records/each.js';
import { isFolder } from '../template/folder.js';
import type { Template } from '../template/load.js';
import type { Job } from './job.js';

/** Renders the templates of a job, and writes the results. */
export async function render(job: Job): Promise<void> {
  const templates = job.loadTemplates();
  const { data } = job.gathered;
  for (const { compiled } of templates) assertParsed(compiled, data);
  await (isMirrored(job) ? renderTree(job, templates) : renderStream(job, templates));
}

/** A folder goes to a folder, unless the output is named like one file of documents. */
export function isMirrored({ folder, options: { output } }: Job): boolean {
  if (folder === undefined || output === STANDARD) return false;
  return isFolder(output) || !(formatOfName(output) || /^\/dev\/(?:std(?:out|err)$|null$|fd\/)/.test(output));
}

/** The value of each document that is not omitted. */
function resultsOf(template: Template, data: unknown): unknown[] {
  return template.compiled.map((document) => document.render(data)).filter((result) => result !== undefined);
}

async function renderStream(job: Job, templates: Template[]): Promise<void> {
  const { options, io, folder } = job;
  const { data } = job.gathered;
  const several = options.each !== undefined || folder !== undefined || templates[0]!.compiled.length > 1;
  const printer = new Printer(
    job.formatOf(templates),
    several,
    folder === undefined ? templates[0]! : {},
    options.limits,
  );
  const print = (given: unknown): void => {
    for (const template of templates) {
      printer.renewLimit();
      if (folder !== undefined) printer.restyle(template);
      for (const document of template.compiled) printer.print(document.render(given));
    }
  };

  await writeTo(options.output, io, async (write) => {
    const flush = (): Promise<void> => write(printer.take());
    if (options.each === undefined) print(data);
    else {
      const consumer = { progress: job.listener.progress, use: print, isFull: () => printer.isFull(), flush };
      await forEachRecord(options.each, data, options, io, consumer);
    }
    printer.end();
    await flush();
  });
}

async function renderTree(job: Job, templates: Template[]): Promise<void> {
  const { options, io } = job;
  if (options.each !== undefined) {
    throw new UsageError('With --each, every record would replace the same files in the output folder', {
      hint: "Name a file for each result, as in -o 'out/<< id >>.yaml', or one file for all.",
    });
  }
  const produce: Parameters<typeof writeFiles>[2] = (files) => {
    for (const template of templates) {
      const results = resultsOf(template, job.gathered.data);
      if (results.length === 0) continue;
      const format = ownFormatOf(job, template);
      const printer = new Printer(format, template.compiled.length > 1, template, options.limits);
      for (const result of results) printer.print(result);
      printer.end();
      files.add(renamed(relative(job.folder!, template.source.name), template, format), printer.take());
    }
  };
  await writeFiles(options.output, io, produce, [...job.names, ...job.dataFiles]);
}

/** The format of a template that has an output file to itself. */
export function ownFormatOf({ options }: Job, { format }: Template): Format {
  return format === 'text' ? format : (options.format ?? format);
}

/** A file whose format changes gets the extension of the new one. */
function renamed(path: string, template: Template, format: Format): string {
  if (format === template.format || format === 'text' || !formatOfName(path)) return path;
  return `${path.slice(0, -extensionOf(path).length)}.${format}`;
}
