import { assertParsed } from '../../formats/template/compile.js';
import { linesOf } from '../explain/lines.js';
import { Explainer, type Explained } from '../explain/sources.js';
import { auditData } from './audit.js';
import type { Job } from './job.js';
import { checkListOutput, writeList } from './list.js';

/** Writes where each value of the results came from. */
export async function explain(job: Job): Promise<void> {
  checkListOutput(job, '--explain');
  const templates = job.loadTemplates();
  const { data } = job.gathered;
  const documents = templates.flatMap(({ compiled }) => compiled);
  assertParsed(documents, data);
  if (!auditData(job, templates)) return;

  const explainer = new Explainer(job.gathered);
  const values: Explained[] = [];
  for (const document of documents) {
    const { result, origin } = job.mayWait ? await document.traceLater(data) : document.trace(data);
    try {
      if (result !== undefined) for (const value of explainer.explain(origin)) values.push(value);
    } catch (thrown) {
      // Working out what was read is held to the limits too.
      throw document.placed(thrown, data);
    }
  }
  await writeList(job, values, linesOf);
}
