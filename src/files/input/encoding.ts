import { isUtf8 } from 'node:buffer';
import { Problem } from '../../formats/problem.js';

export interface Encoding {
  name: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';
  /** The length of the byte-order mark, or 0. */
  markBytes: number;
}

/** How many bytes `detectEncoding` looks at. */
export const SIGNATURE_BYTES = 4;

/** By the byte-order mark, or else by the zero byte that UTF-16 puts beside a first ASCII character. */
export function detectEncoding(bytes: Buffer, place: string): Encoding {
  const signature = bytes.toString('hex', 0, SIGNATURE_BYTES);
  if (/^(?:fffe0000|0000feff|(?!00)..000000|000000(?!00))/.test(signature)) {
    throw new Problem('This is UTF-32 or not text at all', { place, hint: 'Save it as UTF-8.' });
  }
  if (signature.startsWith('efbbbf')) return { name: 'UTF-8', markBytes: 3 };
  if (signature.startsWith('fffe')) return { name: 'UTF-16LE', markBytes: 2 };
  if (signature.startsWith('feff')) return { name: 'UTF-16BE', markBytes: 2 };
  if (/^(?!00)..00/.test(signature)) return { name: 'UTF-16LE', markBytes: 0 };
  return { name: /^00(?!00)./.test(signature) ? 'UTF-16BE' : 'UTF-8', markBytes: 0 };
}

/** Decodes what follows the byte-order mark. Bytes that do not fit are an error, never a replacement character. */
export function decode(bytes: Buffer, { name }: Encoding, file: string, firstLine = 1): string {
  if (name === 'UTF-8') {
    if (isUtf8(bytes)) return bytes.toString();
    throw new Problem('This is not UTF-8: it may be Windows-1252 (Latin-1) or another code page', {
      place: `${file}:${firstLine + countValidLines(bytes)}`,
      hint: 'Save it as UTF-8, for example with iconv -f WINDOWS-1252 -t UTF-8.',
    });
  }
  if (bytes.length % 2 === 0) {
    const text = (name === 'UTF-16BE' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
    if (!/\p{Surrogate}/u.test(text)) return text;
  }
  throw new Problem(`This starts as ${name}, but does not go on so`, { place: file, hint: 'Save it as UTF-8.' });
}

function countValidLines(bytes: Buffer): number {
  // Decoding keeps every byte up to the first bad one.
  const kept = Buffer.from(bytes.toString());
  let lines = 0;
  for (let at = 0; at < bytes.length && bytes[at] === kept[at]; at++) if (bytes[at] === 0x0a) lines++;
  return lines;
}

export function encode(text: string, { name }: Encoding): Buffer {
  if (name === 'UTF-8') return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return name === 'UTF-16BE' ? bytes.swap16() : bytes;
}
