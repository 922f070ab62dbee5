import { isAscii, isUtf8 } from 'node:buffer';
import { MAX_INPUT_BYTES, MEGABYTE } from '../../formats/limits.js';
import { Problem } from '../../formats/problem.js';
import { decode, detectEncoding, encodeUnicode, isUtf16, SIGNATURE_BYTES, type Encoding } from './encoding.js';

export interface Batch {
  lines: string[];
  /** From the start of the input. */
  bytesRead: number;
  isLast: boolean;
}

const LINE_ENDS = [0x0a, 0x0d];

/**
 * Decodes a stream into whole lines. They come in batches, because waiting for each costs more than rendering it.
 * `fallback` is the encoding of a stream that is neither UTF-8 nor marked.
 */
export async function* readLines(
  chunks: AsyncIterable<Buffer>,
  name: string,
  fallback?: string,
): AsyncGenerator<Batch, void> {
  let encoding: Encoding | undefined;
  let held: Buffer[] = [];
  let heldBytes = 0;
  let bytesRead = 0;
  let line = 1;
  let endedInReturn = false;

  /** Takes the whole lines out of what is held, or all of it at the end. */
  function take(isLast: boolean): Batch {
    let bytes = Buffer.concat(held);
    if (!encoding) {
      encoding = detectEncoding(bytes, name, fallback && isUtf16(fallback) && bytes.includes(0) ? fallback : undefined);
      bytes = bytes.subarray(encoding.markBytes);
    }
    const end = isLast ? bytes.length : Math.max(endOfLast('\n', bytes, encoding), endOfLast('\r', bytes, encoding));
    held = [bytes.subarray(end)];
    heldBytes = bytes.length - end;
    const whole = bytes.subarray(0, end);
    encoding = settle(encoding, whole, fallback);
    const lines = split(decode(whole, encoding, name, line));
    if (!isLast) lines.pop();
    line += lines.length;
    return { lines, bytesRead, isLast };
  }

  function split(text: string): string[] {
    // The two characters of a Windows line end may come in two batches.
    const rest = endedInReturn && text.startsWith('\n') ? text.slice(1) : text;
    if (text !== '') endedInReturn = text.endsWith('\r');
    return rest.split(rest.includes('\r') ? /\r\n?|\n/ : '\n');
  }

  for await (const chunk of chunks) {
    // In UTF-16 the second byte of a line end may come only with the next chunk.
    const mayEndLine = LINE_ENDS.some((byte) => chunk.includes(byte) || held.at(-1)?.at(-1) === byte);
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

/** A stream may be ASCII for a long time. The first lines that are not tell UTF-8 from the code page. */
function settle(encoding: Encoding, lines: Buffer, fallback: string | undefined): Encoding {
  if (encoding.name !== 'utf-8' || encoding.markBytes > 0 || encoding.isProven || isAscii(lines)) return encoding;
  if (isUtf8(lines)) return { ...encoding, isProven: true };
  return fallback && !isUtf16(fallback) ? { name: fallback, markBytes: 0 } : encoding;
}

function endOfLast(character: string, bytes: Buffer, encoding: Encoding): number {
  const code = encodeUnicode(character, encoding.name);
  let at = bytes.lastIndexOf(code);
  // An odd offset in UTF-16 is the halves of two other characters.
  while (at > 0 && at % code.length !== 0) at = bytes.lastIndexOf(code, at - 1);
  return at < 0 ? 0 : at + code.length;
}
