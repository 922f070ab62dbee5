import { join, relative } from 'node:path';
import { extensionOf, formatOfName, type Format } from '../../formats/format.js';
import { Problem, UsageError } from '../../formats/problem.js';
import { STANDARD } from '../io.js';
import { writeFiles, type Files } from '../output/folder.js';
import type { NamePattern } from '../output/pattern.js';
import { Printer } from '../output/printer.js';
import { isFolder } from '../template/folder.js';
import type { Template } from '../template/load.js';
import type { Job } from './job.js';
import { mayHaveSeveral, renderEach, singleResultsOf, type Use } from './results.js';

/** Whether the output is a pattern or a folder. A folder goes to a folder, unless that is named like a file. */
export function writesManyFiles({ folder, pattern, options: { output } }: Job): boolean {
  if (pattern) return true;
  if (folder === undefined || output === STANDARD) return false;
  return isFolder(output) || !(formatOfName(output) || /^\/dev\/(?:std(?:out|err)$|null$|fd\/)/.test(output));
}

export async function renderFiles(job: Job, templates: Template[]): Promise<void> {
  const { options, io, pattern } = job;
  const { data } = job.gathered;
  if (options.each !== undefined && !pattern) {
    throw new UsageError('With --each, every record would replace the same files in the output folder', {
      hint: "Name a folder for each record, as in -o 'out/<< id >>/', or one file for all.",
    });
  }
  const produce = async (files: Files): Promise<void> => {
    const use = (given: unknown): void | Promise<void> =>
      renderEach(job, templates, given, fileAdder(job, given, files));
    if (options.each === undefined) return use(data);
    await job.forEachRecord(options.each, { use, isFull: () => false, flush: () => Promise.resolve() });
  };
  await writeFiles(pattern?.folder ?? options.output, io, produce, [...job.names, ...job.dataFiles]);
}

/** Makes files of the results that `data` has given. */
export function fileAdder(job: Job, data: unknown, files: Files): Use {
  const { pattern } = job;
  if (pattern && !pattern.isOfFolders) return resultAdder(job, data, pattern, files);
  const folder = pattern?.nameFor(data) ?? '.';
  return (template, results) => {
    if (results.length === 0) return;
    const format = ownFormatOf(job, template);
    const printer = new Printer(format, mayHaveSeveral(template, job.options), template, job.options.limits);
    for (const result of results) printer.print(result);
    printer.end();
    files.add(join(folder, renamed(relative(job.folder!, template.source.name), template, format)), printer.take());
  };
}

function resultAdder(job: Job, data: unknown, pattern: NamePattern, files: Files): Use {
  return (template, results) => {
    let { characters: room } = job.options.limits;
    for (const { printed, value } of singleResultsOf(results)) {
      const name = nameOfResult(job, pattern, data, value);
      const printer = new Printer(ownFormatOf(job, template, name), false, template, job.options.limits);
      // The files of one render share its limit.
      printer.renewLimit(room);
      printer.print(printed);
      room = printer.room;
      files.add(name, printer.take());
    }
  };
}

function nameOfResult({ options }: Job, pattern: NamePattern, data: unknown, result: unknown): string {
  try {
    return pattern.nameFor(data, result);
  } catch (thrown) {
    if (thrown instanceof Problem && thrown.details.error?.code === 'MISSING' && options.each === undefined) {
      thrown.details.flagNote = 'For a file for each item of a list, that list must be the whole result, with --split.';
    }
    throw thrown;
  }
}

/** The format of a template that has an output file to itself. `name` is that file's, if the user chose it. */
export function ownFormatOf({ options }: Job, { format }: Template, name = ''): Format {
  return format === 'text' ? format : (options.format ?? formatOfName(name) ?? format);
}

/** A file whose format changes gets the extension of the new one. */
function renamed(path: string, template: Template, format: Format): string {
  if (format === template.format || format === 'text' || !formatOfName(path)) return path;
  return `${path.slice(0, -extensionOf(path).length)}.${format}`;
}
