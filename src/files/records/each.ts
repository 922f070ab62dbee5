// @lazy
import { FOR_A_JSON_LIST } from '../../formats/json/record.js';
import { Problem } from '../../formats/problem.js';
import { mergeDeeply } from '../../runtime/values/merge.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import { nameOf } from '../input/file.js';
import type { Io } from '../io.js';
import type { RecordOptions } from '../options.js';
import { readRecords } from './stream.js';

export interface Consumer {
  /** Is told the number of each record, from 0, before `use`. */
  count?(index: number): void;
  use(data: unknown, place: () => string): void | Promise<void>;
  /** Whether `flush` should come before the next record. */
  isFull(): boolean;
  flush(): Promise<void>;
  /** Whether the rest of the records may be left unread. */
  hasEnough?(): boolean;
  /** Takes the problem of a bad record, so that the run goes on. Without it the first one ends the run. */
  skip?(problem: Problem): void;
  /** Is told how far the run has come. `totalBytes` is 0 when the size of the input is not known. */
  progress?: { update(records: number, bytesRead: number, totalBytes: number): void; clear(): void };
}

/** Streams the records of `--each`, each laid over `base`, no faster than the consumer can pass them on. */
export async function forEachRecord(
  file: string,
  base: unknown,
  options: RecordOptions,
  io: Io,
  consumer: Consumer,
): Promise<void> {
  const name = nameOf(file);
  const { progress } = consumer;
  let line = 0;
  let records = 0;
  const place = (): string => `${name}:${line}`;

  try {
    for await (const { entries, bytesRead, totalBytes } of readRecords(file, options, io)) {
      for (const entry of entries) {
        line = entry.line;
        try {
          if (entry.record instanceof Problem) throw entry.record;
          consumer.count?.(records);
          const pending = consumer.use(layOver(base, entry.record), place);
          if (pending) await pending;
        } catch (thrown) {
          if (!(thrown instanceof Problem)) throw thrown;
          blame(thrown, place());
          if (records === 0 && isListOfRecords(entry.record))
            thrown.addNote(`This record is a list. ${FOR_A_JSON_LIST}`);
          if (consumer.skip) consumer.skip(thrown);
          else {
            await consumer.flush();
            throw thrown;
          }
        }
        records++;
        if (consumer.hasEnough?.()) return;
        if (consumer.isFull()) await consumer.flush();
      }
      // The next lines may be long in coming, as from `tail -f`.
      await consumer.flush();
      progress?.update(records, bytesRead, totalBytes);
    }
  } finally {
    progress?.clear();
  }
}

/** A problem that is about something else than the record's own text also names the record. */
function blame({ details }: Problem, place: string): void {
  if (details.source?.role === 'template' || (details.place ?? place) !== place) details.record = place;
  else if (!details.span) details.place = place;
}

function isListOfRecords(record: unknown): boolean {
  return isArray(record) && isPlainObject(record[0]);
}

function layOver(base: unknown, record: unknown): unknown {
  if (base === undefined && (isPlainObject(record) || isArray(record))) return record;
  if (!isPlainObject(record)) throw new Problem(`A record must be an object${base === undefined ? ' or a list' : ''}`);
  if (!isPlainObject(base)) throw new Problem('A record cannot be laid over data that is a list');
  return mergeDeeply([base, record]);
}
