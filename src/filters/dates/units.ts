// @lazy dates
import { Fault } from '../../errors/fault.js';
import { closest, didYouMean } from '../../errors/suggest.js';
import { dateAt, DAY, HOUR, MINUTE, SECOND } from './instant.js';

const MILLISECONDS = new Map([
  ['millisecond', 1],
  ['second', SECOND],
  ['minute', MINUTE],
  ['hour', HOUR],
  ['day', DAY],
  ['week', 7 * DAY],
]);

const MONTHS = new Map([
  ['month', 1],
  ['year', 12],
]);

function addMonths(date: Date, months: number): Date {
  if (!Number.isInteger(months)) throw new Fault('TYPE', 'Expected a whole number of months, as they differ in length');
  const later = new Date(date);
  later.setUTCMonth(date.getUTCMonth() + months);
  // A day that the month lacks has run over into the next one, whose day 0 is the last of the right month.
  if (later.getUTCDate() !== date.getUTCDate()) later.setUTCDate(0);
  return dateAt(later.getTime());
}

/** A unit is so many milliseconds, or else so many months. */
function sizeOf(unit: string): { milliseconds: number } | { months: number } {
  const singular = unit.endsWith('s') ? unit.slice(0, -1) : unit;
  const [milliseconds, months] = [MILLISECONDS.get(singular), MONTHS.get(singular)];
  if (milliseconds) return { milliseconds };
  if (months) return { months };
  const units = [...MILLISECONDS.keys(), ...MONTHS.keys()];
  const hint = didYouMean(closest(unit, [...units, ...units.map((one) => `${one}s`)]));
  throw new Fault('TYPE', `Expected one of the units ${units.join(', ')}`, { hint });
}

export function addToDate(date: Date, amount: number, unit: string): Date {
  const size = sizeOf(unit);
  if ('months' in size) return addMonths(date, amount * size.months);
  return dateAt(date.getTime() + Math.round(amount * size.milliseconds));
}

/** As in Day.js, it steps from the date with the later day of the month, so that both directions agree. */
function monthsBetween(from: Date, to: Date): number {
  if (to.getUTCDate() > from.getUTCDate()) return -monthsBetween(to, from);
  const months =
    (to.getUTCFullYear() - from.getUTCFullYear()) * MONTHS.get('year')! + to.getUTCMonth() - from.getUTCMonth();
  const overshoots = (addMonths(from, months).getTime() - to.getTime()) * months > 0;
  return overshoots ? months - Math.sign(months) : months;
}

export function unitsBetween(from: Date, to: Date, unit: string): number {
  const size = sizeOf(unit);
  const units =
    'months' in size ? monthsBetween(from, to) / size.months : (to.getTime() - from.getTime()) / size.milliseconds;
  return Math.trunc(units) || 0;
}
