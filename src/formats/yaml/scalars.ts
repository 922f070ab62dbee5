import type { Scalar } from 'yaml';
import { exactNumber } from '../numbers.js';
import type { Reading } from '../reading.js';
import { integerOf, LEADING_ZERO } from './numbers.js';
import { looksTyped } from './types.js';

/** The spellings that only YAML 1.1 has. They do not last, as the output does not declare that version. */
const OLD_SPELLING = /[:_]|^[-+]?0[\db]|^[-+]0x/;

/** The value of a scalar without a tag. `isOldVersion` says that its document starts with `%YAML 1.1`. */
export function scalarOf({ value, source, type }: Scalar.Parsed, reading: Reading, isOldVersion: boolean): unknown {
  if (typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number') {
    if (isOldVersion && OLD_SPELLING.test(source)) return oldNumberOf(source, value, reading);
    if (!LEADING_ZERO.test(source)) return reading.number(source, value, 'yaml');
  }
  return reading.isTemplate && type === 'PLAIN' && looksTyped(source) ? reading.unquoted(source) : source;
}

function oldNumberOf(source: string, value: number, reading: Reading): unknown {
  const bare = source.replaceAll('_', '');
  const isRounded = !bare.includes(':') && exactNumber(bare, value) === undefined;
  return integerOf(source, true) ?? (isRounded ? reading.number(bare, value, 'yaml') : value);
}
