// The records of a file or a pipe, as they come.
import { createReadStream, fstatSync, open } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { isatty, ReadStream as Terminal } from 'node:tty';
import { promisify } from 'node:util';
import { parseRecord } from '../../formats/json/record.js';
import { Problem } from '../../formats/problem.js';
import { chunksOf, nameOf } from '../input/file.js';
import { readLines } from '../input/lines.js';
import { fileProblem, STANDARD, type Io } from '../io.js';
import { lazy } from '../lazy.js';
import { holdsTable, tableOptionsOf, type RecordOptions } from '../options.js';

/** A table that is unsure of its header waits this long for more lines, and then judges by those that it has. */
const PATIENCE_MS = 1000;

/** A record that cannot be read is a `Problem`. */
type Entries = Iterable<{ line: number; record: unknown }>;

interface RecordReader {
  read(lines: readonly string[], isLast: boolean, isIdle?: boolean): Entries;
  /** Whether it holds lines back until it has seen more. */
  readonly isUnsure?: boolean;
}

export interface RecordBatch {
  entries: Entries;
  bytesRead: number;
  /** 0 for a pipe. */
  totalBytes: number;
}

export async function* readRecords(file: string, options: RecordOptions, io: Io): AsyncIterable<RecordBatch> {
  const name = nameOf(file);
  const reader = readerFor(name, options);
  const { stream, totalBytes } = file === STANDARD ? { stream: io.stdin, totalBytes: 0 } : await openStream(file);
  const batches = readLines(chunksOf(stream, name), name, options.encoding);
  try {
    for (let bytesRead = 0; ;) {
      const next = batches.next();
      if (reader.isUnsure && totalBytes === 0 && (await isLate(next))) {
        yield { entries: reader.read([], false, true), bytesRead, totalBytes };
      }
      const { done, value } = await next;
      if (done) return;
      bytesRead = value.bytesRead;
      yield { entries: reader.read(value.lines, value.isLast), bytesRead, totalBytes };
      // Held during the next wait, they would outlive a garbage collection, and make the engine grow its heap.
      value.lines.length = 0;
    }
  } finally {
    stream.destroy();
  }
}

/** A file stream's read cannot be called off, so on a pipe it would keep the process until the writer ends. */
async function openStream(file: string): Promise<{ stream: Readable; totalBytes: number }> {
  try {
    const fd = await promisify(open)(file, 'r');
    const stats = fstatSync(fd);
    if (stats.isFIFO()) return { stream: new Socket({ fd, writable: false }), totalBytes: 0 };
    return { stream: isatty(fd) ? new Terminal(fd) : createReadStream(file, { fd }), totalBytes: stats.size };
  } catch (thrown) {
    throw fileProblem(thrown, 'read', file);
  }
}

function isLate(promise: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, true);
    const arrive = (): void => {
      clearTimeout(timer);
      resolve(false);
    };
    promise.then(arrive, arrive);
  });
}

function readerFor(name: string, options: RecordOptions): RecordReader {
  const { limits } = options;
  if (holdsTable(name, options)) {
    return new (lazy.csvReader().TableReader)(name, limits, tableOptionsOf(name, options));
  }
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
