// @lazy
import { limitProblem } from '../../formats/limits.js';
import { Trail } from '../../render/trace/trail.js';
import { assertParsed } from '../../formats/template/compile.js';
import { Explainer, linesOf, type Explained } from '../explain.js';
import { audit } from './audit.js';
import type { Job } from './job.js';
import { checkListOutput, writeList } from './list.js';

/** Writes where each value of the results came from. */
export async function explain(job: Job): Promise<void> {
  checkListOutput(job, '--explain');
  const templates = job.loadTemplates();
  const { data } = job.gathered;
  const documents = templates.flatMap(({ compiled }) => compiled);
  assertParsed(documents, data);
  if (!job.checkData() || !audit(job, templates)) return;

  const explainer = new Explainer(job.gathered, job.shelf);
  const { limits } = job.options;
  const trail = new Trail(limits);
  const values: Explained[] = [];
  let characters = 0;
  for (const document of documents) {
    const { result, origin } = job.mayWait ? await document.traceLater(data, trail) : document.trace(data, trail);
    try {
      for (const value of result === undefined ? [] : explainer.explain(origin)) {
        // Deep paths and many reads would fill the memory before the printer could count them.
        characters += leastLengthOf(value);
        if (characters > limits.characters) throw limitProblem('characters', limits, 'The output');
        values.push(value);
      }
    } catch (thrown) {
      // Working out what was read is held to the limits too.
      throw document.placed(thrown, data);
    }
  }
  await writeList(job, values, linesOf);
}

function leastLengthOf({ path, includedAt = [], reads }: Explained): number {
  const parts = [...includedAt, ...reads.flatMap((read) => [read.path, ...read.from, ...read.overrode])];
  return parts.reduce((sum, part) => sum + part.length, path.length);
}
