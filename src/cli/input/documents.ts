import type { StructuredFormat } from '../formats.js';
import { Malformed } from '../problem.js';
import { readJson, readJsonLines } from './json.js';
import type { Document, Reading } from './reading.js';
import { readYaml } from './yaml.js';

export function readDocuments(format: StructuredFormat, reading: Reading): Document[] {
  if (format === 'yaml') return readYaml(reading);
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
