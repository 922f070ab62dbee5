import type { Span } from '../../errors/template-error.js';
import { Comments } from '../../formats/comments.js';
import { readDotenv, type Surroundings } from '../../formats/dotenv/read.js';
import { formatOfName, isEnvName, isTableName } from '../../formats/format.js';
import type { Source } from '../../formats/problem.js';
import { Reading, type Document, type Features, type Outline } from '../../formats/reading.js';
import { LayerTags } from '../../formats/layering.js';
import { readDocuments, readIfJson } from '../input/documents.js';
import { withUnixLines } from '../input/file.js';
import { tableOptionsOf, type ReadOptions } from '../options.js';
import { lazy } from '../lazy.js';
import type { Layer } from './layer.js';

/** The documents of a data file, in the format that its name tells. */
export function layersOf(original: Source, options: ReadOptions, surroundings = nothingAround()): Layer[] {
  if (isEnvName(original.name)) return [variablesOf(original, options, surroundings)];
  const { desk, limits, yaml } = options;
  const parse = (source: Source): Layer[] => parseLayers(source, options);
  // A table warns as it is read.
  if (!desk || isTableName(original.name)) return parse(original);
  // Each merge notes its own placements in the layers.
  return desk.parsed(original, [limits, yaml], parse).map((layer) => ({ ...layer }));
}

function parseLayers(original: Source, options: ReadOptions): Layer[] {
  const source = withUnixLines(original);
  const read = (features: Features): Document[] =>
    documentsOf(source, options, { layerTags: new LayerTags(), yaml: options.yaml, ...features });
  let outlined: Document[] | undefined;
  let comments: Comments | undefined;
  function readComments(): Comments {
    const spans: Span[] = [];
    if (!isTableName(source.name)) read({ comments: spans });
    return new Comments(source.text, spans);
  }
  const layerTags = new LayerTags();
  return read({ layerTags }).map(({ value, outline, size, hasOldValues }, index) => ({
    kind: 'data',
    place: source.name,
    keys: [],
    value,
    source,
    outline: () => outline ?? (outlined ??= read({ outlines: true }))[index]!.outline!,
    comments: () => (comments ??= readComments()),
    hasOldValues,
    cost: size.values,
    hasResets: layerTags.hasResets,
    patches: layerTags.patches,
  }));
}

/** A file as one value: several documents are a list, and none is `null`. */
export function asOneLayer(source: Source, layers: Layer[]): Layer {
  const [first] = layers;
  if (!first) return { kind: 'data', place: source.name, keys: [], value: null, cost: 0 };
  if (layers.length === 1) return first;
  return {
    ...first,
    value: layers.map(({ value }) => value),
    outline: () => ({ start: 0, end: first.source!.text.length, children: layers.map(({ outline }) => outline!()) }),
    hasOldValues: layers.some(({ hasOldValues }) => hasOldValues),
    cost: layers.reduce((sum, { cost }) => sum + cost!, 0),
  };
}

/** A .env file, whatever its name. */
export function variablesOf(original: Source, { limits }: ReadOptions, surroundings: Surroundings): Layer {
  const source = withUnixLines(original);
  const { value, outline, size } = readDotenv(new Reading(source, limits), surroundings);
  return { kind: 'data', place: source.name, keys: [], value, source, outline: () => outline!, cost: size.values };
}

function nothingAround(): Surroundings {
  return { environment: new Map(), earlier: new Map() };
}

function documentsOf(source: Source, options: ReadOptions, features: Features): Document[] {
  const start = (): Reading => new Reading(source, options.limits, [], features);
  if (isTableName(source.name)) return [lazy.csvReader().readCsv(start(), tableOptionsOf(source.name, options))];
  const format = formatOfName(source.name);
  const json = format ? undefined : readIfJson(start());
  if (json) return [json];
  const reading = start();
  const documents = readDocuments(format ?? 'yaml', reading);
  if (format !== 'jsonl') return documents;
  const children = documents.map(({ outline }) => outline as Outline);
  const outline = features.outlines ? { start: 0, end: source.text.length, children } : undefined;
  return [{ value: documents.map(({ value }) => value), outline, size: reading.size }];
}
