// All that can differ between two renders of the same data: random draws, and the time.
import { COST } from '../syntax/costs.js';
import { charge } from './budget.js';
import type { Run } from './run.js';
import type { RandomSource } from './sequence.js';
import type { Settings } from './settings.js';
import { once } from './waiter.js';

/** Asking the system is slow, however little is asked for. */
const WORDS_AT_ONCE = 64;

function systemSource(): RandomSource {
  const words = new Uint32Array(WORDS_AT_ONCE);
  let left = 0;
  return {
    next() {
      if (left === 0) left = crypto.getRandomValues(words).length;
      return words[--left]!;
    },
  };
}

/** Makes one random value. Every draw goes through here, and `make` depends on nothing else of the render. */
export function draw<Value>(run: Run, make: (source: RandomSource) => Value): Value {
  charge(run, COST.draw);
  const { sequence } = run.settings;
  if (!sequence) return once(run, () => make((run.memory.entropy ??= systemSource())));
  return run.waiter ? run.waiter.draw(() => make(sequence)) : make(sequence);
}

/** The one instant of a render, in milliseconds. */
export function instantOf(run: Run): number {
  return (run.memory.now ??= run.settings.now ?? Date.now());
}

/** Settings for a trial render: it draws what the next render will, and uses none of it up. */
export function forTrial(settings: Settings): Settings {
  return { ...settings, sequence: settings.sequence?.fork() };
}
