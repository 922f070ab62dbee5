import type { Command, Pair } from '../arguments.js';
import { formatOfName, type Format } from '../formats.js';
import { readDocuments, readIfJson } from '../input/documents.js';
import { readSource, withUnixLines } from '../input/file.js';
import { Reading, type Document } from '../input/reading.js';
import { STANDARD, type Io } from '../io.js';
import type { Style } from '../output/printer.js';
import { Problem, type Source } from '../problem.js';

export interface Template extends Style {
  source: Source;
  format: Format;
  documents: Document[];
}

const DEFAULT_PAIRS: Pair[] = [
  ['<<', '>>'],
  ['{{', '}}'],
];

export function pairsOf({ syntax, delimiters }: Pick<Command, 'syntax' | 'delimiters'>): Pair[] {
  if (syntax === 'shell') return [['${', '}']];
  return delimiters.length > 0 ? delimiters : DEFAULT_PAIRS;
}

export async function loadTemplate(command: Command, io: Io): Promise<Template> {
  const { template: file = STANDARD, limits } = command;
  const original = await readSource(file, 'template', io);
  const source = withUnixLines(original);
  let reading = new Reading(source, limits, pairsOf(command));

  let format = formatOfName(file);
  if (!format) {
    const wantsText = command.format === 'text';
    // With --format text, only a JSON string is worth parsing: no other JSON could be printed.
    const json = wantsText && !/^\s*"/.test(source.text) ? undefined : readIfJson(reading);
    if (json) return { source, format: 'json', documents: [json] };
    if (file !== STANDARD || wantsText) {
      return { source: original, format: 'text', documents: [asText(original)], textEncoding: original.encoding };
    }
    format = 'yaml';
    reading = new Reading(source, limits, reading.pairs);
  }
  const documents = readDocuments(format, reading);
  if (documents.length === 0) throw new Problem('The template is empty', { source });
  return { source, format, documents, bareKeys: reading.bareKeys };
}

/** The added line end, which the renderer takes off again, keeps a file such as `&<< x >>` from being a typed value. */
function asText({ text }: Source): Document {
  const size = { values: 1, characters: text.length };
  return { value: `${text}\n`, outline: { start: 0, end: text.length }, spellings: [], size };
}
