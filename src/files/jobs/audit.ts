import { Problem } from '../../formats/problem.js';
import { Program } from '../../render/program.js';
import type { Template } from '../template/load.js';
import { falseTexts } from '../usage/false-text.js';
import { candidatesFor, withIncluded } from '../usage/included.js';
import { templatesAmongData } from '../usage/mistaken.js';
import { ReadTree } from '../usage/read-tree.js';
import { unreadKeys } from '../usage/unread.js';
import type { Job } from './job.js';

/** Compares the data with what the templates could read. Tells whether the job may go on. */
export function auditData(job: Job, templates: Template[]): boolean {
  const { options, listener, language } = job;
  const { provenance } = job.gathered;
  if (options.syntax !== 'shell') for (const warning of falseTexts(job.gathered)) listener.warn(warning);
  if (options.isStrict) {
    const problems = unreadKeys(provenance, readTreeOf(job, templates));
    for (const problem of problems) listener.report(problem);
    return problems.length === 0;
  }
  try {
    const warnings = templatesAmongData(provenance.layers, templates, language, () => readTreeOf(job, templates));
    for (const warning of warnings) listener.warn(warning);
  } catch (thrown) {
    // A warning that cannot be worked out is no reason to fail.
    if (!(thrown instanceof Problem)) throw thrown;
  }
  return true;
}

function readTreeOf({ shelf, pattern, language: { settings }, gathered }: Job, templates: Template[]): ReadTree {
  const own = [...templates.flatMap(({ compiled }) => compiled), ...(pattern?.documents ?? [])];
  const documents = withIncluded(own, shelf, {
    unknown: (include) => (shelf ? candidatesFor(include, shelf) : []),
    // If its branch is taken, the render will say so.
    failed() {},
  });
  const programs = documents.map(({ program }) => program);
  if (settings.recursive) programs.push(new Program(gathered.data, settings));
  const tree = new ReadTree();
  for (const { template } of programs) tree.add(template, !settings.recursive);
  return tree;
}
