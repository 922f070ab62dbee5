import { FileScalar, spellNumber } from '../spelled.js';

/** Converting a bigint takes more than linear time. */
const LONGEST_INTEGER = 1000;
const INTEGER = /^([-+]?)(\d+|0b[01]+|0o[0-7]+|0x[\da-f]+)$/;
const SEXAGESIMAL = /^([-+]?)(\d+(?::[0-5]?\d)+)$/;
const FLOAT = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;

/** Octal in YAML 1.1, decimal in 1.2, and often meant as neither. */
export const LEADING_ZERO = /^[-+]?0\d+$/;

/** The integer that text spells in any of the ways of YAML. It is a bigint only where a number would be rounded. */
export function integerOf(text: string, isOldVersion: boolean): number | bigint | undefined {
  if (text.length > LONGEST_INTEGER) return undefined;
  const bare = text.replaceAll('_', '').toLowerCase();
  const [, sign, digits] = INTEGER.exec(bare) ?? SEXAGESIMAL.exec(bare) ?? [];
  if (digits === undefined) return undefined;
  const places = isOldVersion && /^0[0-7]+$/.test(digits) ? [`0o${digits}`] : digits.split(':');
  const size = places.reduce((sum, place) => sum * 60n + BigInt(place), 0n);
  const integer = size <= Number.MAX_SAFE_INTEGER ? Number(size) : size;
  return sign === '-' ? -integer : integer;
}

/** The number that text spells, with a spelling that no reader takes for an integer. */
export function floatOf(text: string): unknown {
  if (/^[-+]?\.inf$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (/^\.nan$/i.test(text)) return NaN;
  const bare = text.replaceAll('_', '');
  if (!FLOAT.test(bare)) return undefined;
  const number = spellNumber(/[.e]/i.test(bare) ? bare : `${bare}.0`, Number(bare), 'yaml', false);
  // YAML 1.1 needs a dot before an exponent, which is added to a spelling from JSON.
  return number instanceof FileScalar ? new FileScalar(number.value, number.text, 'json') : number;
}
