import { limitFault, type Limits } from '../errors/fault.js';
import { COST, LONGEST_HASHED_KEY, SEARCH_OVERHEAD } from '../syntax/costs.js';
import { DEFAULT_LIMITS } from '../syntax/grammar.js';
import type { Run } from './run.js';

/** Takes work from the budget, before it is done. `syntax/costs.ts` has the prices. */
export function charge(run: Run, values: number, characters = 0): void {
  const { budget } = run;
  if (values > 0 && (budget.values -= values) < 0) throw limitFault('values', run.settings.limits);
  if ((budget.characters -= characters) < 0) throw limitFault('characters', run.settings.limits);
}

/** Charges for `count` pieces of work that cost `price` each. */
export function chargeEach(run: Run, count: number, price: number): void {
  charge(run, Math.floor(count * price));
}

/** Takes work from the budget where no error may be thrown. The next charge will throw it. */
export function chargeLater(run: Run, count: number, price: number): void {
  run.budget.values -= Math.floor(count * price);
}

export function chargeText(run: Run, text: string): string {
  if ((run.budget.characters -= text.length) < 0) throw limitFault('characters', run.settings.limits);
  return text;
}

/** The length of text, and nothing for any other value. */
export function textLength(value: unknown): number {
  return typeof value === 'string' ? value.length : 0;
}

/** A search produces little, but at worst compares the whole needle at every position. */
export function chargeSearch(run: Run, haystack: { length: number }, needle?: unknown): void {
  chargeEach(run, haystack.length * (textLength(needle) + SEARCH_OVERHEAD), COST.comparedCharacter);
}

/** Charges for hashing a key. */
export function chargeKey<Key>(run: Run, key: Key): Key {
  const length = textLength(key);
  if (length * COST.comparedCharacter < 1) return key;
  chargeEach(run, length, length > LONGEST_HASHED_KEY ? COST.hugeKeyCharacter : COST.comparedCharacter);
  return key;
}

/** The budget for the prices of `UPKEEP`. A limit is lowered to bound the render itself, so this is never below the default. */
export class Upkeep {
  private readonly limits: Limits;
  spent = 0;

  constructor(limits: Limits) {
    this.limits = { ...limits, values: Math.max(limits.values, DEFAULT_LIMITS.values) };
  }

  charge(values: number): void {
    if ((this.spent += values) > this.limits.values) throw limitFault('values', this.limits);
  }
}
