import { formatOfName } from '../../formats/format.js';
import { UsageError } from '../../formats/problem.js';
import { assertParsed, variablesOf } from '../../formats/template/compile.js';
import { printable } from '../../formats/text.js';
import { writeTo } from '../output/destination.js';
import { Printer } from '../output/printer.js';
import type { Job } from './job.js';

/** Writes the data paths that the templates read. */
export async function listVariables(job: Job): Promise<void> {
  const { options, io } = job;
  if (job.pattern) throw new UsageError('--variables gives one list, so --output cannot have placeholders');
  const documents = job.loadTemplates().flatMap(({ compiled }) => compiled);
  assertParsed(documents);
  const variables = variablesOf(documents);
  const format = options.format ?? formatOfName(options.output) ?? 'text';
  const lines = variables.map(({ path, required }) => `${printable(path)}${required ? '' : ' (optional)'}`);

  const printer = new Printer(format, false, {}, options.limits);
  printer.print(format === 'text' ? lines : variables);
  await writeTo(options.output, io, (write) => write(printer.take()));
}
