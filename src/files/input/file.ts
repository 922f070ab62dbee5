import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { MAX_INPUT_BYTES, MEGABYTE } from '../../formats/limits.js';
import { Problem, type Source } from '../../formats/problem.js';
import { replaceEach } from '../../formats/text.js';
import { fileProblem, STANDARD, type Io } from '../io.js';
import type { ReadOptions } from '../options.js';
import { decode, detectEncoding, type Encoding } from './encoding.js';

const CHUNK_BYTES = 65_536;

/** A file's exact text, without its byte-order mark. */
export interface FileSource extends Source {
  encoding: Encoding;
}

export function nameOf(file: string): string {
  return file === STANDARD ? '<stdin>' : file;
}

export function readSource(file: string, role: Source['role'], options: ReadOptions): FileSource {
  if (file === STANDARD && options.stdin) return decodeSource(options.stdin, nameOf(file), role, options.encoding);
  return decodeSource(readBytes(file, file, options), file, role, options.encoding);
}

/** `fallback` is the encoding of a file that is neither UTF-8 nor marked. */
export function decodeSource(bytes: Buffer, name: string, role: Source['role'], fallback?: string): FileSource {
  const encoding = detectEncoding(bytes, name, fallback);
  return { name, role, encoding, text: decode(bytes.subarray(encoding.markBytes), encoding, name) };
}

/** `name` is what errors call the file. */
export function readBytes(file: string, name: string, { desk }: ReadOptions): Buffer {
  const unsaved = desk?.unsaved(file);
  if (unsaved) return unsaved;
  let descriptor;
  try {
    descriptor = openSync(file, 'r');
    return readToEnd(descriptor, name);
  } catch (thrown) {
    throw fileProblem(thrown, 'read', name);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A pipe or a device does not tell its size, and may have no end. */
function readToEnd(descriptor: number, name: string): Buffer {
  checkSize(fstatSync(descriptor).size, name);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const parts = [];
  let length = 0;
  for (let count; (count = readSync(descriptor, chunk)) > 0;) {
    checkSize((length += count), name);
    parts.push(Buffer.from(chunk.subarray(0, count)));
  }
  return Buffer.concat(parts);
}

export async function readStandardInput(io: Io): Promise<Buffer> {
  const name = nameOf(STANDARD);
  const parts = [];
  let length = 0;
  for await (const chunk of chunksOf(io.stdin, name)) {
    checkSize((length += chunk.length), name);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

export async function* chunksOf(stream: AsyncIterable<Buffer>, name: string): AsyncIterable<Buffer> {
  try {
    yield* stream;
  } catch (thrown) {
    throw fileProblem(thrown, 'read', name);
  }
}

export function isPipe(file: string): boolean {
  try {
    return statSync(file).isFIFO();
  } catch {
    // Reading the file will say why.
    return false;
  }
}

function checkSize(bytes: number, place: string): void {
  if (bytes <= MAX_INPUT_BYTES) return;
  throw new Problem(`Larger than ${MAX_INPUT_BYTES / MEGABYTE} MB, the largest input`, {
    place,
    flagHint: 'Records in CSV or JSON Lines can be streamed with --each, however many there are.',
  });
}

/** In JSON, YAML and .env files, the kind of line end means nothing. */
export function withUnixLines(source: Source): Source {
  return source.text.includes('\r') ? { ...source, text: replaceEach(source.text, /\r\n?/, '\n') } : source;
}
