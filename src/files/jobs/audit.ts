// What is checked before every render.
import { usageOf, type Usage } from '../../analysis/usage.js';
import { Problem } from '../../formats/problem.js';
import type { CompiledDocument } from '../../formats/template/compile.js';
import { arranged } from '../../formats/template/findings.js';
import { unreadWarnings } from '../findings/data.js';
import { quickWarnings } from '../findings/quick.js';
import type { Template } from '../template/load.js';
import { falseTexts } from '../usage/false-text.js';
import { templatesAmongData } from '../usage/mistaken.js';
import { notesOnReaders } from '../usage/notes.js';
import { unreadKeys, unreadProblem } from '../usage/unread.js';
import type { Job } from './job.js';

/** Warns of likely slips, and compares the data with what the templates could read. Tells whether the job may go on. */
export function audit(job: Job, templates: Template[]): boolean {
  const { options, listener, gathered } = job;
  const documents = readersOf(job, templates);
  // A stream of records may have no end to wait for.
  for (const warning of unlessStuck(() => quickWarnings(job, documents))) {
    listener[options.each === undefined ? 'warnLater' : 'warn'](warning);
  }
  warnOfData(job, templates);
  if (!options.isStrict) return true;

  const notes = notesOnReaders(job, documents);
  const refused = unreadKeys(gathered.provenance, usageOf(notes, 'roughly'));
  for (const unread of refused) listener.report(unreadProblem(unread));
  if (refused.length > 0) return false;
  for (const warning of arranged(unreadWarnings(gathered, notes, 'all'))) listener.warn(warning);
  return true;
}

/** Warns of data that was not meant as it is read. */
export function warnOfData(job: Job, templates: Template[]): void {
  const { options, listener, language, gathered } = job;
  if (options.syntax !== 'shell') for (const warning of falseTexts(gathered)) listener.warn(warning);
  if (options.isStrict) return;
  const usage = (): Usage => usageOf(notesOnReaders(job, readersOf(job, templates)), 'roughly');
  const warnings = unlessStuck(() => templatesAmongData(gathered.provenance.layers, templates, language, usage));
  for (const warning of warnings) listener.warn(warning);
}

function readersOf({ pattern }: Job, templates: Template[]): CompiledDocument[] {
  return [...templates.flatMap(({ compiled }) => compiled), ...(pattern?.documents ?? [])];
}

/** A warning that cannot be worked out is no reason to fail. */
function unlessStuck(work: () => Problem[]): Problem[] {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Problem) return [];
    throw thrown;
  }
}
