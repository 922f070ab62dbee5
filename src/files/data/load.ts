import type { DataSpot } from '../../errors/fault.js';
import type { Surroundings } from '../../formats/dotenv/read.js';
import { spanIn } from '../../formats/outline.js';
import { Problem, type Details, type Source } from '../../formats/problem.js';
import { isArray } from '../../syntax/plain.js';
import { readSource } from '../input/file.js';
import type { DataOptions, ReadOptions } from '../options.js';
import { assign, keysIn, notThere, remove, type Assignment } from './assignment.js';
import { addEnvironment, asPlaced, readEnvironment } from './environment.js';
import { valueAt, type Layer } from './layer.js';
import { alone, combine } from './merge.js';
import { Provenance } from './provenance.js';
import { asOneLayer, layersOf } from './read.js';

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
    const layer = layerOf(assignment, data, options, surroundings);
    const changed = layer.kind === 'set' ? assign(data, { ...layer, value: alone(layer) }) : remove(data, layer.keys);
    if (changed === data) warnings.push(notThere(data, layer));
    else layers.push(layer);
    data = changed;
  }
  return { data, provenance: new Provenance(layers), warnings };
}

/** What one data file holds, in the format that its name tells. Several documents give a list. */
export function parseData(source: Source, options: ReadOptions): { value: unknown; cost: number } {
  const layer = asOneLayer(source, layersOf(source, options));
  return { value: alone(layer), cost: layer.cost! };
}

/** The files that `gatherData` reads. */
export function dataFilesOf({ dataFiles, envFiles, assignments }: DataOptions): string[] {
  const files = [...dataFiles, ...envFiles, ...assignments.map(({ file }) => file)];
  return files.filter((file) => typeof file === 'string');
}

function layerOf(assignment: Assignment, data: unknown, options: ReadOptions, surroundings: Surroundings): Layer {
  const { flag, place, value, file } = assignment;
  const keys = keysIn(data, assignment);
  if (flag === 'unset') return { kind: 'unset', place, keys, value, isItem: isArray(valueAt(data, keys.slice(0, -1))) };
  if (file === undefined) return { kind: 'set', place, keys, value };
  const source = readSource(file, 'data', options);
  if (flag === 'set-file') return { kind: 'set', place, keys, value: source.text };
  const layer = asOneLayer(source, layersOf(source, options, surroundings));
  const [patch] = layer.patches?.values() ?? [];
  if (patch && (valueAt(data, keys) ?? null) !== null) {
    throw new Problem(`${place} replaces what is there, so ${patch.tag} cannot change the earlier list`, {
      ...patch.spot,
      hint: 'Name this file after the other data files, with the whole path in it.',
    });
  }
  return { ...layer, kind: 'set', keys };
}

function surroundingsOf({ environment = {}, expandsEnv }: DataOptions, warnings: Problem[]): Surroundings {
  const variables = Object.entries(environment).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const warn = expandsEnv ? (problem: Problem) => void warnings.push(problem) : undefined;
  return { environment: new Map(variables), earlier: new Map(), warn };
}

/** Where a mistake in `rendered`, the data of a render, was written. It has no place here if a record brought it. */
export function placeInData(
  { keys, span, inKey }: DataSpot,
  rendered: unknown,
  gathered: Gathered,
): Details | undefined {
  const value = valueAt(rendered, keys);
  const [origin] = value === valueAt(gathered.data, keys) ? gathered.provenance.of(keys).givers : [];
  // A program's own object is in no file, so the placeholder that read it has to do.
  if (origin?.layer.kind === 'data' && !origin.layer.source) return undefined;
  const text = inKey ? keys.at(-1) : value;
  const spot = inKey || !span ? origin?.key : origin?.value;
  if (!spot) return { place: origin?.place };
  if (!span || typeof text !== 'string') return spot;
  return { source: spot.source, span: spanIn(spot.source, spot.span, text, span) };
}
