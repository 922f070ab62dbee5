import { Fault } from '../errors/fault.js';
import { chargeEach, chargeText } from '../runtime/budget.js';
import type { Input } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { entriesOf, itemsOf, toKey } from '../runtime/values/collections.js';
import { toNumber, typeFault } from '../runtime/values/kinds.js';
import { deeplySettled } from '../runtime/waiter.js';
import { COST } from '../syntax/costs.js';
import { asWritten, Marked } from '../syntax/marked.js';
import { namingFault } from '../syntax/names.js';

/** Any value, as it is and at no cost. */
export const asAnything: Input<unknown> = (_, value) => value;

export const asNumber: Input<number> = (_, value) => toNumber(value);

/** Text to work on. A number or a boolean has just one way to be written, so those count too. */
export function asText(run: Run, value: unknown): string {
  if (typeof value === 'string') return chargeText(run, value);
  if (value instanceof Marked) return asText(run, asWritten(value));
  if (typeof value !== 'number' && typeof value !== 'bigint' && typeof value !== 'boolean') {
    throw typeFault('text', value);
  }
  return chargeText(run, String(value));
}

/** Text, for a filter that spends `price` on each character. */
export function asTextAt(price: number): Input<string> {
  return (run, value) => {
    const text = asText(run, value);
    chargeEach(run, text.length, price);
    return text;
  };
}

/** The items of an array or a Set, for a filter that spends `price` on each. */
export function asItems(price: number): Input<unknown[]> {
  return (run, value) => {
    const items = itemsOf(run, value);
    chargeEach(run, items.length, price);
    return items;
  };
}

export const asVisited = asItems(COST.visitedItem);

/** A number that says how many or where. The engine would take `NaN` for 0, which only the adapters want. */
export function asAmount(run: Run, value: unknown): number {
  const number = toNumber(value);
  if (Number.isNaN(number) && !run.settings.basic) throw new Fault('TYPE', 'Expected a number but got NaN');
  return number;
}

/** A length to pad or repeat to, as the engine will read it. */
export function asLength(value: number): number {
  return Math.max(0, Math.floor(value)) || 0;
}

export function asWholeNumber(value: unknown): number {
  const number = toNumber(value);
  if (!Number.isSafeInteger(number)) throw new Fault('TYPE', 'Expected a whole number');
  return number;
}

export function asCount(value: unknown): number {
  const number = asWholeNumber(value);
  if (number < 0) throw new Fault('TYPE', 'Expected a number that is not negative');
  return number;
}

/** Takes apart the object of local names that a template is given. */
export function namesGivenTo(taker: string, run: Run, names: unknown): { parameters: string[]; values: unknown[] } {
  const entries = names === undefined ? [] : entriesOf(run, deeplySettled(run, names), 'an object of names');
  const parameters = entries.map(([key]) => toKey(run, key));
  // Its own message would quote a key, which may be data.
  if (namingFault(parameters)) throw new Fault('TYPE', `Each key that ${taker} is given must be a name`);
  return { parameters, values: entries.map(([, value]) => value) };
}
