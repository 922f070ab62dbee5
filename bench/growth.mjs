// How time and memory grow with the size of a job. Each measure of memory has a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compile } from '../dist/esm/index.js';
import { GROWING, rows, rowsData } from './jobs.mjs';
import { timeAll } from './timing.mjs';

const SIZES = [10_000, 100_000];
const MEMORY = fileURLToPath(new URL('memory.mjs', import.meta.url));

function megabytes(...args) {
  const runs = [1, 2, 3].map(() => Number(execFileSync(process.execPath, [...process.execArgv, MEMORY, ...args])));
  return runs.sort((a, b) => a - b)[1];
}

async function timeRatio(inputs, run) {
  const contenders = { ...inputs.map((input) => ({ run: () => run(input) })) };
  const times = await timeAll({ data: [undefined], contenders }, 9);
  return times[1] / times[0];
}

/** The same for the hand-written rows, which shows how much is due to the garbage collector. */
export function measureGrowthByHand() {
  return timeRatio(
    SIZES.map((size) => rowsData(size)),
    rows.byHand,
  );
}

/** For each growing job, what ten times the size costs to parse and render, as a multiple. */
export async function measureGrowth() {
  const growth = {};
  for (const [name, create] of Object.entries(GROWING)) {
    const time = await timeRatio(SIZES.map(create), ([template, data]) => compile(template)(data));
    const memory = SIZES.map((size) => megabytes('held', name, size));
    growth[name] = { time, memory: memory[1] / memory[0] };
  }
  return growth;
}

/** How far the resident size rises while 100,000 rows are rendered, in megabytes. */
export function measurePeak() {
  return { compiled: megabytes('peak', 'compiled'), byHand: megabytes('peak', 'byHand') };
}
