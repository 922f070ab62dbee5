import { Fault } from '../../errors/fault.js';
import { isDate, typeFault } from '../../runtime/values/kinds.js';
import { bare } from '../../syntax/marked.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const ISO_DAY = /^(\d{4}|[+-]\d{6})(?:-(\d\d)(?:-(\d\d))?)?$/;
const COMPACT_DAY = /^(\d{4})(\d\d)(\d\d)$/;
const ISO_TIME = /^(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?(Z|[+-].+)?$/i;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?$/;
const DAY_AND_TIME = /^([^T ]+)(?:[T ](.+))?$/i;

/** How other systems write a moment, and what to do about it. */
const NEAR_MISSES: [written: RegExp, hint: string][] = [
  [/^\d+$/, 'For milliseconds since 1970, cast the text with the filter number. Multiply seconds by 1000.'],
  [/^\d{4}-[\d:. -]+ UTC$/, "Put trimSuffix(' UTC') before this filter."],
  [/^\d{4}-[\d:. -]+ [+-][\d:]{2,5}$/, "Put replace(' +', '+') | replace(' -', '-') before this filter."],
];

/** An offset such as `+05:30`, in milliseconds. */
export function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  if (!sign) return undefined;
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === '-' ? -size : size;
}

/** When a day starts, or `NaN` if there is no such day. */
function parseDay(text: string): number | undefined {
  const [, year, month = 1, day = 1] = ISO_DAY.exec(text) ?? COMPACT_DAY.exec(text) ?? [];
  if (!year) return undefined;
  const date = new Date(0);
  // `Date.UTC` would take the years up to 99 for 1900 and on.
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  return date.getUTCMonth() === Number(month) - 1 ? date.getTime() : NaN;
}

/** How long after midnight in UTC a time is, or `NaN` if there is no such time. */
function parseTime(text: string): number | undefined {
  const [, hours, minutes = '00', seconds = '00', fraction = '', zone = 'Z'] = ISO_TIME.exec(text) ?? [];
  const offset = zone.toUpperCase() === 'Z' ? 0 : parseOffset(zone);
  if (!hours || offset === undefined) return undefined;
  const milliseconds = fraction.slice(0, 3).padEnd(3, '0');
  // All engines read this one form alike.
  return Date.parse(`1970-01-01T${hours}:${minutes}:${seconds}.${milliseconds}Z`) - offset;
}

/** Engines guess at other text, and in the machine's zone, so they are not asked. */
function parseIso(text: string): number {
  const [, day = '', time] = DAY_AND_TIME.exec(text) ?? [];
  const [start, sinceStart] = [parseDay(day), time === undefined ? 0 : parseTime(time)];
  if (start !== undefined && sinceStart !== undefined) return start + sinceStart;
  const hint = NEAR_MISSES.find(([written]) => written.test(text))?.[1];
  throw new Fault('TYPE', 'Expected ISO 8601 text, such as 2024-12-31 or 2024-12-31T23:59:00+01:00', { hint });
}

export function dateAt(milliseconds: number): Date {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) throw new Fault('TYPE', 'Expected a day and a time that exist');
  return date;
}

/** A new Date, from a Date, milliseconds since 1970, or ISO 8601 text. */
export function toDate(given: unknown): Date {
  const value = bare(given);
  if (typeof value === 'string') return dateAt(parseIso(value));
  if (typeof value === 'number' || typeof value === 'bigint' || isDate(value)) return dateAt(Number(value));
  throw typeFault('a Date, milliseconds or ISO 8601 text', value);
}
