import { typeFault } from '../runtime/kinds.js';
import { chargeText } from '../runtime/limits.js';
import type { Run } from '../runtime/run.js';

/** Text to work on. A number or a boolean has just one way to be written, so those count too. */
export function asText(run: Run, value: unknown): string {
  if (typeof value !== 'string' && !/number|bigint|boolean/.test(typeof value)) throw typeFault('text', value);
  return chargeText(run, String(value));
}
