// @lazy rare
// How random bits become values. Like the sequence itself, this must never change what a seed gives.
import { Fault } from '../errors/fault.js';
import { charge, chargeEach } from '../runtime/budget.js';
import { draw, type RandomSource } from '../runtime/chance.js';
import type { Run } from '../runtime/run.js';
import { toNumber } from '../runtime/values/kinds.js';
import { COST } from '../syntax/costs.js';
import { asCount, asTextAt } from './arguments.js';

const WORD = 2 ** 32;
/** A double holds every whole number below this. */
const SPAN = 2 ** 53;
const HEXADECIMAL = 16;
const HALF_WORD = 2 ** 16;
const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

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

/** Two groups of four hexadecimal digits. Numbers this small are written many times faster than a whole word. */
function hexOf(word: number, between = ''): string {
  const digits = (half: number): string => (HALF_WORD + half).toString(HEXADECIMAL).slice(1);
  return digits(word >>> 16) + between + digits(word & 0xffff);
}

function uuidFrom(source: RandomSource): string {
  const first = hexOf(source.next());
  const withVersion = hexOf((source.next() & 0xffff0fff) | 0x00004000, '-');
  const withVariant = hexOf((source.next() & 0x3fffffff) | 0x80000000, '-');
  return `${first}-${withVersion}-${withVariant}${hexOf(source.next())}`;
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

const asAlphabet = asTextAt(COST.listCharacter);

export function randomText(run: Run, [length, alphabet]: unknown[]): string {
  const count = asCount(length);
  const characters = alphabet === undefined ? LETTERS_AND_DIGITS : [...asAlphabet(run, alphabet)];
  if (characters.length === 0) throw new Fault('TYPE', 'Expected an alphabet that is not empty');
  charge(run, count * COST.visitedItem, count);
  return draw(run, (source) =>
    Array.from({ length: count }, () => characters[below(source, characters.length)]).join(''),
  );
}

/** The start of a shuffle of the numbers below `size`. It notes only what it has moved, so a long list costs no more. */
function positionsFrom(source: RandomSource, size: number, count: number): number[] {
  const moved = new Map<number, number>();
  return Array.from({ length: count }, (_, next) => {
    const chosen = next + below(source, size - next);
    const position = moved.get(chosen) ?? chosen;
    moved.set(chosen, moved.get(next) ?? next);
    return position;
  });
}

export function sample(run: Run, items: unknown[], wanted: unknown): unknown {
  if (wanted === undefined)
    return items.length === 0 ? undefined : items[draw(run, (source) => below(source, items.length))];
  const count = asCount(wanted);
  if (count > items.length) throw new Fault('TYPE', 'Expected a count that is no more than the list has items');
  chargeEach(run, count, COST.draw);
  return draw(run, (source) => positionsFrom(source, items.length, count)).map((position) => items[position]);
}
