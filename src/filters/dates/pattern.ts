// @lazy dates
import { Fault } from '../../errors/fault.js';
import { dateAt, MINUTE, MONTH_NAMES, SECOND, SHORT_NAME, WEEKDAY_NAMES } from './instant.js';

const NOON = 12;
const MINUTES_PER_HOUR = 60;

/** `clock` shows the zone's time in its UTC fields, as it is `offset` milliseconds ahead of the instant. */
type Token = (clock: Date, offset: number) => string | number;

function padded(number: number, width = 2): string {
  const digits = `${Math.abs(number)}`;
  return (number < 0 ? '-' : '') + (digits.length < width ? digits.padStart(width, '0') : digits);
}

function hourOfHalfDay(clock: Date): number {
  return clock.getUTCHours() % NOON || NOON;
}

function writeOffset(offset: number): string {
  const minutes = Math.round(Math.abs(offset) / MINUTE);
  const hours = Math.floor(minutes / MINUTES_PER_HOUR);
  return `${offset < 0 ? '-' : '+'}${padded(hours)}:${padded(minutes % MINUTES_PER_HOUR)}`;
}

const TOKENS = new Map(
  Object.entries<Token>({
    YYYY: (clock) => padded(clock.getUTCFullYear(), 4),
    YY: (clock) => padded(clock.getUTCFullYear()).slice(-2),
    MMMM: (clock) => MONTH_NAMES[clock.getUTCMonth()]!,
    MMM: (clock) => MONTH_NAMES[clock.getUTCMonth()]!.slice(0, SHORT_NAME),
    MM: (clock) => padded(clock.getUTCMonth() + 1),
    M: (clock) => clock.getUTCMonth() + 1,
    DD: (clock) => padded(clock.getUTCDate()),
    D: (clock) => clock.getUTCDate(),
    dddd: (clock) => WEEKDAY_NAMES[clock.getUTCDay()]!,
    ddd: (clock) => WEEKDAY_NAMES[clock.getUTCDay()]!.slice(0, SHORT_NAME),
    HH: (clock) => padded(clock.getUTCHours()),
    H: (clock) => clock.getUTCHours(),
    hh: (clock) => padded(hourOfHalfDay(clock)),
    h: hourOfHalfDay,
    mm: (clock) => padded(clock.getUTCMinutes()),
    ss: (clock) => padded(clock.getUTCSeconds()),
    SSS: (clock) => padded(clock.getUTCMilliseconds(), 3),
    A: (clock) => (clock.getUTCHours() < NOON ? 'AM' : 'PM'),
    Z: (_, offset) => writeOffset(offset),
    X: (clock, offset) => Math.floor((clock.getTime() - offset) / SECOND),
    x: (clock, offset) => clock.getTime() - offset,
  }),
);

/** Literal text, closed or not; a whole run of one letter but `T`, so that `DDD` is not `DD` and `D`; or a `%`. */
const PIECE = /\[([^\]]*)\]|\[.*|([A-SU-Za-z])\2*|%/gs;

/** Most templates use a few short patterns again and again. A full cache starts again. */
const CACHE = { patterns: 64, longest: 100 };
const parsed = /* @__PURE__ */ new Map<string, (string | Token)[]>();

function piecesOf(pattern: string): (string | Token)[] {
  let pieces = parsed.get(pattern);
  if (pieces) return pieces;
  pieces = [];
  let end = 0;
  for (const { 0: piece, 1: literal, index } of pattern.matchAll(PIECE)) {
    pieces.push(pattern.slice(end, index), literal ?? tokenOf(piece));
    end = index + piece.length;
  }
  pieces.push(pattern.slice(end));
  if (parsed.size >= CACHE.patterns) parsed.clear();
  if (pattern.length <= CACHE.longest) parsed.set(pattern, pieces);
  return pieces;
}

export function formatDate(date: Date, pattern: string, offset: number): string {
  const clock = offset === 0 ? date : dateAt(date.getTime() + offset);
  let text = '';
  for (const piece of piecesOf(pattern)) text += typeof piece === 'string' ? piece : piece(clock, offset);
  return text;
}

function tokenOf(piece: string): Token {
  const token = TOKENS.get(piece);
  if (token) return token;
  throw new Fault('TYPE', 'Expected a date pattern such as YYYY-MM-DD HH:mm:ss', {
    hint: `The tokens are ${[...TOKENS.keys()].join(' ')}. Put other letters and % in [brackets].`,
  });
}
