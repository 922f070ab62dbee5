// Times one contender in this process.
import { listOf } from './contenders.mjs';
import { WORKLOADS } from './workloads/index.mjs';

const SAMPLE_COUNT = 8;
/** Reading the clock costs nothing beside a batch of this length, and few prepared inputs are alive at once. */
const BATCH_MILLISECONDS = 1;

const CLOCKS = {
  wall: () => performance.now(),
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
};

/** `library` is the URL of the build to use. */
export async function createTimer({ workload, contender, library, clock }) {
  const { sample, sampleCount = SAMPLE_COUNT, contenders } = WORKLOADS[workload];
  const { run, input } = await contenders[contender](await import(library));
  const samples = listOf(sampleCount, sample);
  let serial = sampleCount;
  let batchSize = 1;

  const first = run(samples[0], input?.(0));
  const isAsync = first instanceof Promise;
  // Each result is stored where the compiler cannot prove it unused.
  globalThis.result = await first;

  function runBatch(inputs) {
    for (let call = 0; call < batchSize; call++)
      globalThis.result = run(samples[serial++ % sampleCount], inputs?.[call]);
  }

  async function runAsyncBatch() {
    for (let call = 0; call < batchSize; call++) globalThis.result = await run(samples[serial++ % sampleCount]);
  }

  /** Runs for about that long, and gives the mean microseconds of a call. */
  async function time(milliseconds, now) {
    let [spent, calls] = [0, 0];
    while (spent < milliseconds) {
      const inputs = input && listOf(batchSize, (call) => input(serial + call));
      const start = now();
      if (isAsync) await runAsyncBatch();
      else runBatch(inputs);
      const elapsed = now() - start;
      spent += elapsed;
      calls += batchSize;
      if (elapsed < BATCH_MILLISECONDS) batchSize *= 2;
    }
    return (spent / calls) * 1000;
  }

  return {
    // By processor time, so that a busy machine does not cut it short.
    warmUp: (milliseconds) => time(milliseconds, CLOCKS.cpu),
    time: (milliseconds) => time(milliseconds, CLOCKS[clock]),
    outputs: () => Promise.all(samples.map((data, index) => run(data, input?.(index)))),
  };
}
