import { isUtf8 } from 'node:buffer';
import { Problem } from '../../formats/problem.js';
import { decodeCodePage } from './code-pages.js';

export interface Encoding {
  /** As the WHATWG standard has it: `utf-8`, `utf-16le`, `windows-1252`. */
  name: string;
  /** The length of the byte-order mark, or 0. */
  markBytes: number;
  /** Of a stream: text beyond ASCII has already been read in it, so it is too late for another. */
  isProven?: boolean;
  /** Of a whole file in a code page, which may have several codes for one character. */
  bytes?: Buffer;
}

/** How many bytes `detectEncoding` needs. */
export const SIGNATURE_BYTES = 4;

const SAVE_AS_UTF_8 = 'Save it as UTF-8.';

export function isUtf16(name: string): boolean {
  return name.startsWith('utf-16');
}

/**
 * By the byte-order mark, or else by the zero byte that UTF-16 puts beside a first ASCII character. `fallback` is the
 * encoding of what has neither and is not UTF-8.
 */
export function detectEncoding(bytes: Buffer, place: string, fallback?: string): Encoding {
  const signature = bytes.toString('hex', 0, SIGNATURE_BYTES);
  if (/^(?:fffe0000|0000feff|(?!00)..000000|000000(?!00))/.test(signature)) {
    throw new Problem('This is UTF-32 or not text at all', { place, hint: SAVE_AS_UTF_8 });
  }
  if (/^(?:504b0304|d0cf11e0|1f8b)/.test(signature)) {
    const hint = 'Save a workbook as CSV, and unpack an archive.';
    throw new Problem('This is not text, but a workbook or an archive', { place, hint });
  }
  if (signature.startsWith('efbbbf')) return { name: 'utf-8', markBytes: 3 };
  if (signature.startsWith('fffe')) return { name: 'utf-16le', markBytes: 2 };
  if (signature.startsWith('feff')) return { name: 'utf-16be', markBytes: 2 };
  // Greek or Cyrillic in UTF-16 is also valid UTF-8, but for the zero bytes of its spaces and line ends.
  if (fallback && isUtf16(fallback) && bytes.includes(0)) return { name: fallback, markBytes: 0 };
  if (/^(?!00)..00/.test(signature)) return { name: 'utf-16le', markBytes: 0 };
  if (/^00(?!00)./.test(signature)) return { name: 'utf-16be', markBytes: 0 };
  if (!fallback || isUtf8(bytes)) return { name: 'utf-8', markBytes: 0 };
  return { name: fallback, markBytes: 0, bytes: isUtf16(fallback) ? undefined : bytes };
}

/** Decodes what follows the byte-order mark. Bytes that do not fit are an error, never a replacement character. */
export function decode(bytes: Buffer, encoding: Encoding, file: string, firstLine = 1): string {
  const { name } = encoding;
  const text = tryToDecode(bytes, name);
  if (text !== undefined) return text;
  if (isUtf16(name)) {
    throw new Problem(`This starts as ${name.toUpperCase()}, but does not go on so`, {
      place: file,
      hint: SAVE_AS_UTF_8,
    });
  }
  const place = `${file}:${firstLine + countGoodLines(bytes, name)}`;
  if (name !== 'utf-8') throw new Problem(`This is neither UTF-8 nor ${name}`, { place });
  if (encoding.markBytes > 0 || encoding.isProven) {
    throw new Problem('This is not UTF-8, though the file starts so', { place, hint: 'Save all of it as UTF-8.' });
  }
  throw new Problem('This is not UTF-8: it may be Windows-1252 (Latin-1) or another code page', {
    place,
    hint: 'Save it as UTF-8, or name its encoding with the option encoding.',
    flagHint: 'Save it as UTF-8, or name its encoding, as in --encoding windows-1252.',
  });
}

function tryToDecode(bytes: Buffer, name: string): string | undefined {
  if (name === 'utf-8') return isUtf8(bytes) ? bytes.toString() : undefined;
  if (!isUtf16(name)) return decodeCodePage(bytes, name);
  if (bytes.length % 2 !== 0) return undefined;
  const text = (name === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  return /\p{Surrogate}/u.test(text) ? undefined : text;
}

/** How many lines fit the encoding before the first that does not. */
function countGoodLines(bytes: Buffer, name: string): number {
  let count = 0;
  for (const [line] of bytes.toString('latin1').matchAll(/.*(?:\r\n?|\n)/gy)) {
    if (/[\x80-\xff]/.test(line) && tryToDecode(Buffer.from(line, 'latin1'), name) === undefined) break;
    count++;
  }
  return count;
}

/** To UTF-8 or UTF-16. */
export function encodeUnicode(text: string, name: string): Buffer {
  if (!isUtf16(name)) return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return name === 'utf-16be' ? bytes.swap16() : bytes;
}
