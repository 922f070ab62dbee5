import { Problem, type Details } from './problem.js';

export interface Limits {
  depth: number;
  values: number;
  characters: number;
}

/** The library's defaults. The command holds what it reads and writes to them as well. */
export const DEFAULT_LIMITS: Limits = { depth: 256, values: 5_000_000, characters: 100_000_000 };

export const MEGABYTE = 2 ** 20;
/** The largest file, and the longest record of `--each`. */
export const MAX_INPUT_BYTES = 64 * MEGABYTE;

export function limitProblem(name: keyof Limits, limits: Limits, subject: string, details?: Details): Problem {
  const hint = `If the input is trusted, raise it with --limit ${name}=N.`;
  return new Problem(`${subject} is past the ${name} limit of ${limits[name]}`, { ...details, hint });
}
