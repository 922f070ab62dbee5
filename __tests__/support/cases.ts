import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Options, TemplateLocation } from '../../src/index.js';

/** A rule of the language. With neither `result` nor `error`, the result is `undefined`. */
export interface Case {
  name: string;
  template: unknown;
  data?: unknown;
  options?: Options;
  result?: unknown;
  /** The error's code, or those of which any will do. */
  error?: string | string[];
  location?: TemplateLocation;
}

export function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** The cases are frozen, so each of them also shows that no input is changed. */
export function readCases(folder: string): Case[] {
  return readdirSync(folder).flatMap((file) =>
    JSON.parse(readFileSync(join(folder, file), 'utf8')).map((entry: Case) =>
      deepFreeze({ ...entry, name: `${basename(file, '.json')}: ${entry.name}` }),
    ),
  );
}
