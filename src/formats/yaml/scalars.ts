import type { Scalar } from 'yaml';
import { exactNumber } from '../spelled.js';
import type { Reading } from '../reading.js';
import { integerOf, LEADING_ZERO } from './numbers.js';
import { looksTyped } from './quoting.js';

/**
 * How a document is read. `declared 1.1` starts with `%YAML 1.1`, and follows that specification. `1.1` is asked for from
 * outside, and follows Helm where that departs from it: `22:22` is text, and `0o644` a number.
 */
export type Version = '1.1' | '1.2' | 'declared 1.1';

const OLD_TRUE = /^(?:y|Y|yes|Yes|YES|on|On|ON)$/;
const OLD_FALSE = /^(?:n|N|no|No|NO|off|Off|OFF)$/;
const OCTAL = /^[-+]?0[0-7]+$/;
/** The spellings that only YAML 1.1 has. They do not last, as the output does not declare that version. */
const OLD_SPELLING = /[:_]|^[-+]?0[\db]|^[-+]0[ox]|^[-+]?0[BOX]/;
const OLD_NUMBER = /^[-+]?(?:0b[01_]+|0o[0-7_]+|0x[\da-f_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[-+]?\d[\d_]*)?)$/i;
/** The parser takes these for numbers of YAML 1.1, though they have no digits: `.`, `e5`, `0x_`. */
const NO_DIGITS = /^[-+]?(?:[._]*(?:[eE][-+]?\d+)?|0[box]_+)$/i;

/** The value of a scalar without a tag. */
export function scalarOf(node: Scalar.Parsed, reading: Reading, version: Version): unknown {
  const { source, type } = node;
  const value = version === '1.1' && type === 'PLAIN' ? (oldScalarOf(source) ?? node.value) : node.value;
  if (typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number' && !NO_DIGITS.test(source)) {
    if (version !== '1.2' && OLD_SPELLING.test(source)) return oldNumberOf(source, value, reading);
    if (!LEADING_ZERO.test(source)) return reading.number(source, value, 'yaml');
  }
  return reading.isTemplate && type === 'PLAIN' && looksTyped(source) ? reading.unquoted(source) : source;
}

/** What YAML 1.1 makes of a word such as `no` or digits such as `0644`, which are text to us without it. */
export function oldValueOf({ source, type, tag }: Scalar.Parsed): boolean | number | bigint | undefined {
  if (type !== 'PLAIN' || tag) return undefined;
  return OCTAL.test(source) ? integerOf(source, true) : oldBooleanOf(source);
}

export function oldBooleanOf(source: string): boolean | undefined {
  if (OLD_TRUE.test(source)) return true;
  return OLD_FALSE.test(source) ? false : undefined;
}

function oldScalarOf(source: string): boolean | number | undefined {
  return OLD_NUMBER.test(source) ? Number(source.replaceAll('_', '')) : oldBooleanOf(source);
}

function oldNumberOf(source: string, value: number, reading: Reading): unknown {
  const bare = source.replaceAll('_', '');
  const isRounded = !bare.includes(':') && exactNumber(bare, value) === undefined;
  return integerOf(source, true) ?? (isRounded ? reading.number(bare, value, 'yaml') : value);
}
