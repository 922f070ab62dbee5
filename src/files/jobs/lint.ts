// @lazy findings
import type { Problem } from '../../formats/problem.js';
import { toFileFinding } from '../api/file-error.js';
import { inspect } from '../findings/inspect.js';
import { STANDARD } from '../io.js';
import { writeTo } from '../output/destination.js';
import { Printer } from '../output/printer.js';
import { warnOfData } from './audit.js';
import type { Job } from './job.js';

/** So many records show what the others are like. */
const MOST_SAMPLES = 1000;

export type Audience = Pick<Job, 'options' | 'io' | 'listener'>;

/** Reports what analysis finds. It renders nothing, and writes no file. */
export async function lint(job: Job): Promise<void> {
  await printFindings(findingsOf(job, await samplesOf(job)), job);
}

export function findingsOf(job: Job, samples: unknown[]): Problem[] {
  const { options, pattern } = job;
  const { problems, templates } = inspect(job, {
    samples,
    others: pattern?.documents,
    isStrict: options.isStrict,
    splits: options.splits,
  });
  warnOfData(job, templates);
  return problems;
}

export async function printFindings(problems: Problem[], { options, listener, io }: Audience): Promise<void> {
  if (problems.length > 0) listener.fail();
  if (options.format === 'json' || options.format === 'jsonl') {
    const findings = problems.map((problem) => toFileFinding(problem, options.template));
    const printer = new Printer(options.format, false, {}, options.limits);
    for (const value of options.format === 'json' ? [findings] : findings)
      printer.print(JSON.parse(JSON.stringify(value)));
    return writeTo(STANDARD, io, (write) => write(printer.take()));
  }
  for (const problem of problems) {
    if (problem.details.finding!.severity === 'error') listener.report(problem);
    else listener.warn(problem);
  }
}

/** The data, or the first records. An editor asks at every keystroke, and so does not read on to check the others. */
export async function samplesOf(job: Job, most = MOST_SAMPLES): Promise<unknown[]> {
  const { each, desk } = job.options;
  if (each === undefined) return [job.gathered.data];
  const records: unknown[] = [];
  await job.forEachRecord(each, {
    use: (record) => void (records.length < most && records.push(record)),
    isFull: () => false,
    flush: () => Promise.resolve(),
    hasEnough: () => desk !== undefined && records.length >= most,
  });
  return records;
}
