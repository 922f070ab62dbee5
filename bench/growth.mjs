// How time and memory grow with the size of a job.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { listOf, median, objectOf } from './contenders.mjs';
import * as rows from './workloads/rows.mjs';
import { selfReferences } from './workloads/small.mjs';

export const SIZES = [10_000, 100_000];

/** The template and the data of size `n`. */
export const GROWING = {
  'Rows of a loop': (n) => [rows.template, rows.rowsData(n)],
  'Keys of an object': (n) => [objectOf(n, (index) => [`key${index}`, `<< name >>-${index}`]), { name: 'x' }],
  'Placeholders in a string': (n) => ['<< name >>, '.repeat(n), { name: 'x' }],
  'Self-references': (n) => [selfReferences(n), {}],
};

function measure(...args) {
  const script = fileURLToPath(new URL('size.mjs', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', script, ...args]));
}

export function measureGrowth() {
  const peakOf = (contender) => median(listOf(3, () => measure('peak', contender, SIZES.at(-1))));
  return {
    costs: Object.keys(GROWING).map((name) => [name, SIZES.map((size) => measure('cost', name, size))]),
    peak: { compiled: peakOf('compiled'), byHand: peakOf('byHand') },
  };
}
