import type { PlainObject } from '../../syntax/plain.js';
import { Problem } from '../problem.js';
import type { Document, Outline, Reading } from '../reading.js';
import { lineStartsOf } from '../text.js';
import { TableReader, type TableOptions } from './table.js';

/** So that a file past the limits is refused before all of it has been built. */
const LINES_PER_BATCH = 4096;

/** Reads a whole CSV file as a list of records. */
export function readCsv(reading: Reading, options: TableOptions): Document {
  const { name, text } = reading.source;
  const starts = lineStartsOf(text);
  const reader = new TableReader(name, reading.limits, options);
  const records: PlainObject[] = [];
  const children: Outline[] = [];
  for (let first = 0; first < starts.length; first += LINES_PER_BATCH) {
    const end = starts[first + LINES_PER_BATCH];
    const lines = text.slice(starts[first], end === undefined ? end : end - 1).split('\n');
    for (const { line, record } of reader.read(lines, end === undefined)) {
      if (record instanceof Problem) throw record;
      const start = starts[line - 1]!;
      reading.count('collection', 0, start);
      for (const cell of Object.values(record)) reading.count('scalar', (cell as string).length, start);
      records.push(record);
      children.push({ start, end: start + 1 });
    }
  }
  return reading.endDocument(records, { start: 0, end: text.length, children });
}

export { TableReader };
