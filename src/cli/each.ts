import type { Command } from './arguments.js';
import { merge } from './data/merge.js';
import { nameOf, openInput } from './input/file.js';
import { readLines } from './input/lines.js';
import { parseRecord } from './input/record.js';
import { STANDARD, type Io } from './io.js';
import { Progress } from './output/progress.js';
import { Problem } from './problem.js';
import { isEntries, isList } from './values.js';

export interface Consumer {
  use(data: unknown, place: () => string): void;
  /** Whether `flush` should come before the next record. */
  isFull(): boolean;
  flush(): Promise<void>;
  /** Takes the problem of a bad record, so that the run goes on. Without it the first one ends the run. */
  skip?(problem: Problem): void;
}

/** Streams the records of `--each`, each laid over `base`, no faster than the consumer can pass them on. */
export async function forEachRecord(command: Command, base: unknown, io: Io, consumer: Consumer): Promise<void> {
  const name = nameOf(command.each!);
  const { chunks, size } = await openInput(command.each!, io);
  const printsToTerminal = command.action === 'check' || (command.output === STANDARD && io.stdout.isTTY);
  const progress = io.stderr.isTTY && !printsToTerminal ? new Progress(io.stderr, size) : undefined;
  let line = 0;
  let records = 0;
  const place = (): string => `${name}:${line}`;

  try {
    for await (const { lines, bytesRead } of readLines(chunks, name)) {
      for (const text of lines) {
        line++;
        try {
          const record = parseRecord(text, name, line, command.limits);
          if (record === undefined) continue;
          consumer.use(layOver(base, record), place);
        } catch (thrown) {
          if (!(thrown instanceof Problem)) throw thrown;
          if (thrown.details.source?.role === 'template') thrown.details.record = place();
          else if (!thrown.details.span) thrown.details.place = place();
          if (consumer.skip) consumer.skip(thrown);
          else {
            await consumer.flush();
            throw thrown;
          }
        }
        records++;
        if (consumer.isFull()) await consumer.flush();
      }
      // The next lines may be long in coming, as from `tail -f`.
      await consumer.flush();
      progress?.update(records, bytesRead);
    }
  } finally {
    progress?.clear();
  }
}

function layOver(base: unknown, record: unknown): unknown {
  if (base === undefined && (isEntries(record) || isList(record))) return record;
  if (!isEntries(record)) throw new Problem(`A record must be an object${base === undefined ? ' or a list' : ''}`);
  if (!isEntries(base)) throw new Problem('A record cannot be laid over data that is a list');
  return merge(base, record);
}
