// Times the contenders of a workload. Each has its own process, so that none shapes another's heap or compiled code.
import assert from 'node:assert/strict';
import { fork, spawnSync } from 'node:child_process';
import { median } from './contenders.mjs';
import { WORKLOADS } from './workloads/index.mjs';

/** The build that Node's `import` gets, within a checkout. */
export const ENTRY = 'dist/node/index.mjs';
const LIBRARY = new URL(`../${ENTRY}`, import.meta.url).href;

const WARM_UP_MILLISECONDS = 300;
const ROUND_MILLISECONDS = 25;
const ROUNDS = 9;
/** Where one call takes seconds, no further round starts after this long. */
const LONGEST_HEAT_MILLISECONDS = 3000;

/** The cores of a shared machine can differ in speed by half, so all lanes run on one, where the system can do that. */
const ON_ONE_CORE =
  spawnSync('taskset', ['-c', '0', 'true']).status === 0
    ? { execPath: 'taskset', execArgv: ['-c', '0', process.execPath] }
    : {};

function startLane(name, settings) {
  const child = fork(new URL('lane.mjs', import.meta.url), [JSON.stringify(settings)], ON_ONE_CORE);
  const failure = new Promise((_, reject) => child.on('exit', () => reject(new Error(`${name} failed`))));
  failure.catch(() => {});
  function ask(...message) {
    child.send(message, () => {});
    return Promise.race([new Promise((resolve) => child.once('message', resolve)), failure]);
  }
  return { name, ask, stop: () => child.kill() };
}

async function runHeat(entrants, warmUp, times) {
  const lanes = [];
  try {
    for (const [name, settings] of Object.entries(entrants)) {
      lanes.push(startLane(name, settings));
      await lanes.at(-1).ask('warmUp', warmUp);
    }
    // They take turns, so that a slow spell of the machine hits them all.
    const end = performance.now() + LONGEST_HEAT_MILLISECONDS;
    for (let round = 0; round < ROUNDS && performance.now() < end; round++) {
      for (const { name, ask } of lanes) (times[name] ??= []).push(await ask('time', ROUND_MILLISECONDS));
    }
    // Only now, so that it is the output of the code that was timed.
    const expected = await lanes[0].ask('outputs');
    for (const { name, ask } of lanes.slice(1)) assert.deepEqual(await ask('outputs'), expected, `${name} differs`);
  } finally {
    for (const { stop } of lanes) stop();
  }
}

/**
 * Microseconds per call, by contender. Each heat has new processes. `only` is a RegExp for the contenders beside the
 * yardstick, and `against` the URL of another build, in which each contender of deeplate is timed too.
 */
export async function race(workload, { heats, clock = 'wall', only, against }) {
  const { contenders, warmUp = WARM_UP_MILLISECONDS } = WORKLOADS[workload];
  const entrants = {};
  for (const [index, contender] of Object.keys(contenders).entries()) {
    if (index > 0 && only && !only.test(contender)) continue;
    entrants[contender] = { workload, contender, clock, library: LIBRARY };
    if (against && contender.startsWith('deeplate')) {
      entrants[`${contender} (other build)`] = { ...entrants[contender], library: against };
    }
  }
  const times = {};
  for (let heat = 0; heat < heats; heat++) await runHeat(entrants, warmUp, times);
  return Object.fromEntries(Object.entries(times).map(([name, rounds]) => [name, median(rounds)]));
}
