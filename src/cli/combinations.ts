import { UsageError } from '../formats/problem.js';
import type { Flag, Flags } from './flags.js';

/** Flags that make no sense together, and why. */
const CONFLICTS: [first: Flag, second: Flag, reason: string][] = [
  ['check', 'variables', 'each of them takes the place of the result'],
  ['each', 'variables', 'the variables do not depend on records'],
];

export function checkCombination(flags: Flags): void {
  for (const [first, second, reason] of CONFLICTS) {
    if (flags.has(first) && flags.has(second)) {
      throw new UsageError(`--${first} and --${second} cannot be used together: ${reason}`);
    }
  }
  if (flags.one('syntax') === 'shell' && flags.has('delimiters')) {
    throw new UsageError('--delimiters and --syntax shell cannot be used together: the shell has its own');
  }
}
