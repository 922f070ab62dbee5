// @lazy
import { TextDecoder } from 'node:util';

/** What Windows and people call the encodings that the WHATWG standard knows by other labels. */
const ALIASES = new Map([
  ['latin-1', 'latin1'],
  ['macroman', 'macintosh'],
  ['mac-roman', 'macintosh'],
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
]);
const BYTE_VALUES = 256;

/** The standard name of an encoding, if it can be read. */
export function findEncoding(label: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(ALIASES.get(label.toLowerCase()) ?? label);
    // Its bytes are all ASCII, so such a file would pass for UTF-8.
    return encoding === 'iso-2022-jp' ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** `undefined` if the bytes do not fit. */
export function decodeCodePage(bytes: Uint8Array, name: string): string | undefined {
  const decoder = new TextDecoder(name, { fatal: true });
  try {
    // As a stream, because otherwise some versions of Node.js read Windows-1252 as Latin-1 and lose € and “ ”.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** `undefined` if the code page lacks one of the characters. */
export function encodeCodePage(text: string, name: string): Buffer | undefined {
  const table = tableOf(name);
  const bytes = Buffer.allocUnsafe(2 * text.length);
  let length = 0;
  for (const character of text) {
    const code = table.get(character);
    if (code === undefined) return undefined;
    length = bytes.writeUIntBE(code, length, code < BYTE_VALUES ? 1 : 2);
  }
  return bytes.subarray(0, length);
}

const tables = new Map<string, Map<string, number>>();

/** Node.js only decodes code pages, so the way back is found by decoding every code of one or two bytes. */
function tableOf(name: string): Map<string, number> {
  const known = tables.get(name);
  if (known) return known;
  const table = new Map<string, number>();
  const decoder = new TextDecoder(name);
  const learn = (code: number, ...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const isWhole = !character.includes('\uFFFD');
    if (isWhole && !table.has(character)) table.set(character, code);
    return isWhole;
  };
  for (let first = 0; first < BYTE_VALUES; first++) {
    if (learn(first, first)) continue;
    for (let second = 0; second < BYTE_VALUES; second++) learn(first * BYTE_VALUES + second, first, second);
  }
  tables.set(name, table);
  return table;
}
