import { readJson } from '../../../src/formats/json/read.js';
import { Problem, type Source } from '../../../src/formats/problem.js';
import { Reading, type Document } from '../../../src/formats/reading.js';
import type { TemplateFile } from '../../../src/formats/template/file.js';
import { readYaml } from '../../../src/formats/yaml/read.js';
import { DEFAULT_LIMITS } from '../../../src/syntax/grammar.js';
import type { Pair } from '../../../src/syntax/scanner.js';
import type { Input, State } from './state.js';

/** An input, read as the command line reads a file. It has no document if it is blank. */
export interface File extends TemplateFile {
  document: Document | undefined;
}

/** As `data`, a text is values alone: it cannot have tags. */
export function read(
  state: State,
  input: Input,
  pairs: readonly Pair[] = [],
  role: Source['role'] = input === 'data' ? 'data' : 'template',
): File {
  const { format, [input]: text } = state;
  const source = { name: input, text, role };
  const reading = new Reading(source, DEFAULT_LIMITS, pairs);
  const documents = format === 'json' && text.trim() ? [readJson(reading)] : readYaml(reading);
  const [document, second] = documents;
  if (second) throw new Problem('The playground takes one YAML document', { source, span: second.outline });
  return { source, format, documents, document };
}
