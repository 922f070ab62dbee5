import { formatOfName } from '../../formats/format.js';
import { UsageError } from '../../formats/problem.js';
import type { Template } from '../template/load.js';
import type { Job } from './job.js';
import { writesManyFiles } from './many-files.js';

/** Refuses a job whose output cannot be an edit of its template. In a folder, a file that cannot be is printed afresh. */
export function checkKeptFormat(job: Job, [template]: Template[]): void {
  const { options, folder, pattern } = job;
  if (!options.keepsLayout || (folder !== undefined && writesManyFiles(job))) return;
  const own = folder === undefined ? template!.format : 'yaml';
  if (own === 'jsonl') throw new UsageError('--keep-layout needs a JSON or YAML template, not JSON Lines');

  // Plain text keeps its bytes anyway, whatever the output is called.
  const wanted = options.format ?? (own === 'text' ? own : formatOfName(options.output)) ?? own;
  if (wanted !== own) {
    throw new UsageError(`--keep-layout edits the template's text, so its format is ${own} and cannot be ${wanted}`);
  }
  if (own === 'json' && !pattern && (options.each !== undefined || options.splits)) {
    throw new UsageError('--keep-layout gives a JSON file for each result, and here there may be several', {
      hint: "Name a file for each, as in -o 'out/<< id >>.json'.",
    });
  }
}
