import type { Limits } from '../errors/fault.js';
import { Problem, type Details } from './problem.js';

export const MEGABYTE = 2 ** 20;
/** The largest file, and the longest record. */
export const MAX_INPUT_BYTES = 64 * MEGABYTE;

export function limitProblem(name: keyof Limits, limits: Limits, subject: string, details?: Details): Problem {
  return new Problem(`${subject} is past the ${name} limit of ${limits[name]}`, {
    ...details,
    limit: name,
    hint: `If the input is trusted, raise the option limits.${name}.`,
    flagHint: limitFlagHint(name, 'input'),
  });
}

export function limitFlagHint(name: keyof Limits, trusted: string): string {
  return `If the ${trusted} is trusted, raise it with --limit ${name}=N.`;
}
