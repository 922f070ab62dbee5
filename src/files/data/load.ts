import type { Surroundings } from '../../formats/dotenv/read.js';
import { Problem, type Source } from '../../formats/problem.js';
import { withoutResets } from '../../formats/reset.js';
import { mergeLayers } from '../../render/merge.js';
import { isArray, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { readSource } from '../input/file.js';
import type { DataOptions, ReadOptions } from '../options.js';
import { assign, notThere, remove, valueAt } from './change.js';
import { addEnvironment, asPlaced, readEnvironment } from './environment.js';
import type { Assignment, Layer } from './layer.js';
import { Provenance } from './provenance.js';
import { layersOf } from './read.js';

export interface Gathered {
  /** `undefined` when there is none at all. */
  data: unknown;
  provenance: Provenance;
  warnings: Problem[];
}

/** Gathers the data: files and objects, then the environment, then assignments. */
export function gatherData(options: DataOptions): Gathered {
  const warnings: Problem[] = [];
  const surroundings = surroundingsOf(options, warnings);
  const layers = options.dataFiles.flatMap((given, index): Layer[] =>
    typeof given === 'string'
      ? layersOf(readSource(given, 'data', options), options, surroundings)
      : [{ kind: 'data', place: `layer ${index + 1}`, keys: [], value: given }],
  );
  let data = combine(layers);

  const environment = readEnvironment(options, surroundings);
  if (environment.length > 0) data = addEnvironment(data ?? {}, environment, options.syntax);
  for (const layer of environment) layers.push(...asPlaced(layer, options.syntax));

  for (const assignment of options.assignments) {
    const layer = layerOf(assignment, data, options);
    const changed = layer.kind === 'set' ? assign(data, layer) : remove(data, layer.keys);
    if (changed === data) warnings.push(notThere(data, layer));
    else layers.push(layer);
    data = changed;
  }
  return { data, provenance: new Provenance(layers), warnings };
}

/** What one data file holds, in the format that its name tells. Several documents give a list. */
export function parseData(source: Source, options: ReadOptions): { value: unknown; cost: number } {
  const layers = layersOf(source, options);
  const values = layers.map((layer) => resolve(layer.value, [layer]));
  const cost = layers.reduce((sum, layer) => sum + layer.cost!, 0);
  return { value: values.length > 1 ? values : (values[0] ?? null), cost };
}

/** The files that `gatherData` reads. */
export function dataFilesOf({ dataFiles, envFiles, assignments }: DataOptions): string[] {
  const files = [...dataFiles, ...envFiles, ...assignments.map(({ file }) => file)];
  return files.filter((file) => typeof file === 'string');
}

function layerOf({ file, ...layer }: Assignment, data: unknown, options: ReadOptions): Layer {
  if (file !== undefined) return { ...layer, value: readSource(file, 'data', options).text };
  return { ...layer, isItem: layer.kind === 'unset' && isArray(valueAt(data, layer.keys.slice(0, -1))) };
}

function surroundingsOf({ environment = {}, expandsEnv }: DataOptions, warnings: Problem[]): Surroundings {
  const variables = Object.entries(environment).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const warn = expandsEnv ? (problem: Problem) => void warnings.push(problem) : undefined;
  return { environment: new Map(variables), earlier: new Map(), warn };
}

function combine(layers: Layer[]): unknown {
  if (layers.length === 0) return undefined;
  // A program's own object is used as it is, with its getters and methods.
  if (layers.length === 1 && !layers[0]!.source) return layers[0]!.value;
  for (const { value, place } of layers) {
    if (isPlainObject(value)) continue;
    if (!isArray(value)) {
      const hint = 'A file of NAME=value lines is known by a name such as .env or app.env.';
      throw new Problem('Data must be an object or a list', { place, hint });
    }
    if (layers.length > 1) throw new Problem('A list cannot be merged with other data', { place });
    return resolve(value, layers);
  }
  return resolve(mergeLayers(layers.map(({ value }) => value as PlainObject)), layers);
}

function resolve(merged: unknown, layers: Layer[]): unknown {
  const documents = layers.filter(({ hasResets }) => hasResets).map(({ value }) => value);
  return withoutResets(merged, documents);
}
