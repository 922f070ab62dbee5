import { formatOfName } from '../../formats/format.js';
import { Problem, UsageError } from '../../formats/problem.js';
import { assertParsed, variablesOf } from '../../formats/template/compile.js';
import { spotOf } from '../../formats/template/locate.js';
import { printable } from '../../formats/text.js';
import { writeTo } from '../output/destination.js';
import { Printer } from '../output/printer.js';
import { withIncluded } from '../usage/included.js';
import type { Job } from './job.js';

/** Writes the data paths that the templates read. */
export async function listVariables(job: Job): Promise<void> {
  const { options, io } = job;
  if (job.pattern) throw new UsageError('--variables gives one list, so --output cannot have placeholders');
  const own = job.loadTemplates().flatMap(({ compiled }) => compiled);
  const documents = withIncluded(own, job.shelf, {
    unknown({ at, call }) {
      const reason = job.shelf ? 'its name is computed' : 'no --root allows it';
      job.listener.warn(new Problem(`What this file reads is not listed, as ${reason}`, spotOf(at, call)));
      return [];
    },
    failed(problem) {
      throw problem;
    },
  });
  assertParsed(documents);
  const variables = variablesOf(documents);
  const format = options.format ?? formatOfName(options.output) ?? 'text';
  const lines = variables.map(({ path, required }) => `${printable(path)}${required ? '' : ' (optional)'}`);

  const printer = new Printer(format, false, {}, options.limits);
  printer.print(format === 'text' ? lines : variables);
  await writeTo(options.output, io, (write) => write(printer.take()));
}
