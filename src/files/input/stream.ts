import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { fileProblem, STANDARD, type Io } from '../io.js';
import { checkSize, nameOf } from './file.js';

export interface Input {
  chunks: AsyncIterable<Buffer>;
  /** 0 for a pipe. */
  size: number;
}

export async function openInput(file: string, io: Io): Promise<Input> {
  async function* read(): AsyncIterable<Buffer> {
    try {
      yield* file === STANDARD ? io.stdin : createReadStream(file);
    } catch (thrown) {
      throw fileProblem(thrown, 'read', nameOf(file));
    }
  }
  // If the file cannot be read, reading will say why.
  const stats = file === STANDARD ? undefined : await stat(file).catch(() => undefined);
  return { chunks: read(), size: stats?.size ?? 0 };
}

export async function readStandardInput(io: Io): Promise<Buffer> {
  const parts = [];
  let length = 0;
  for await (const chunk of (await openInput(STANDARD, io)).chunks) {
    checkSize((length += chunk.length), nameOf(STANDARD));
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
