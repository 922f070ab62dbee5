import { fileURLToPath } from 'node:url';
import { FORMATS, type Format } from '../../formats/format.js';
import { atOneInstant, languageOf } from '../../formats/template/language.js';
import type { Options } from '../../runtime/options.js';
import { DEFAULT_LIMITS } from '../../syntax/grammar.js';
import { isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { findEncoding } from '../input/code-pages.js';
import type { DataOptions } from '../job.js';
import type { ProjectOptions } from '../project.js';

/** One layer of data: an object, or the name or `file:` URL of a JSON, YAML, JSON Lines, CSV or .env file. */
export type DataLayer = string | object;

/** The options of `render`, and those for files. */
export interface FileOptions extends Options {
  /** The folder that `file`, `load` and `include` may read. Without it they read nothing. */
  readonly root?: string | undefined;
  /** The template's format, whatever its name. */
  readonly from?: 'json' | 'yaml' | 'jsonl' | 'text' | undefined;
  /** The encoding of files that are neither UTF-8 nor marked, such as `windows-1252`. */
  readonly encoding?: string | undefined;
  /**
   * Whether an unquoted YAML value with placeholders becomes a number or a boolean if its result spells one.
   * @default false
   */
  readonly infer?: boolean | undefined;
}

function expect(holds: boolean, name: string, expected: string): asserts holds {
  if (!holds) throw new TypeError(`${name}: expected ${expected}`);
}

function nameOrValue<Value>(given: Value | URL): Value | string {
  return given instanceof URL ? fileURLToPath(given) : given;
}

export function dataOptionsOf(layers: readonly unknown[]): DataOptions {
  const dataFiles = layers.filter((layer) => layer !== undefined).map(nameOrValue);
  // A class instance would lose its getters and methods in a merge.
  const fits = (layer: unknown): layer is DataLayer =>
    typeof layer === 'string' || (dataFiles.length === 1 ? isObject(layer) : isPlainObject(layer));
  expect(dataFiles.every(fits), 'The data', 'an object, a file name, or a list of plain objects and file names');
  return { dataFiles, envFiles: [], assignments: [], syntax: 'default', limits: DEFAULT_LIMITS };
}

export function projectOptionsOf(file: unknown, data: unknown, options: FileOptions = {}): ProjectOptions {
  const template = nameOrValue(file);
  expect(typeof template === 'string' && template !== '', 'The template', 'the name of a file');
  const isGivenPlainly: boolean = isPlainObject(options);
  expect(isGivenPlainly, 'Option "options"', 'a plain object');
  const { root, from, encoding: label, infer, ...rest } = options;
  const encoding = typeof label === 'string' ? findEncoding(label) : undefined;
  expect(root === undefined || (typeof root === 'string' && root !== ''), 'Option "root"', 'the name of a folder');
  expect(from === undefined || FORMATS.includes(from satisfies Format), 'Option "from"', FORMATS.join(', '));
  expect(label === undefined || encoding !== undefined, 'Option "encoding"', 'a name such as windows-1252');
  expect(infer === undefined || typeof infer === 'boolean', 'Option "infer"', 'boolean');

  const language = atOneInstant(languageOf(rest));
  const layers = isArray(data) ? data : [data];
  const { limits } = language.settings;
  return { ...dataOptionsOf(layers), template, root, from, encoding, infers: infer, language, limits };
}
