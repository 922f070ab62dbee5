import { join, relative } from 'node:path';
import { extensionOf, formatOfName, type Format } from '../../formats/format.js';
import { Problem, UsageError } from '../../formats/problem.js';
import { STANDARD } from '../io.js';
import { writeFiles, type Inputs, type OutputFile } from '../output/folder.js';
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

/** The folder that the files go to. */
export function outputFolderOf({ options, pattern }: Job): string {
  if (options.each !== undefined && !pattern) {
    throw new UsageError('With --each, every record would replace the same files in the output folder', {
      hint: "Name a folder for each record, as in -o 'out/<< id >>/', or one file for all.",
    });
  }
  return pattern?.folder ?? options.output;
}

export function inputsOf(job: Job): Inputs {
  const wasRead = (file: string): boolean => [job.shelf?.read, job.checks?.referred].some((all) => all?.has(file));
  return { named: [...job.names, ...job.dataFiles], wasRead };
}

export async function renderFiles(job: Job, templates: Template[]): Promise<void> {
  const { each } = job.options;
  const { data } = job.gathered;
  const produce = async (add: (file: OutputFile) => Promise<void>): Promise<void> => {
    const use = async (given: unknown): Promise<void> => {
      for (const file of await filesOf(job, templates, given)) await add(file);
    };
    if (each === undefined) return use(data);
    await job.forEachRecord(each, { use, isFull: () => false, flush: () => Promise.resolve() });
  };
  await writeFiles(outputFolderOf(job), job.io, produce, inputsOf(job));
}

/** The files that the templates give with `data`. */
export async function filesOf(job: Job, templates: Template[], data: unknown): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  await renderEach(job, templates, data, fileAdder(job, data, files));
  return files;
}

function fileAdder(job: Job, data: unknown, files: OutputFile[]): Use {
  const { pattern } = job;
  if (pattern && !pattern.isOfFolders) return resultAdder(job, data, pattern, files);
  const folder = pattern?.nameFor(data) ?? '.';
  return (template, results) => {
    if (results.length === 0) return;
    const format = ownFormatOf(job, template);
    const printer = new Printer(format, mayHaveSeveral(template, job.options), template, job.options.limits);
    for (const result of results) printer.print(result);
    printer.end();
    const name = join(folder, renamed(relative(job.folder!, template.source.name), template, format));
    files.push({ name, chunks: printer.take() });
  };
}

function resultAdder(job: Job, data: unknown, pattern: NamePattern, files: OutputFile[]): Use {
  return (template, results) => {
    let { characters: room } = job.options.limits;
    for (const { printed, value } of singleResultsOf(results)) {
      const name = nameOfResult(job, pattern, data, value);
      const printer = new Printer(ownFormatOf(job, template, name), false, template, job.options.limits);
      // The files of one render share its limit.
      printer.renewLimit(room);
      printer.print(printed);
      room = printer.room;
      files.push({ name, chunks: printer.take() });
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
function ownFormatOf({ options }: Job, { format }: Template, name = ''): Format {
  return format === 'text' ? format : (options.format ?? formatOfName(name) ?? format);
}

/** A file whose format changes gets the extension of the new one. */
function renamed(path: string, template: Template, format: Format): string {
  if (format === template.format || format === 'text' || !formatOfName(path)) return path;
  return `${path.slice(0, -extensionOf(path).length)}.${format}`;
}
