// Runs one contender in this process, for a profiler: `node --cpu-prof bench/spin.mjs WORKLOAD [CONTENDER] [SECONDS]`.
import { createTimer } from './timing.mjs';
import { WORKLOADS } from './workloads/index.mjs';

/** This build keeps the names of its functions. */
const LIBRARY = new URL('../dist/esm/index.js', import.meta.url).href;

const [workload, part = 'deeplate', seconds = 3] = process.argv.slice(2);
const contender = Object.keys(WORKLOADS[workload].contenders).find((name) => name.includes(part));
const timer = await createTimer({ workload, contender, library: LIBRARY, clock: 'cpu' });
console.log(`${contender}: ${(await timer.time(seconds * 1000)).toPrecision(3)} µs`);
