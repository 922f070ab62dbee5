import type { Limits } from '../../errors/fault.js';
import type { Format } from '../../formats/format.js';
import { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { Printer } from '../output/printer.js';
import { forEachRecord } from '../records/each.js';
import type { Template } from '../template/load.js';
import type { Job } from './job.js';
import { isMirrored, ownFormatOf } from './render.js';

type Checker = (data: unknown) => Problem[];

/** Reports every problem that rendering would meet, and writes nothing. */
export async function check(job: Job): Promise<void> {
  const { options, io, listener } = job;
  const report = (problem: Problem): void => listener.report(problem);
  const templates = job.loadTemplates(job.folder === undefined ? undefined : report);
  const { data } = job.gathered;
  for (const document of templates.flatMap(({ compiled }) => compiled)) document.syntaxProblems(data).forEach(report);

  const checkers = templates.map((template) =>
    checkerOf(template, isMirrored(job) ? ownFormatOf(job, template) : job.formatOf(templates), options.limits),
  );
  const problemsWith: Checker = (given) => checkers.flatMap((checker) => checker(given));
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

/** Finds the problems that a template has with some data, but for its syntax errors. */
function checkerOf(template: Template, format: Format, limits: Limits): Checker {
  const printer = new Printer(format, true, template, limits);

  function problemsOf(document: CompiledDocument, data: unknown): Problem[] {
    const problems = document.check(data);
    if (problems.length > 0 || document.program.syntaxErrors.length > 0) return problems;
    // A result may still be too large, or not fit the format.
    try {
      printer.print(document.render(data));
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
