import type { Format } from '../../formats/format.js';
import { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { noFiles } from '../output/folder.js';
import type { NamePattern } from '../output/pattern.js';
import { Printer } from '../output/printer.js';
import { forEachRecord } from '../records/each.js';
import type { Template } from '../template/load.js';
import type { Job, JobOptions } from './job.js';
import { checkKeptFormat } from './kept-format.js';
import { addFiles, ownFormatOf, writesManyFiles } from './many-files.js';
import { split } from './results.js';

type Checker = (data: unknown) => Problem[];

/** Reports every problem that rendering would meet, and writes nothing. */
export async function check(job: Job): Promise<void> {
  const { options, io, listener } = job;
  const report = (problem: Problem): void => listener.report(problem);
  const templates = job.loadTemplates(job.folder === undefined ? undefined : report);
  checkKeptFormat(job, templates);
  const { data } = job.gathered;
  for (const document of templates.flatMap(({ compiled }) => compiled)) document.syntaxProblems(data).forEach(report);

  const checkers = templates.map((template) =>
    checkerOf(template, writesManyFiles(job) ? ownFormatOf(job, template) : job.formatOf(templates), options),
  );
  const checkNames = job.pattern && namesCheckerOf(job, job.pattern, templates);
  const problemsWith: Checker = (given) => {
    const problems = checkers.flatMap((checker) => checker(given));
    return problems.length === 0 && checkNames ? checkNames(given) : problems;
  };
  if (options.each === undefined) return problemsWith(data).forEach(report);

  await forEachRecord(options.each, data, options, io, {
    progress: listener.progress,
    use(record, place) {
      for (const { message, details } of problemsWith(record))
        report(new Problem(message, { ...details, record: place() }));
    },
    isFull: () => io.stderr.writableNeedDrain,
    flush: () => new Promise((resolve) => io.stderr.write('', () => resolve())),
    skip: report,
  });
}

/** Finds the first result whose file cannot be named. */
function namesCheckerOf(job: Job, { folder }: NamePattern, templates: Template[]): Checker {
  const files = noFiles(folder);
  const parsed = templates.filter(({ compiled }) => compiled.every(({ program }) => program.syntaxErrors.length === 0));
  return (data) => {
    try {
      addFiles(job, parsed, data, files);
      return [];
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      return [thrown];
    }
  };
}

/** Finds the problems that a template has with some data, but for its syntax errors. */
function checkerOf(template: Template, format: Format, options: JobOptions): Checker {
  const printer = new Printer(format, true, template, options.limits);

  function problemsOf(document: CompiledDocument, data: unknown): Problem[] {
    const problems = document.check(data);
    if (problems.length > 0 || document.program.syntaxErrors.length > 0) return problems;
    // A result may still be too large, or not fit the format.
    try {
      for (const result of split(document.render(data), options)) printer.print(result);
      printer.take();
      return [];
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      return [thrown];
    }
  }

  return (data) => {
    printer.renewLimit();
    return template.compiled.flatMap((document) => problemsOf(document, data));
  };
}
