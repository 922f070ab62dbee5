// @lazy findings
import { toFileFinding } from '../api/file-error.js';
import { inspect } from '../findings/inspect.js';
import { STANDARD } from '../io.js';
import { writeTo } from '../output/destination.js';
import { Printer } from '../output/printer.js';
import { warnOfData } from './audit.js';
import type { Job } from './job.js';

/** So many records show what the others are like. */
const MOST_SAMPLES = 1000;

/** Reports what analysis finds. It renders nothing, and writes no file. */
export async function lint(job: Job): Promise<void> {
  const { options, listener, pattern, io } = job;
  const samples = options.each === undefined ? [job.gathered.data] : await firstRecords(job, options.each);
  const { problems, templates } = inspect(job, { samples, others: pattern?.documents, isStrict: options.isStrict });
  warnOfData(job, templates);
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

async function firstRecords(job: Job, file: string): Promise<unknown[]> {
  const records: unknown[] = [];
  await job.forEachRecord(file, {
    use: (record) => void (records.length < MOST_SAMPLES && records.push(record)),
    isFull: () => false,
    flush: () => Promise.resolve(),
  });
  return records;
}
