import { readJson } from '../../../src/formats/json/read.js';
import { Problem, type Source } from '../../../src/formats/problem.js';
import { Reading, type Document } from '../../../src/formats/reading.js';
import type { TemplateFile } from '../../../src/formats/template/file.js';
import { readYaml } from '../../../src/formats/yaml/read.js';
import { mergeDeeply } from '../../../src/runtime/values/merge.js';
import { DEFAULT_LIMITS } from '../../../src/syntax/grammar.js';
import { isPlainObject } from '../../../src/syntax/plain.js';
import type { Pair } from '../../../src/syntax/scanner.js';
import type { Format, Input, State } from './state.js';

/** A text, read as the command line reads a file. It has no documents if it is blank. */
export type File = TemplateFile;

export function readSource(source: Source, format: Format, pairs: readonly Pair[] = []): File {
  const reading = new Reading(source, DEFAULT_LIMITS, pairs, { outlines: true });
  const documents = format === 'json' && source.text.trim() ? [readJson(reading)] : readYaml(reading);
  return { source, format, documents, bareKeys: reading.bareKeys };
}

/** As `data`, a text is values alone: it cannot have tags. */
export function read(
  state: State,
  input: Input,
  pairs: readonly Pair[] = [],
  role: Source['role'] = input === 'data' ? 'data' : 'template',
): File {
  return readSource({ name: input, text: state[input], role }, state.format, pairs);
}

export function onlyDocumentOf({ source, documents: [first, second] }: File): Document | undefined {
  if (second) throw new Problem(`The ${source.name} must be one YAML document`, { source, span: second.outline });
  return first;
}

/** Several documents are layers, as in a data file. */
export function dataOf({ source, documents }: File): unknown {
  if (documents.length <= 1) return documents[0]?.value;
  const layers = documents.map(({ value, outline }) => {
    if (isPlainObject(value)) return value;
    throw new Problem('Each of several layers of data must be a mapping', { source, span: outline });
  });
  return mergeDeeply(layers);
}

/** What `work` gives, unless the user's text has a mistake that keeps it from that. */
export function unlessProblem<Result>(work: () => Result, onProblem?: (problem: Problem) => void): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Problem)) throw thrown;
    onProblem?.(thrown);
    return undefined;
  }
}
