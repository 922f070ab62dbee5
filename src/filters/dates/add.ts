import { Fault } from '../../errors/fault.js';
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

export function addToDate(date: Date, amount: number, unit: string): Date {
  const singular = unit.endsWith('s') ? unit.slice(0, -1) : unit;
  const [milliseconds, months] = [MILLISECONDS.get(singular), MONTHS.get(singular)];
  if (milliseconds) return dateAt(date.getTime() + Math.round(amount * milliseconds));
  if (months) return addMonths(date, amount * months);
  throw new Fault('TYPE', `Expected one of the units ${[...MILLISECONDS.keys(), ...MONTHS.keys()].join(', ')}`);
}
