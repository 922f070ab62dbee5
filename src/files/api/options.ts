import { fileURLToPath } from 'node:url';
import { FORMATS } from '../../formats/format.js';
import { YAML_VERSIONS } from '../../formats/reading.js';
import { atOneInstant, languageOf } from '../../formats/template/language.js';
import { isStandardSchema } from '../../schemas/standard.js';
import { DEFAULT_LIMITS } from '../../syntax/grammar.js';
import { isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { findEncoding } from '../input/code-pages.js';
import type { DataOptions } from '../options.js';
import type { ProjectOptions } from '../project.js';
import type { SchemaSource } from '../schemas/read.js';
import { emitWarning } from './file-error.js';
import type { DataLayer, FileOptions } from './types.js';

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
  return { dataFiles, envFiles: [], assignments: [], syntax: 'default', limits: DEFAULT_LIMITS, warn: emitWarning };
}

function schemasOf(given: unknown, name: string): SchemaSource[] {
  if (given === undefined || isStandardSchema(given)) return given ? [given] : [];
  const schemas = (isArray(given) ? given : [given]).map(nameOrValue);
  const fits = (schema: unknown): schema is SchemaSource =>
    typeof schema === 'string'
      ? schema !== ''
      : typeof schema === 'boolean' || (isPlainObject(schema) && !isStandardSchema(schema));
  expect(schemas.every(fits), `Option "${name}"`, 'a file name, a JSON Schema, a list of those, or a Standard Schema');
  return schemas;
}

export function projectOptionsOf(file: unknown, data: unknown, options: FileOptions = {}): ProjectOptions {
  const template = nameOrValue(file);
  expect(typeof template === 'string' && template !== '', 'The template', 'the name of a file');
  const isGivenPlainly: boolean = isPlainObject(options);
  expect(isGivenPlainly, 'Option "options"', 'a plain object');
  const { root, from, encoding: label, infer, yaml, schema, outputSchema, ...rest } = options;
  const encoding = typeof label === 'string' ? findEncoding(label) : undefined;
  expect(root === undefined || (typeof root === 'string' && root !== ''), 'Option "root"', 'the name of a folder');
  expect(from === undefined || FORMATS.includes(from), 'Option "from"', FORMATS.join(', '));
  expect(label === undefined || encoding !== undefined, 'Option "encoding"', 'a name such as windows-1252');
  expect(yaml === undefined || YAML_VERSIONS.includes(yaml), 'Option "yaml"', "'1.1' or '1.2'");
  expect(infer === undefined || typeof infer === 'boolean', 'Option "infer"', 'boolean');

  const language = atOneInstant(languageOf(rest));
  const layers = isArray(data) ? data : [data];
  const { limits } = language.settings;
  const schemas = { schemas: schemasOf(schema, 'schema'), outputSchemas: schemasOf(outputSchema, 'outputSchema') };
  return {
    ...dataOptionsOf(layers),
    ...schemas,
    template,
    root,
    from,
    encoding,
    yaml,
    infers: infer,
    language,
    limits,
  };
}
