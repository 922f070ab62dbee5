import { pairsOf } from '../../formats/delimiters.js';
import { formatOfName, type Format } from '../../formats/format.js';
import { Problem, type Source } from '../../formats/problem.js';
import { Reading, type Document } from '../../formats/reading.js';
import { readDocuments, readIfJson } from '../input/documents.js';
import { readSource, withUnixLines } from '../input/file.js';
import { STANDARD } from '../io.js';
import type { TemplateOptions } from '../job.js';
import type { Style } from '../output/printer.js';

export interface Template extends Style {
  source: Source;
  format: Format;
  documents: Document[];
}

export function loadTemplate(file: string, command: TemplateOptions, wantsText: boolean): Template {
  const { limits } = command;
  const original = readSource(file, 'template', command);
  const source = withUnixLines(original);
  let reading = new Reading(source, limits, pairsOf(command));

  let format = formatOfName(file);
  if (!format) {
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
