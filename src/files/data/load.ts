import { readDotenv } from '../../formats/dotenv.js';
import { formatOfName, isEnvName } from '../../formats/format.js';
import { Problem, type Source } from '../../formats/problem.js';
import { Reading, type Outline } from '../../formats/reading.js';
import { getOwn } from '../../formats/values.js';
import { mergeLayers } from '../../render/merge.js';
import { isArray, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { readDocuments, readIfJson } from '../input/documents.js';
import { readSource, withUnixLines } from '../input/file.js';
import type { DataOptions, ReadOptions } from '../job.js';
import { assign } from './assignment.js';

/** One source of data: a document of a file, the environment or an assignment. */
export interface Layer {
  /** The file or the flag. */
  place: string;
  value: unknown;
  /** Where in the data an assignment puts its value. */
  keys?: (string | number)[];
  /** The text that it was read from. */
  source?: Source;
  /** Where its values stand in that text, if the reader has noted that. */
  outline?: Outline;
}

export interface Gathered {
  /** `undefined` when there is none at all. */
  data: unknown;
  /** From the lowest to the highest. */
  layers: Layer[];
}

/** Gathers the data: files, then the environment, then assignments. */
export function gatherData(options: DataOptions): Gathered {
  const layers = options.dataFiles.flatMap((file) => readLayers(file, options));
  let data = combine(layers);
  if (options.environment || options.envFiles.length > 0) {
    data = addEnvironment(data ?? {}, readEnvironment(options), options);
  }
  data = options.assignments.reduce((before, assignment) => assign(before, assignment), data);
  return { data, layers: [...layers, ...options.assignments] };
}

export function readLayers(file: string, options: ReadOptions): Layer[] {
  const source = withUnixLines(readSource(file, 'data', options));
  const place = source.name;
  const start = (): Reading => new Reading(source, options.limits);
  if (isEnvName(file)) return [{ place, source, value: readDotenv(start()) }];
  const format = formatOfName(file);
  const json = format ? undefined : readIfJson(start());
  const documents = json ? [json] : readDocuments(format ?? 'yaml', start());
  if (format === 'jsonl') return [{ place, source, value: documents.map(({ value }) => value) }];
  return documents.map(({ value, outline }) => ({ place, source, value, outline }));
}

export function combine(layers: Layer[]): unknown {
  if (layers.length === 0) return undefined;
  for (const { value, place } of layers) {
    if (isPlainObject(value)) continue;
    if (!isArray(value)) {
      const hint = 'A file of NAME=value lines is known by a name such as .env or app.env.';
      throw new Problem('Data must be an object or a list', { place, hint });
    }
    if (layers.length > 1) throw new Problem('A list cannot be merged with other data', { place });
    return value;
  }
  return mergeLayers(layers.map(({ value }) => value as PlainObject));
}

/** The real environment wins over files, as it does in Compose and Node.js. */
function readEnvironment(options: DataOptions): PlainObject {
  const layers = options.envFiles.map((file) =>
    readDotenv(new Reading(withUnixLines(readSource(file, 'data', options)), options.limits)),
  );
  return { ...mergeLayers(layers), ...options.environment };
}

function addEnvironment(data: unknown, env: PlainObject, { syntax }: DataOptions): PlainObject {
  if (!isPlainObject(data)) throw new Problem('The environment cannot be added to data that is a list');
  const taken = getOwn(data, 'env');
  if (syntax === 'shell') return mergeLayers([data, asShellVariables(env, taken), env]);
  if (taken === undefined || isPlainObject(taken)) return mergeLayers([data, { env }]);
  throw new Problem('The data has a key "env", which the environment would replace', { hint: 'Rename that key.' });
}

/**
 * To a shell template `$env` is a variable like any other, so it must not be the whole environment. `${env.NAME}` finds
 * the flat key "env.NAME" instead, unless the data's own `env` has that name, which is then overridden there.
 */
function asShellVariables(env: PlainObject, taken: unknown): PlainObject {
  const variables = Object.entries(env);
  const flat = Object.fromEntries(variables.map(([name, value]) => [`env.${name}`, value]));
  if (!isPlainObject(taken)) return flat;
  return { ...flat, env: Object.fromEntries(variables.filter(([name]) => Object.hasOwn(taken, name))) };
}
