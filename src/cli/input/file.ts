import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { fileProblem, STANDARD, type Io } from '../io.js';
import { MAX_INPUT_BYTES, MEGABYTE } from '../limits.js';
import { Problem, type Source } from '../problem.js';
import { replaceEach } from '../text.js';
import { decode, detectEncoding, type Encoding } from './encoding.js';

export interface Input {
  chunks: AsyncIterable<Buffer>;
  /** 0 for a pipe. */
  size: number;
}

export function nameOf(file: string): string {
  return file === STANDARD ? '<stdin>' : file;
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

export async function readSource(file: string, role: Source['role'], io: Io): Promise<Source & { encoding: Encoding }> {
  const name = nameOf(file);
  const { chunks, size } = await openInput(file, io);
  checkSize(size, name);
  const parts = [];
  let length = 0;
  for await (const chunk of chunks) {
    checkSize((length += chunk.length), name);
    parts.push(chunk);
  }
  const bytes = Buffer.concat(parts);
  const encoding = detectEncoding(bytes, name);
  return { name, role, encoding, text: decode(bytes.subarray(encoding.markBytes), encoding, name) };
}

function checkSize(bytes: number, place: string): void {
  if (bytes <= MAX_INPUT_BYTES) return;
  throw new Problem(`Larger than ${MAX_INPUT_BYTES / MEGABYTE} MB, the largest input`, {
    place,
    hint: 'Records in JSON Lines can be streamed with --each, however many there are.',
  });
}

/** In JSON, YAML and .env files, the kind of line end means nothing. */
export function withUnixLines(source: Source): Source {
  return { ...source, text: replaceEach(source.text, /\r\n?/, '\n') };
}
