import type { Pair } from '../../../src/cli/arguments.js';
import { readDocuments } from '../../../src/cli/input/documents.js';
import { Reading, type Document } from '../../../src/cli/input/reading.js';
import { DEFAULT_LIMITS } from '../../../src/cli/limits.js';
import { Problem } from '../../../src/cli/problem.js';
import type { Template } from '../../../src/cli/template/load.js';
import type { Input, State } from './state.js';

/** An input, read as the command line reads a file. It has no document if it is blank. */
export interface File extends Template {
  document: Document | undefined;
}

/** Every input is read as a template, which keeps the places of its values and the spelling of its numbers. */
export function read(state: State, input: Input, pairs: Pair[] = []): File {
  const { format, [input]: text } = state;
  const source = { name: input, text, role: 'template' as const };
  const documents = text.trim() ? readDocuments(format, new Reading(source, DEFAULT_LIMITS, pairs)) : [];
  const [document, second] = documents;
  if (second) throw new Problem('The playground takes one YAML document', { source, span: second.outline });
  return { source, format, documents, document };
}
