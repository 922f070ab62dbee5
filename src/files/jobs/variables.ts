// @lazy
import { Problem } from '../../formats/problem.js';
import { assertParsed, variablesOf } from '../../formats/template/compile.js';
import { spotOf } from '../../formats/template/locate.js';
import { printable } from '../../formats/text.js';
import { Inclusions } from '../usage/included.js';
import type { Job } from './job.js';
import { checkListOutput, writeList } from './list.js';

/** Writes the data paths that the templates read. */
export async function listVariables(job: Job): Promise<void> {
  checkListOutput(job, '--variables');
  const own = job.loadTemplates().flatMap(({ compiled }) => compiled);
  const inclusions = new Inclusions(own, job.shelf, {
    skipped({ at, call }) {
      const reason = job.shelf ? 'its name is computed' : 'no --root allows it';
      job.listener.warn(new Problem(`What this file reads is not listed, as ${reason}`, spotOf(at, call)));
    },
    failed(problem) {
      throw problem;
    },
  });
  const documents = [...inclusions.documents];
  assertParsed(documents);
  await writeList(job, variablesOf(documents), (variables) =>
    variables.map(({ path, required }) => `${printable(path)}${required ? '' : ' (optional)'}`),
  );
}
