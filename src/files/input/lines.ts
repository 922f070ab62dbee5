import { MAX_INPUT_BYTES, MEGABYTE } from '../../formats/limits.js';
import { Problem } from '../../formats/problem.js';
import { decode, detectEncoding, encode, SIGNATURE_BYTES, type Encoding } from './encoding.js';

export interface Batch {
  lines: string[];
  /** From the start of the input. */
  bytesRead: number;
}

/** Decodes a stream into whole lines. They come in batches, because waiting for each costs more than rendering it. */
export async function* readLines(chunks: AsyncIterable<Buffer>, name: string): AsyncIterable<Batch> {
  let encoding: Encoding | undefined;
  let held: Buffer[] = [];
  let heldBytes = 0;
  let bytesRead = 0;
  let line = 1;

  /** Takes the whole lines out of what is held, or all of it at the end. */
  function take(all: boolean): Batch {
    let bytes = Buffer.concat(held);
    if (!encoding) {
      encoding = detectEncoding(bytes, name);
      bytes = bytes.subarray(encoding.markBytes);
    }
    const end = all ? bytes.length : endOfLastLine(bytes, encoding);
    held = [bytes.subarray(end)];
    heldBytes = bytes.length - end;
    const text = decode(bytes.subarray(0, end), encoding, name, line);
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    if (!all) lines.pop();
    line += lines.length;
    return { lines, bytesRead };
  }

  for await (const chunk of chunks) {
    // In UTF-16 the second byte of a line end may come only with the next chunk.
    const mayEndLine = chunk.includes(0x0a) || held.at(-1)?.at(-1) === 0x0a;
    held.push(chunk);
    heldBytes += chunk.length;
    bytesRead += chunk.length;
    if (mayEndLine && bytesRead >= SIGNATURE_BYTES) yield take(false);
    if (heldBytes > MAX_INPUT_BYTES) {
      throw new Problem(`A record is longer than ${MAX_INPUT_BYTES / MEGABYTE} MB`, { place: `${name}:${line}` });
    }
  }
  yield take(true);
}

function endOfLastLine(bytes: Buffer, encoding: Encoding): number {
  const newline = encode('\n', encoding);
  let at = bytes.lastIndexOf(newline);
  // An odd offset in UTF-16 is the halves of two other characters.
  while (at > 0 && at % newline.length !== 0) at = bytes.lastIndexOf(newline, at - 1);
  return at < 0 ? 0 : at + newline.length;
}
