import { limitFault } from '../errors/fault.js';
import type { Run } from './run.js';

/** Takes work from the budget, before it is done. */
export function charge(run: Run, values: number, characters = 0): void {
  if (values > 0 && (run.values -= values) < 0) throw limitFault('values', run.settings.limits);
  if ((run.characters -= characters) < 0) throw limitFault('characters', run.settings.limits);
}

export function chargeText(run: Run, text: string): string {
  charge(run, 0, text.length);
  return text;
}

/** The length of text, and nothing for any other value. */
export function textLength(value: unknown): number {
  return typeof value === 'string' ? value.length : 0;
}

/** A search produces little, but at worst compares the whole needle at every position. */
export function chargeSearch(run: Run, haystack: { length: number }, needle?: unknown): void {
  charge(run, Math.floor((haystack.length * (textLength(needle) + 16)) / 256));
}

/** Engines hash very long strings by their length alone, so many such keys take quadratic time. */
export function chargeKey<Key>(run: Run, key: Key): Key {
  const length = textLength(key);
  charge(run, length > 4096 ? length >> 2 : length >> 8);
  return key;
}
