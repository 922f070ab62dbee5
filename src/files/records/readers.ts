import type { Limits } from '../../errors/fault.js';
import { isTableName } from '../../formats/format.js';
import { parseRecord } from '../../formats/json/record.js';
import { Problem } from '../../formats/problem.js';
import { lazy } from '../lazy.js';

export const RECORD_FORMATS = ['csv', 'jsonl'] as const;
export type RecordFormat = (typeof RECORD_FORMATS)[number];

/** Turns the lines of a file into records, as they come. A record that cannot be read is a `Problem`. */
export interface RecordReader {
  read(lines: readonly string[], isLast: boolean): Iterable<{ line: number; record: unknown }>;
  /** What may explain a problem with any of the records. */
  readonly note?: string;
}

export function readerFor(name: string, format: RecordFormat | undefined, limits: Limits): RecordReader {
  const isTable = format ? format === 'csv' : isTableName(name);
  return isTable ? new (lazy.csvReader().TableReader)(name, limits) : jsonLinesReader(name, limits);
}

function jsonLinesReader(name: string, limits: Limits): RecordReader {
  let line = 0;
  function parse(text: string): unknown {
    try {
      return parseRecord(text, name, line, limits);
    } catch (thrown) {
      if (thrown instanceof Problem) return thrown;
      throw thrown;
    }
  }
  return {
    *read(lines) {
      for (const text of lines) {
        line++;
        const record = parse(text);
        if (record !== undefined) yield { line, record };
      }
    },
  };
}
