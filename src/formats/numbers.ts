import { FileScalar } from './spelled.js';

const DECIMAL = /^[-+]?(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i;
/** Converting a bigint takes more than linear time, so longer integers stay as text. */
const SHORT_INTEGER = /^(?:[-+]?\d{1,200}|0x[\da-fA-F]{1,200}|0o\d{1,200})$/;

/** A double holds any 15 digits. */
const SAFE_LENGTH = 15;

/** The significant digits and their scale: the same for `1.50` and `15e-1`. */
function normalise(decimal: string): string | undefined {
  const [, whole, fraction = '', exponent = 0] = DECIMAL.exec(decimal) ?? [];
  if (whole === undefined) return undefined;
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return '0';
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return `${digits.slice(first, end)}e${Number(exponent) + whole.length - first}`;
}

/** The value of a number's text: `value` itself where that loses no digit, else a bigint, else `undefined`. */
export function exactNumber(text: string, value = Number(text)): number | bigint | undefined {
  if (!Number.isSafeInteger(value) && SHORT_INTEGER.test(text)) return BigInt(text);
  const written = normalise(text);
  if (written === undefined) return Number.isSafeInteger(value) || /inf|nan/i.test(text) ? value : undefined;
  return written === normalise(String(value)) ? value : undefined;
}

/** A number as a file has it: with its spelling, unless its value is written just so. */
export function spellNumber(
  text: string,
  value: number,
  syntax: FileScalar['syntax'],
  inData: boolean,
): number | bigint | FileScalar {
  const isShort = text.length <= SAFE_LENGTH;
  if (isShort && text === String(value)) return value;
  const exact = isShort && !/e/i.test(text) ? value : exactNumber(text, value);
  if (exact !== undefined && text === String(exact)) return exact;
  return new FileScalar(exact ?? value, text, syntax, inData && exact !== undefined);
}
