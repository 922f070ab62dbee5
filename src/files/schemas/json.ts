// A value as a schema sees it: what a reader of the written file would get.
import type { Limits } from '../../errors/fault.js';
import { limitProblem } from '../../formats/limits.js';
import { FileScalar } from '../../formats/spelled.js';
import { writable } from '../../formats/writable.js';
import { integerOf } from '../../formats/yaml/numbers.js';
import { oldBooleanOf } from '../../formats/yaml/scalars.js';
import type { Keys } from '../../schemas/schema.js';
import { bare, Tagged } from '../../syntax/marked.js';
import { isArray, isPlainObject, setOwn, type PlainObject } from '../../syntax/plain.js';

/** The validator makes a URL of each key, and no URL holds half of a character. */
const HALF_CHARACTER = /[\ud800-\udfff]/gu;

export interface Json {
  readonly value: unknown;
  /** How many values it has. */
  readonly size: number;
  /** Whether it has unquoted text that YAML 1.1 takes for more than text. */
  readonly isAmbiguous: boolean;
  /** Whether a path leads to or into what only stands for a value: a function, or one with a tag such as `!Ref`. */
  isUnknown(keys: Keys): boolean;
}

/** With `asOldYaml`, an unquoted `no` or `0644` of a template is what kubectl makes of it. */
export function jsonOf(root: unknown, limits: Limits, asOldYaml = false): Json {
  const path: (string | number)[] = [];
  const unknown = new Set<string>();
  let size = 0;
  let isAmbiguous = false;

  function convert(given: unknown): unknown {
    size++;
    if (given instanceof Tagged || typeof given === 'function') {
      unknown.add(JSON.stringify(path));
      return '';
    }
    const old = given instanceof FileScalar && typeof given.value === 'string' ? oldValueOf(given.text) : undefined;
    isAmbiguous ||= old !== undefined;
    const value = (asOldYaml ? old : undefined) ?? bare(writable(given));
    if (!isArray(value) && !isPlainObject(value)) return typeof value === 'bigint' ? Number(value) : (value ?? null);
    if (path.length > limits.depth) throw limitProblem('depth', limits, 'The value to check');
    if (isArray(value)) return Array.from(value, (item, index) => convertAt(index, item));
    const object: PlainObject = {};
    for (const [name, member] of Object.entries(value)) {
      const key = name.replace(HALF_CHARACTER, '\ufffd');
      if (member !== undefined) setOwn(object, key, convertAt(key, member));
    }
    return object;
  }

  function convertAt(key: string | number, member: unknown): unknown {
    path.push(key);
    const value = convert(member);
    path.pop();
    return value;
  }

  const value = convert(root);
  const isUnknown = (keys: Keys): boolean =>
    unknown.size > 0 && [...keys, ''].some((_, depth) => unknown.has(JSON.stringify(keys.slice(0, depth))));
  return { value, size, isAmbiguous, isUnknown };
}

function oldValueOf(text: string): boolean | number | bigint | undefined {
  // Go's reader, unlike Python's, leaves 22:22 as text.
  return oldBooleanOf(text) ?? (text.includes(':') ? undefined : integerOf(text, true));
}
