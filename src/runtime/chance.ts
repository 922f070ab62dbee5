// All that can differ between two renders of the same data: random draws, and the time.
import { COST } from '../syntax/costs.js';
import { charge } from './budget.js';
import type { Run } from './run.js';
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

/** Has `work` draw again from `start`, an earlier fork of the sequence, and leaves the sequence where it was. */
export async function replay<Result>(
  { sequence }: Settings,
  start: Sequence | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!sequence) return work();
  const end = sequence.fork();
  Object.assign(sequence, start);
  try {
    return await work();
  } finally {
    Object.assign(sequence, end);
  }
}

// Users keep fixtures that were made from a seed, so nothing here may ever change what a seed gives.

/** Gives 32 random bits at each call, as an unsigned number. */
export interface RandomSource {
  next(): number;
}

/** Enough steps for a change of one bit to spread over all of the state. */
const MIXING_STEPS = 12;

/** The repeatable random numbers of one seed. The generator is SFC32, whose shifts are part of its definition. */
export class Sequence implements RandomSource {
  private a = 0;
  private b = 0;
  private c = 0;
  private counter = 1;

  /** A number and its text are the same seed, as a command line has only text. */
  constructor(seed: number | string) {
    // The mark at the end gives the empty seed its mixing too.
    for (const character of `${seed}.`) {
      this.a ^= character.codePointAt(0)!;
      for (let step = 0; step < MIXING_STEPS; step++) this.next();
    }
  }

  next(): number {
    const { a, b, c } = this;
    const word = (a + b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  }

  /** A sequence that goes on from here, and leaves this one where it is. */
  fork(): Sequence {
    return Object.assign(new Sequence(''), this);
  }
}
