import type { StructuredFormat } from '../../formats/format.js';
import { readJson, readJsonLines } from '../../formats/json/read.js';
import { Malformed } from '../../formats/problem.js';
import type { Document, Reading } from '../../formats/reading.js';
import { lazy } from '../lazy.js';

export function readDocuments(format: StructuredFormat, reading: Reading): Document[] {
  if (format === 'yaml') return lazy.yamlReader().readYaml(reading);
  return format === 'jsonl' ? readJsonLines(reading) : [readJson(reading)];
}

/** For a file whose name does not tell its format. A repeated key or a passed limit is still an error. */
export function readIfJson(reading: Reading): Document | undefined {
  try {
    return readJson(reading);
  } catch (thrown) {
    if (thrown instanceof Malformed) return undefined;
    throw thrown;
  }
}
