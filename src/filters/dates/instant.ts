// @lazy dates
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
/** 2024-12-31T23:59:00.000Z, and where each of its numbers starts. */
const USUAL = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?(?:Z|[+-][01]\d:[0-5]\d)?)?$/;
const AT = { year: 0, month: 5, day: 8, hours: 11, minutes: 14, seconds: 17, fraction: 20 };

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const SHORT_NAME = 3;

const WEEKDAY = '(?:(?<weekday>[a-z]{3,9}),? )?';
const MONTH = '(?<month>[a-z]{3})';
const CLOCK = String.raw`(?<clock>\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)`;
/** After an offset, a zone's name says nothing more. */
const ZONE = String.raw`(?: ?(?:UTC?|GMT|Z)| ?(?:UTC|GMT)?(?<offset>[+-]\d\d(?::?\d\d)?)(?: [a-z]{3,5}| \([^()]*\))?)`;

/** How logs and protocols write a moment. None leaves open which number is the day and which the month. */
const WRITTEN_FORMS = /* @__PURE__ */ [
  // 2024-01-07 15:04:05 +0200, and with slashes
  String.raw`(?<year>\d{4})[-/](?<month>\d\d)[-/](?<day>\d\d)[T ]${CLOCK}${ZONE}?`,
  // HTTP and mail: Sun, 07 Jan 2024 15:04:05 GMT. Access logs: 07/Jan/2024:15:04:05 +0200
  String.raw`${WEEKDAY}(?<day>\d\d?)[ /-]${MONTH}[ /-](?<year>\d{4})[ :]${CLOCK}${ZONE}?`,
  // HTTP's old form: Sunday, 07-Jan-24 15:04:05 GMT
  String.raw`(?<weekday>[a-z]{3,9}), (?<day>\d\d)-${MONTH}-(?<year>\d\d) ${CLOCK}${ZONE}`,
  // C and Git: Sun Jan  7 15:04:05 2024 +0200
  String.raw`${WEEKDAY}${MONTH}  ?(?<day>\d\d?) ${CLOCK} (?<year>\d{4})${ZONE}?`,
  // The command date: Sun Jan  7 15:04:05 UTC 2024
  String.raw`${WEEKDAY}${MONTH}  ?(?<day>\d\d?) ${CLOCK}${ZONE} (?<year>\d{4})`,
  // JavaScript: Sun Jan 07 2024 15:04:05 GMT+0200 (Eastern European Standard Time)
  String.raw`${WEEKDAY}${MONTH} (?<day>\d\d) (?<year>\d{4}) ${CLOCK}${ZONE}`,
].map((form) => new RegExp(`^${form}$`, 'i'));

/** A year of two digits is this one or one of the next 99, as in cookies. */
const FIRST_SHORT_YEAR = 1970;
const CENTURY = 100;

/** What is nearly a moment, and what to do about it. */
const NEAR_MISSES: [written: RegExp, hint: string][] = [
  [/^\d+$/, 'For milliseconds since 1970, cast the text with the filter number. Multiply seconds by 1000.'],
  [/:\d\d [A-Z]{3,5}\b/, "Only UTC and GMT are read by name. Put an offset in its place: replace('EST', '-05:00')."],
];

/** An offset such as `+05:30`, in milliseconds. */
export function parseOffset(text: string): number | undefined {
  const [, sign, hours, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  if (!sign) return undefined;
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === '-' ? -size : size;
}

/** The calendar repeats after this many years, which have this many days. */
const CYCLE = { years: 400, days: 146_097 };
const SHORTEST_MONTH = 28;

/** When a day starts, or `NaN` if there is no such day. */
function startOfDay(year: number, month: number, day: number): number {
  // `Date.UTC` would take the years up to 99 for 1900 and on.
  if (year >= 0 && year < CENTURY) return startOfDay(year + CYCLE.years, month, day) - CYCLE.days * DAY;
  const start = Date.UTC(year, month - 1, day);
  const isInEveryMonth = month >= 1 && month <= MONTH_NAMES.length && day >= 1 && day <= SHORTEST_MONTH;
  return isInEveryMonth || new Date(start).getUTCMonth() === month - 1 ? start : NaN;
}

function parseDay(text: string): number | undefined {
  const [, year, month = 1, day = 1] = ISO_DAY.exec(text) ?? COMPACT_DAY.exec(text) ?? [];
  return year ? startOfDay(Number(year), Number(month), Number(day)) : undefined;
}

/** How long after midnight in UTC a time is, or `NaN` if there is no such time. */
function parseTime(text: string): number | undefined {
  const [, hours, minutes = '00', seconds = '00', fraction = '', zone = 'Z'] = ISO_TIME.exec(text) ?? [];
  const offset = zone.toUpperCase() === 'Z' ? 0 : parseOffset(zone);
  if (!hours || offset === undefined) return undefined;
  const milliseconds = fraction.slice(0, 3).padEnd(3, '0');
  // All engines read this one form alike.
  const at = (second: string): number =>
    Date.parse(`1970-01-01T${hours}:${minutes}:${second}.${milliseconds}Z`) - offset;
  if (seconds !== '60') return at(seconds);
  // A leap second ends a day in UTC. A Date has none, so it is the first second of the next day.
  const next = at('59') + SECOND;
  return (next - Number(milliseconds)) % DAY === 0 ? next : NaN;
}

function parseIso(text: string): number | undefined {
  const [, day = '', time] = DAY_AND_TIME.exec(text) ?? [];
  const [start, sinceStart] = [parseDay(day), time === undefined ? 0 : parseTime(time)];
  return start === undefined || sinceStart === undefined ? undefined : start + sinceStart;
}

const ZERO = '0'.charCodeAt(0);

function numberAt(text: string, start: number, length: number): number {
  let number = 0;
  for (let at = start; at < start + length; at++) number = number * 10 + text.charCodeAt(at) - ZERO;
  return number;
}

/** Reads the form that programs write by the places of its digits, which is several times faster. */
function parseUsual(text: string): number | undefined {
  if (!USUAL.test(text)) return undefined;
  const start = startOfDay(numberAt(text, AT.year, 4), numberAt(text, AT.month, 2), numberAt(text, AT.day, 2));
  if (text.length < AT.hours) return start;
  const hasFraction = text[AT.fraction - 1] === '.';
  const zone = text.slice(hasFraction ? AT.fraction + 3 : AT.fraction - 1);
  const clock =
    numberAt(text, AT.hours, 2) * HOUR +
    numberAt(text, AT.minutes, 2) * MINUTE +
    numberAt(text, AT.seconds, 2) * SECOND +
    (hasFraction ? numberAt(text, AT.fraction, 3) : 0);
  return start + clock - (zone.length > 1 ? parseOffset(zone)! : 0);
}

function indexOfName(names: string[], written: string): number {
  const wanted = written.toLowerCase();
  return names.findIndex((name) => [name, name.slice(0, SHORT_NAME)].some((form) => form.toLowerCase() === wanted));
}

function parseWritten(text: string): number | undefined {
  const parts = WRITTEN_FORMS.find((form) => form.test(text))?.exec(text)!.groups;
  if (!parts) return undefined;
  const { weekday, year = '', month = '', day, clock, offset = '' } = parts;
  const yearsOn = (Number(year) + CENTURY - (FIRST_SHORT_YEAR % CENTURY)) % CENTURY;
  const start = startOfDay(
    year.length > 2 ? Number(year) : FIRST_SHORT_YEAR + yearsOn,
    Number(month) || indexOfName(MONTH_NAMES, month) + 1,
    Number(day),
  );
  // If the weekday is another, one of the two is wrong.
  if (weekday && indexOfName(WEEKDAY_NAMES, weekday) !== new Date(start).getUTCDay()) return NaN;
  const sinceStart = parseTime(clock + offset);
  return sinceStart === undefined ? undefined : start + sinceStart;
}

/** Engines guess at other text, and in the machine's zone, so they are not asked. */
function parseDate(text: string): number {
  const instant = parseUsual(text) ?? parseIso(text) ?? parseWritten(text);
  if (instant !== undefined) return instant;
  const hint = NEAR_MISSES.find(([written]) => written.test(text))?.[1];
  throw new Fault('TYPE', 'Expected ISO 8601 text, such as 2024-12-31 or 2024-12-31T23:59:00+01:00', { hint });
}

export function dateAt(milliseconds: number): Date {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) throw new Fault('TYPE', 'Expected a day and a time that exist');
  return date;
}

/** A new Date, from a Date, milliseconds since 1970, or text as ISO 8601, logs or HTTP write it. */
export function toDate(given: unknown): Date {
  const value = bare(given);
  if (typeof value === 'string') return dateAt(parseDate(value));
  if (typeof value === 'number' || typeof value === 'bigint' || isDate(value)) return dateAt(Number(value));
  throw typeFault('a Date, milliseconds or ISO 8601 text', value);
}
