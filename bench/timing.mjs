import assert from 'node:assert/strict';
import { do_not_optimize as keep, measure } from 'mitata';

const ROUND_NANOSECONDS = 2e7;

/** Fails unless every contender gives what the first gives, for all the data. */
export function assertSameOutput({ title, data, contenders }) {
  for (const sample of data) {
    const outputs = Object.entries(contenders).map(([name, { input, run }]) => [name, run(input?.(), sample)]);
    for (const [name, output] of outputs) assert.deepEqual(output, outputs[0][1], `${title}: ${name} differs`);
  }
}

async function timeRound({ input, run }, data) {
  let turn = 0;
  const call = (argument) => keep(run(argument, data[turn++ % data.length]));
  // mitata makes a computed argument outside the timed part.
  function* withInput() {
    yield { 0: input, bench: call };
  }
  const options = { min_cpu_time: ROUND_NANOSECONDS, min_samples: 3, batch_samples: 512, gc: false };
  return (await measure(input ? withInput : () => call(), options)).avg;
}

/** Nanoseconds per call, by contender. They take turns, so that a slow spell of the machine hits them all. */
export async function timeAll({ data, contenders }, count = 25) {
  const rounds = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < count; round++) {
    for (const [name, contender] of Object.entries(contenders)) rounds[name].push(await timeRound(contender, data));
  }
  const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];
  return Object.fromEntries(Object.entries(rounds).map(([name, times]) => [name, median(times)]));
}
