// @lazy
import { Problem, problemsIn } from '../../formats/problem.js';
import { inTurn } from '../../formats/template/compile.js';
import { tryName } from '../output/destination.js';
import { tryFiles, type Trial } from '../output/folder.js';
import { Printer } from '../output/printer.js';
import type { Template } from '../template/load.js';
import { audit } from './audit.js';
import type { Job } from './job.js';
import { checkKeptFormat } from './render.js';
import { filesOf, inputsOf, outputFolderOf, writesManyFiles } from './many-files.js';
import { renderEach, type Use } from './results.js';

/** Finds the problems that the templates have with some data, but for their syntax errors. */
type Checker = (data: unknown) => Promise<Problem[]>;

/** Reports every problem that rendering would meet, and writes nothing. */
export async function check(job: Job): Promise<void> {
  const { options, listener } = job;
  const report = (problem: Problem): void => listener.report(problem);
  const templates = job.loadTemplates(job.folder === undefined ? undefined : report);
  checkKeptFormat(job, templates);
  const { data } = job.gathered;
  const syntaxProblems = withoutShared(
    templates.map(({ compiled }) => compiled.flatMap((document) => document.syntaxProblems(data))),
  );
  syntaxProblems.forEach(report);
  job.checkData();
  // What does not parse may read anything.
  if (syntaxProblems.length === 0 && templates.length === job.names.length) audit(job, templates);

  const trial = writesManyFiles(job) ? tryFiles(outputFolderOf(job), inputsOf(job)) : undefined;
  const problemsWith = checkerOf(job, templates, trial, new Set(syntaxProblems.map(mistakeOf)));
  if (options.each === undefined) (await problemsWith(data)).forEach(report);
  else await checkRecords(job, options.each, problemsWith);
  if (trial) trial.end();
  else tryName(options.output);
}

function checkRecords(job: Job, file: string, problemsWith: Checker): Promise<void> {
  const { io, listener } = job;
  const report = (problem: Problem): void => listener.report(problem);
  return job.forEachRecord(file, {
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

/** `trial` takes the names of the output, if that is many files. `told` are the mistakes that have been reported. */
function checkerOf(job: Job, templates: Template[], trial: Trial | undefined, told: Set<string>): Checker {
  const tryPrinting: Use = (template, results) => {
    const printer = new Printer(job.formatOf(templates), true, template, job.options.limits);
    for (const result of results) printer.print(result);
  };

  /** A render comes first, as it is quicker than a check, and its result may still not fit the output. */
  async function problemsOf(template: Template, data: unknown): Promise<Problem[]> {
    const isParsed = template.compiled.every(({ program }) => program.syntaxErrors.length === 0);
    let first: Problem[] = [];
    try {
      if (isParsed) {
        if (trial) for (const { name } of await filesOf(job, [template], data)) trial.add(name);
        else await renderEach(job, [template], data, tryPrinting);
        return [];
      }
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      first = problemsIn(thrown);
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
    return withoutShared(problems).filter((problem) => !told.has(mistakeOf(problem)));
  };
}

function mistakeOf({ message, details }: Problem): string {
  return JSON.stringify([details.source?.name, details.span, message]);
}

/** A mistake in a file that several templates include or use stands once, and counts the others. */
function withoutShared(ofTemplates: Problem[][]): Problem[] {
  const firsts = new Map<string, { problem: Problem; templates: Set<Problem[]> }>();
  const kept = ofTemplates.flatMap((ofTemplate) =>
    ofTemplate.filter((problem) => {
      if (!problem.details.source) return true;
      const mistake = mistakeOf(problem);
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
