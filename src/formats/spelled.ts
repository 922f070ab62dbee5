// Scalars that keep the spelling and the digits that their file gave them.
import { Spelled } from '../syntax/marked.js';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
/** What readers of YAML 1.1 and 1.2 all take for the same number. */
const PORTABLE_NUMBER =
  /^(?:[-+]?(?:0|[1-9]\d*)|(?:[-+]?\d+\.\d*|\.\d+)(?:[eE][-+]\d+)?|0x[\da-fA-F]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** A scalar whose value alone would be written otherwise than its file had it. */
export class FileScalar extends Spelled {
  /**
   * `isData` is for a number from the data whose value has all its digits. That may be written as its value where its
   * spelling would be misread; any other scalar is written as it was.
   */
  constructor(
    value: Spelled['value'],
    text: string,
    readonly syntax: 'json' | 'yaml',
    readonly isData = false,
  ) {
    super(value, text);
  }
}

/** How JSON writes a spelled number; `undefined` for as its value. YAML also allows `+1`, `.5` and `5.`. */
export function jsonSpelling({ text, value }: Spelled): string | undefined {
  if (typeof value === 'string') return undefined;
  if (JSON_NUMBER.test(text)) return text;
  const tidied = text
    .replace(/^\+/, '')
    .replace(/(?<=^-?)(?=\.)/, '0')
    .replace(/(?<=^-?)0+(?=\d)/, '')
    .replace(/\.(?!\d)/, '.0');
  return JSON_NUMBER.test(tidied) ? tidied : undefined;
}

/** How YAML writes a spelled scalar; `undefined` for as its value. */
export function yamlSpelling(scalar: Spelled): string | undefined {
  const { text } = scalar;
  if (!(scalar instanceof FileScalar) || scalar.isData) return PORTABLE_NUMBER.test(text) ? text : undefined;
  return scalar.syntax === 'yaml' ? text : withDot(text);
}

/** To YAML 1.1, `1e+21` and `1.5e3` are strings: it needs both a dot and the exponent's sign. */
export function withDot(number: string): string {
  return number.replace(/^(-?\d+)(?=e)/i, '$1.0').replace(/(?<=\de)(?=\d)/i, '+');
}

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
