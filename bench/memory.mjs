// Prints one measure of memory, in megabytes. growth.mjs runs it.
import { compile } from '../dist/esm/index.js';
import { GROWING, rows, rowsData } from './jobs.mjs';

function heapAfterCollection() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const MEASURES = {
  /** The heap that a compiled template and its result hold. */
  held(name, size) {
    const [template, data] = GROWING[name](Number(size));
    const before = heapAfterCollection();
    const compiled = compile(template);
    globalThis.kept = [template, data, compiled, compiled(data)];
    return heapAfterCollection() - before;
  },

  /** The rise of the highest resident size during the first call. */
  peak(contender) {
    const data = rowsData(100_000);
    const run = contender === 'byHand' ? rows.byHand : compile(rows.template);
    heapAfterCollection();
    const before = process.memoryUsage().rss;
    globalThis.kept = run(data);
    return process.resourceUsage().maxRSS * 1024 - before;
  },
};

const [measure, ...args] = process.argv.slice(2);
console.log(MEASURES[measure](...args) / 2 ** 20);
