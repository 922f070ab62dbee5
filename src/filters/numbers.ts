import { Fault } from '../errors/fault.js';
import { charge, chargeEach } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { toNumber } from '../runtime/values/kinds.js';
import { COST } from '../syntax/costs.js';
import { bare } from '../syntax/marked.js';
import { asAnything, asNumber, asText, asWholeNumber } from './arguments.js';
import { decimalOf, type Decimal } from './decimal.js';

/** Parsed, because engines do not promise that `**` is exact. */
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 15 }, (_, power) => Number(`1e${power}`));
/** A double keeps 15 digits, and a half needs one of them. */
const FEW_UNITS = 1e14;

/** Nobody who rounds -0.2 wants to see a sign. */
function unsignedZero(number: number): number {
  return number === 0 ? 0 : number;
}

/** The first `kept` digits, with a half rounded up. */
function roundedUnits({ digits }: Decimal, kept: number): bigint {
  return BigInt(digits.slice(0, kept)) + (digits.charAt(kept) >= '5' ? 1n : 0n);
}

/** Rounds the digits that the number prints as. The double nearest to 1.005 is below it, and would round down. */
function round(run: Run, number: number, decimals: unknown = 0): number {
  const places = asWholeNumber(decimals);
  const size = Math.abs(number);
  let rounded = Math.round(size);
  if (places !== 0 && size < Infinity) {
    charge(run, COST.decimal);
    const scale = POWERS_OF_TEN[places] ?? Infinity;
    const units = Math.floor(size * scale);
    // A half with so few digits prints as itself, so comparing with its double is comparing the digits.
    rounded =
      units < FEW_UNITS ? (size >= (units + 0.5) / scale ? units + 1 : units) / scale : roundDigits(size, places);
  }
  return number < 0 ? unsignedZero(-rounded) : rounded;
}

function roundDigits(size: number, places: number): number {
  const decimal = decimalOf(String(size))!;
  const kept = decimal.point + places;
  if (kept >= decimal.digits.length) return size;
  return kept < 0 ? 0 : Number(`${roundedUnits(decimal, kept)}e${-places}`);
}

const GROUP = 3;

function formatNumber(
  run: Run,
  value: unknown,
  decimals: unknown = 0,
  thousands: unknown = ',',
  mark: unknown = '.',
): string {
  const given = bare(value);
  const number = typeof given === 'bigint' ? given : toNumber(given);
  const decimal = decimalOf(String(number));
  if (!decimal) throw new Fault('TYPE', 'Expected a number that is neither infinite nor NaN');
  const places = asWholeNumber(decimals);
  const [separator, point] = [asText(run, thousands), asText(run, mark)];
  const [wholeDigits, shownDecimals] = [Math.max(decimal.point, 0), Math.max(places, 0)];
  charge(run, COST.decimal, shownDecimals + Math.ceil(wholeDigits / GROUP) * separator.length);
  chargeEach(run, wholeDigits + shownDecimals, COST.scannedCharacter);

  const kept = Math.min(decimal.point + places, decimal.digits.length);
  const units = kept < 0 ? 0n : roundedUnits(decimal, kept);
  const zeros = units === 0n ? 0 : decimal.point + shownDecimals - kept;
  const digits = (units + '0'.repeat(zeros)).padStart(shownDecimals + 1, '0');
  const whole = digits.slice(0, digits.length - shownDecimals);
  const grouped = whole.replace(/\d/g, (digit, at: number) =>
    at > 0 && (whole.length - at) % GROUP === 0 ? separator + digit : digit,
  );
  return (number < 0 && units > 0n ? '-' : '') + grouped + (places > 0 ? point + digits.slice(whole.length) : '');
}

export const NUMBER_FILTERS = [
  defineFilter('number | round(digits?: number) -> number', 'Rounded, with a half away from zero', asNumber, round),
  defineFilter('number | floor -> number', 'Rounded down', asNumber, (_, number) => unsignedZero(Math.floor(number))),
  defineFilter('number | ceil -> number', 'Rounded up', asNumber, (_, number) => unsignedZero(Math.ceil(number))),
  defineFilter('number | abs -> number', 'Without its sign', asNumber, (_, number) => Math.abs(number)),
  defineFilter(
    'number | formatNumber(digits?: number, thousands?: scalar, point?: scalar) -> text',
    'As text, rounded and with its thousands apart',
    asAnything,
    formatNumber,
  ),
];
