import { Problem } from '../../formats/problem.js';
import { inTurn } from '../../formats/template/compile.js';
import { noFiles } from '../output/folder.js';
import { Printer } from '../output/printer.js';
import type { Template } from '../template/load.js';
import { auditData } from './audit.js';
import type { Job } from './job.js';
import { checkKeptFormat } from './kept-format.js';
import { fileAdder, ownFormatOf, writesManyFiles } from './many-files.js';
import { renderEach, type Use } from './results.js';

/** Reports every problem that rendering would meet, and writes nothing. */
export async function check(job: Job): Promise<void> {
  const { options, io, listener } = job;
  const report = (problem: Problem): void => listener.report(problem);
  const templates = job.loadTemplates(job.folder === undefined ? undefined : report);
  checkKeptFormat(job, templates);
  const { data } = job.gathered;
  const syntaxProblems = templates.flatMap(({ compiled }) =>
    compiled.flatMap((document) => document.syntaxProblems(data)),
  );
  syntaxProblems.forEach(report);
  // What does not parse may read anything.
  if (syntaxProblems.length === 0 && templates.length === job.names.length) auditData(job, templates);

  const problemsWith = checkerOf(job, templates);
  if (options.each === undefined) return (await problemsWith(data)).forEach(report);

  await job.forEachRecord(options.each, {
    async use(record, place) {
      for (const { message, details } of await problemsWith(record)) {
        report(new Problem(message, { ...details, record: place() }));
      }
    },
    isFull: () => io.stderr.writableNeedDrain,
    flush: () => new Promise((resolve) => io.stderr.write('', () => resolve())),
    skip: report,
  });
}

/** Finds the problems that the templates have with some data, but for their syntax errors. */
function checkerOf(job: Job, templates: Template[]): (data: unknown) => Promise<Problem[]> {
  const files = job.pattern && noFiles(job.pattern.folder);
  const isApart = writesManyFiles(job);
  const tryPrinting: Use = (template, results) => {
    const format = isApart ? ownFormatOf(job, template) : job.formatOf(templates);
    const printer = new Printer(format, true, template, job.options.limits);
    for (const result of results) printer.print(result);
  };

  /** A render comes first, as it is quicker than a check, and its result may still not fit the output. */
  async function problemsOf(template: Template, data: unknown): Promise<Problem[]> {
    const isParsed = template.compiled.every(({ program }) => program.syntaxErrors.length === 0);
    let first: Problem[] = [];
    try {
      if (isParsed) {
        await renderEach(job, [template], data, files ? fileAdder(job, data, files) : tryPrinting);
        return [];
      }
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      first = [thrown];
    }
    const found = job.mayWait
      ? await inTurn(template.compiled, (document) => document.checkLater(data))
      : template.compiled.map((document) => document.check(data));
    const all = found.flat();
    return all.length > 0 ? all : first;
  }

  return async (data) => {
    const problems = [];
    for (const template of templates) problems.push(await problemsOf(template, data));
    return withoutShared(problems);
  };
}

/** A mistake in a file that several templates include stands once, and counts the others. */
function withoutShared(ofTemplates: Problem[][]): Problem[] {
  const firsts = new Map<string, { problem: Problem; templates: Set<Problem[]> }>();
  const kept = ofTemplates.flatMap((ofTemplate) =>
    ofTemplate.filter((problem) => {
      const { source, span, callers = [] } = problem.details;
      if (callers.length === 0) return true;
      const mistake = JSON.stringify([source?.name, span, problem.message]);
      const first = firsts.get(mistake) ?? { problem, templates: new Set() };
      firsts.set(mistake, first);
      return first.templates.add(ofTemplate).size === 1;
    }),
  );
  for (const { problem, templates } of firsts.values()) {
    if (templates.size > 1) problem.addNote(`${templates.size} templates meet this.`);
  }
  return kept;
}
