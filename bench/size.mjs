// Prints one measure of a large job as JSON. growth.mjs runs it, in a new process each time.
import { compile } from '../dist/node/index.mjs';
import { listOf, median } from './contenders.mjs';
import { GROWING } from './growth.mjs';
import * as rows from './workloads/rows.mjs';

const MEGABYTE = 2 ** 20;
const REPEATS = 5;

function heapAfterCollection() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const MEASURES = {
  /** The heap that a compiled template and its result hold, and the time to parse and render. */
  cost(name, size) {
    const [template, data] = GROWING[name](Number(size));
    const before = heapAfterCollection();
    const compiled = compile(template);
    globalThis.kept = [compiled, compiled(data)];
    const megabytes = (heapAfterCollection() - before) / MEGABYTE;
    const milliseconds = median(listOf(REPEATS, () => millisecondsOf(() => compile(template)(data))));
    return { milliseconds, megabytes };
  },

  /** The rise of the highest resident size during the first call. */
  peak(contender, size) {
    const data = rows.rowsData(Number(size));
    const run = contender === 'byHand' ? rows.byHand : compile(rows.template);
    heapAfterCollection();
    const before = process.memoryUsage().rss;
    globalThis.kept = run(data);
    return (process.resourceUsage().maxRSS * 1024 - before) / MEGABYTE;
  },
};

const [measure, ...args] = process.argv.slice(2);
console.log(JSON.stringify(MEASURES[measure](...args)));
