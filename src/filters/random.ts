// How random bits become values. Like the sequence itself, this must never change what a seed gives.
import { Fault } from '../errors/fault.js';
import { draw } from '../runtime/chance.js';
import type { Run } from '../runtime/run.js';
import type { RandomSource } from '../runtime/sequence.js';
import { toNumber } from '../runtime/values/kinds.js';

const WORD = 2 ** 32;
/** A double holds every whole number below this. */
const SPAN = 2 ** 53;
const HEXADECIMAL = 16;
const DIGITS_PER_WORD = 8;

/** A whole number below `SPAN`. */
function wideWord(source: RandomSource): number {
  return (source.next() % (SPAN / WORD)) * WORD + source.next();
}

function below(source: RandomSource, count: number): number {
  // The incomplete last round would favour the small numbers.
  const fair = SPAN - (SPAN % count);
  let word;
  do word = wideWord(source);
  while (word >= fair);
  return word % count;
}

function uuidFrom(source: RandomSource): string {
  const hex = (word: number): string => (word >>> 0).toString(HEXADECIMAL).padStart(DIGITS_PER_WORD, '0');
  const first = hex(source.next());
  const withVersion = hex((source.next() & 0xffff0fff) | 0x00004000);
  const withVariant = hex((source.next() & 0x3fffffff) | 0x80000000);
  const halves = (digits: string): string => `${digits.slice(0, 4)}-${digits.slice(4)}`;
  return `${first}-${halves(withVersion)}-${halves(withVariant)}${hex(source.next())}`;
}

export function uuid(run: Run): string {
  return draw(run, uuidFrom);
}

export function random(run: Run, bounds: unknown[]): number {
  if (bounds.length === 0) return draw(run, (source) => wideWord(source) / SPAN);
  const [low = NaN, high = NaN] = bounds.map(toNumber);
  if (![low, high, high - low].every(Number.isSafeInteger) || low > high) {
    throw new Fault('TYPE', 'Expected random() or random(low, high) with whole numbers, the lower one first');
  }
  return draw(run, (source) => low + below(source, high - low + 1));
}

export function sample(run: Run, items: unknown[]): unknown {
  return items.length === 0 ? undefined : items[draw(run, (source) => below(source, items.length))];
}
