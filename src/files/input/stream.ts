import { createReadStream, promises, statSync, type Stats } from 'node:fs';
import { fileProblem, STANDARD, type Io } from '../io.js';
import { checkSize, CHUNK_BYTES, nameOf } from './file.js';

export interface Input {
  chunks: AsyncIterable<Buffer>;
  /** 0 for a pipe. */
  size: number;
}

export function openInput(file: string, io: Io): Input {
  const stats = file === STANDARD ? undefined : statsOf(file);
  async function* read(): AsyncIterable<Buffer> {
    try {
      if (file === STANDARD) yield* io.stdin;
      else yield* stats?.isFile() ? createReadStream(file) : readOnDemand(file);
    } catch (thrown) {
      throw fileProblem(thrown, 'read', nameOf(file));
    }
  }
  return { chunks: read(), size: stats?.size ?? 0 };
}

/** A stream reads ahead. On a pipe that read cannot be called off, and would keep the process until the writer ends. */
async function* readOnDemand(file: string): AsyncIterable<Buffer> {
  const handle = await promises.open(file);
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let count; (count = (await handle.read(buffer, 0, CHUNK_BYTES)).bytesRead) > 0;) {
      yield Buffer.from(buffer.subarray(0, count));
    }
  } finally {
    await handle.close();
  }
}

export function isPipe(file: string): boolean {
  return statsOf(file)?.isFIFO() ?? false;
}

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    // Reading the file will say why.
    return undefined;
  }
}

export async function readStandardInput(io: Io): Promise<Buffer> {
  const parts = [];
  let length = 0;
  for await (const chunk of openInput(STANDARD, io).chunks) {
    checkSize((length += chunk.length), nameOf(STANDARD));
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
