import { UnicodePattern } from '../syntax/unicode-pattern.js';

/** The keys from the root of the data down to a value. An index of a list is a number. */
export type DataPath = readonly (string | number)[];

const NAME = /* @__PURE__ */ new UnicodePattern(String.raw`^[\p{L}\p{N}\p{M}_$]+(-[\p{L}\p{N}\p{M}_$]+)*$`);

/** As a template would write it: `users[1].email`. */
export function writePath(keys: DataPath): string {
  const steps = keys.map((key, index) => {
    if (typeof key === 'number') return `[${key}]`;
    return NAME.test(key) ? (index ? '.' : '') + key : `[${JSON.stringify(key)}]`;
  });
  return steps.join('') || '$data';
}
