// @lazy
import { formatOfName } from '../../formats/format.js';
import { Problem, UsageError } from '../../formats/problem.js';
import { assertParsed, variablesOf, type CompiledDocument } from '../../formats/template/compile.js';
import { spotOf } from '../../formats/template/locate.js';
import { printable } from '../../formats/text.js';
import { writeTo } from '../output/destination.js';
import { Printer } from '../output/printer.js';
import { Inclusions } from '../usage/included.js';
import { inputsOfProject } from '../usage/inputs.js';
import { notesOn } from '../usage/notes.js';
import type { Job } from './job.js';
import { checkListOutput, writeList } from './list.js';

/** Writes the data paths that the templates read. */
export async function listVariables(job: Job): Promise<void> {
  checkListOutput(job, '--variables');
  const { inclusions } = readersOf(job);
  await writeList(job, variablesOf([...inclusions.documents]), (variables) =>
    variables.map(({ path, required }) => `${printable(path)}${required ? '' : ' (optional)'}`),
  );
}

/** Writes a JSON Schema of that data. */
export async function describeInputs(job: Job): Promise<void> {
  checkListOutput(job, '--inputs', 'schema');
  const { options, gathered, io } = job;
  const format = options.format ?? formatOfName(options.output) ?? 'json';
  if (format === 'text') throw new UsageError('--inputs gives a schema, which is JSON or YAML and no plain text');
  const { own, inclusions, isComplete } = readersOf(job);
  const notes = notesOn(job, own, inclusions);
  // Data that is rendered itself may read any other.
  const isAllKnown = isComplete && !notes.rendersData;
  if (options.isStrict && !isAllKnown)
    job.listener.warn(new Problem('No object is closed, as not all that is read is known'));
  const printer = new Printer(format, false, {}, options.limits);
  printer.print(inputsOfProject(gathered, notes, options.isStrict && isAllKnown));
  await writeTo(options.output, io, (write) => write(printer.take()));
}

/** The documents of the templates, and those that they include. */
function readersOf(job: Job): { own: CompiledDocument[]; inclusions: Inclusions; isComplete: boolean } {
  const own = job.loadTemplates().flatMap(({ compiled }) => compiled);
  let isComplete = true;
  const inclusions = new Inclusions(own, job.shelf, {
    skipped({ at, call }) {
      isComplete = false;
      const reason = job.shelf ? 'its name is computed' : 'no --root allows it';
      job.listener.warn(new Problem(`What this file reads is not listed, as ${reason}`, spotOf(at, call)));
    },
    failed(problem) {
      throw problem;
    },
  });
  assertParsed([...inclusions.documents]);
  return { own, inclusions, isComplete };
}
