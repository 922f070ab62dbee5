import { charge } from '../runtime/budget.js';
import { defineFilter, type Input } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { toNumber } from '../runtime/values/kinds.js';
import { COST } from '../syntax/costs.js';
import { asWholeNumber } from './arguments.js';
import { decimalOf } from './decimal.js';

const asNumber: Input<number> = (_, value) => toNumber(value);

/** Nobody who rounds -0.2 wants to see a sign. */
function unsignedZero(number: number): number {
  return number === 0 ? 0 : number;
}

/** Rounds the digits that the number prints as. The double nearest to 1.005 is below it, and would round down. */
function round(run: Run, number: number, decimals: unknown = 0): number {
  const places = asWholeNumber(decimals);
  if (!Number.isFinite(number)) return number;
  if (places === 0) return unsignedZero(Math.sign(number) * Math.round(Math.abs(number)));
  charge(run, COST.decimal);
  const { digits, point } = decimalOf(String(number))!;
  const kept = point + places;
  if (kept >= digits.length) return unsignedZero(number);
  if (kept < 0) return 0;
  const units = BigInt(digits.slice(0, kept)) + (digits[kept]! >= '5' ? 1n : 0n);
  return unsignedZero(Math.sign(number) * Number(`${units}e${-places}`));
}

export const NUMBER_FILTERS = [
  defineFilter('number | round(digits?: number) -> number', 'Rounded, with a half away from zero', asNumber, round),
  defineFilter('number | floor -> number', 'Rounded down', asNumber, (_, number) => unsignedZero(Math.floor(number))),
  defineFilter('number | ceil -> number', 'Rounded up', asNumber, (_, number) => unsignedZero(Math.ceil(number))),
  defineFilter('number | abs -> number', 'Without its sign', asNumber, (_, number) => Math.abs(number)),
];
