import { Fault } from '../errors/fault.js';
import { chargeEach } from '../runtime/budget.js';
import type { Run } from '../runtime/run.js';
import { COST } from '../syntax/costs.js';

const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
/** No text this short has more digits than a double holds. */
const PLAINLY_EXACT = /^-?(?=.{1,15}$)\d+(?:\.\d+)?$/;

/** The size of a number: its digits from the first that is not 0, and how many of them stand before the point. */
export interface Decimal {
  digits: string;
  point: number;
}

export function decimalOf(text: string): Decimal | undefined {
  const [, whole, fraction = '', exponent = 0] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  return { digits, point: digits ? digits.length - fraction.length + Number(exponent) : 0 };
}

function wholePartOf({ digits, point }: Decimal): bigint {
  return point > 0 ? BigInt(digits.slice(0, point).padEnd(point, '0')) : 0n;
}

function keepsWholePart(run: Run, text: string, decimal: Decimal, value: number): boolean {
  // Rounding never passes a whole number without stopping at it.
  if (!Number.isInteger(value)) return true;
  chargeEach(run, decimal.point, COST.scannedCharacter);
  const whole = wholePartOf(decimal);
  if (whole === BigInt(Math.trunc(Math.abs(value)))) return true;
  // No double is exactly 1e23, but with an exponent only the digits that are written count.
  return /e/i.test(text) && whole === wholePartOf(decimalOf(String(value))!);
}

function notDecimal(text: string): Fault {
  if (!text.trim()) {
    return new Fault('TYPE', 'Expected a number but got empty text', { hint: 'A default after || replaces that too.' });
  }
  if (!/^[+-]?[\d.]*,[\d.,]+$/.test(text)) return new Fault('TYPE', 'Expected a decimal number, such as 12 or -1.5');
  return new Fault('TYPE', 'Expected a number without a comma', {
    hint: "For a decimal comma, put | replace(',', '.') first; for commas between thousands, | replace(',', '').",
  });
}

/** Reads decimal text. Only decimals may be lost, and not all of them. */
export function parseNumber(run: Run, text: string): number {
  const value = Number(text);
  if (PLAINLY_EXACT.test(text)) return value;
  const decimal = decimalOf(text);
  if (!decimal) throw notDecimal(text);
  if (!Number.isFinite(value)) throw new Fault('TYPE', 'Expected a number that is not too large to hold');
  if (value === 0 && decimal.digits) throw new Fault('TYPE', 'Expected a number that is not too small to tell from 0');
  if (keepsWholePart(run, text, decimal, value)) return value;
  throw new Fault('TYPE', 'Expected a number that needs no rounding', { hint: 'Keep one this long as text.' });
}
