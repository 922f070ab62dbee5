// @lazy schemas
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MEGABYTE } from '../../formats/limits.js';
import { fileProblem } from '../io.js';

type Chunk = string | Buffer;
export type Produce = (write: (chunks: Chunk[]) => Promise<void>) => Promise<void>;

const MOST_IN_MEMORY = 4 * MEGABYTE;

/** Writes what `produce` gives only once it has succeeded. Until then, a long output waits in a file without a name. */
export function withheld(produce: Produce): Produce {
  return async (write) => {
    let held: Chunk[] = [];
    let length = 0;
    let spool: number | undefined;
    function hold(chunks: Chunk[]): void {
      for (const chunk of chunks) {
        held.push(chunk);
        length += chunk.length;
      }
      if (length <= MOST_IN_MEMORY) return;
      try {
        spool ??= openNameless();
        for (const chunk of held) writeFileSync(spool, chunk);
      } catch (thrown) {
        throw fileProblem(thrown, 'write', tmpdir());
      }
      held = [];
    }

    try {
      await produce((chunks) => Promise.resolve(hold(chunks)));
      if (spool !== undefined) for (const chunk of chunksOf(spool)) await write([chunk]);
      await write(held);
    } finally {
      if (spool !== undefined) closeSync(spool);
    }
  };
}

/** No signal can leave it behind. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), 'deeplate-'));
  try {
    return openSync(join(folder, 'output'), 'w+');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function* chunksOf(descriptor: number): Iterable<Buffer> {
  for (let position = 0; ;) {
    const chunk = Buffer.allocUnsafe(MEGABYTE);
    const count = readSync(descriptor, chunk, 0, MEGABYTE, position);
    if (count === 0) return;
    position += count;
    yield chunk.subarray(0, count);
  }
}
