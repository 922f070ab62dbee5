import { readJson } from '../../../src/formats/json/read.js';
import { Problem, type Source } from '../../../src/formats/problem.js';
import { Reading, type Document } from '../../../src/formats/reading.js';
import { readYaml } from '../../../src/formats/yaml/read.js';
import { DEFAULT_LIMITS } from '../../../src/syntax/grammar.js';
import type { Pair } from '../../../src/syntax/scanner.js';
import type { Input, State } from './state.js';

/** An input, read as the command line reads a file. It has no document if it is blank. */
export interface File {
  source: Source;
  documents: Document[];
  document: Document | undefined;
}

/** Every input is read as a template, which keeps the places of its values and the spelling of its numbers. */
export function read(state: State, input: Input, pairs: Pair[] = []): File {
  const { format, [input]: text } = state;
  const source = { name: input, text, role: 'template' as const };
  const reading = new Reading(source, DEFAULT_LIMITS, pairs);
  const documents = format === 'json' && text.trim() ? [readJson(reading)] : readYaml(reading);
  const [document, second] = documents;
  if (second) throw new Problem('The playground takes one YAML document', { source, span: second.outline });
  return { source, documents, document };
}
