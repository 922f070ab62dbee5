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
export function decodeCodePage(bytes: Buffer, name: string): string | undefined {
  return name === 'euc-kr' ? decodeKorean(bytes) : decodeAsNode(bytes, name);
}

const decoders = new Map<string, TextDecoder>();

function decodeAsNode(bytes: Buffer, name: string): string | undefined {
  const decoder = decoders.get(name) ?? decoders.set(name, new TextDecoder(name, { fatal: true })).get(name)!;
  try {
    // As a stream, because otherwise some versions of Node.js read Windows-1252 as Latin-1 and lose € and “ ”.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    decoders.delete(name);
    return undefined;
  }
}

/** ASCII and the codes of EUC-KR proper, or one other code. */
const KOREAN_PART = /((?:[^\x80-\xff]|[\xa1-\xfe]{2}){1,4096})|[^]{1,2}/g;
let addedSyllables: Map<string, string> | undefined;

/** Node.js takes the syllables that Windows has added to EUC-KR for a control character and a letter. */
function decodeKorean(bytes: Buffer): string | undefined {
  let text = '';
  for (const [part, proper] of bytes.toString('latin1').matchAll(KOREAN_PART)) {
    const decoded = proper
      ? decodeAsNode(bytesOf(part), 'euc-kr')
      : (addedSyllables ??= listAddedSyllables()).get(part);
    if (decoded === undefined) return undefined;
    text += decoded;
  }
  return text;
}

/** They are all those that EUC-KR lacks, and fill the free codes in their order. */
function listAddedSyllables(): Map<string, string> {
  const proper = new Set(decodeAsNode(bytesOf(codesOf(span('\xb0', '\xc8'), span('\xa1', '\xfe')).join('')), 'euc-kr'));
  const seconds = [...span('A', 'Z'), ...span('a', 'z'), ...span('\x81', '\xfe')];
  const free = codesOf(span('\x81', '\xc6'), seconds).filter((code) => !/[\xa1-\xfe]{2}/.test(code));
  const added = span('가', '힣').filter((syllable) => !proper.has(syllable));
  return new Map(added.map((syllable, index) => [free[index]!, syllable]));
}

const tables = new Map<string, Map<string, string>>();

/** A character's usual bytes, as Latin-1 text. `undefined` if the code page lacks it. */
export function codeOf(character: string, name: string): string | undefined {
  const table = tables.get(name) ?? tables.set(name, shortCodesOf(name)).get(name)!;
  return table.get(character) ?? (name === 'gb18030' ? longCodeOf(character) : undefined);
}

/** Node.js only decodes code pages, so the way back is found by decoding every code of one or two bytes. */
function shortCodesOf(name: string): Map<string, string> {
  const table = new Map<string, string>();
  const learn = (code: string): boolean => {
    const character = decodeCodePage(bytesOf(code), name);
    if (character !== undefined && !table.has(character)) table.set(character, code);
    return character !== undefined;
  };
  const leads = span('\0', '\xff').filter((byte) => !learn(byte));
  for (const code of codesOf(leads, span('@', '\xfe'))) learn(code);
  return table;
}

const FIRST_ASTRAL = 0x10000;
/** Among GB18030's codes of four bytes: how many are for the first plane of Unicode, and where the other planes start. */
const LONG_CODES = { firstPlane: 39_420, astral: 189_000 };
let longCodes: Map<string, number> | undefined;

function longCodeOf(character: string): string | undefined {
  const point = character.codePointAt(0)!;
  if (point >= FIRST_ASTRAL) return longCodeAt(LONG_CODES.astral + point - FIRST_ASTRAL);
  if (!longCodes) {
    const codes = Array.from({ length: LONG_CODES.firstPlane }, (_, index) => longCodeAt(index));
    longCodes = new Map(
      Array.from(new TextDecoder('gb18030').decode(bytesOf(codes.join(''))), (each, at) => [each, at]),
    );
  }
  const index = longCodes.get(character);
  return index === undefined ? undefined : longCodeAt(index);
}

/** They count up like a number whose places are in turn a byte from 0x81 and a decimal digit. */
function longCodeAt(index: number): string {
  const pair = (number: number): string => String.fromCharCode(0x81 + Math.floor(number / 10)) + (number % 10);
  const pairs = (0xff - 0x81) * 10;
  return pair(Math.floor(index / pairs)) + pair(index % pairs);
}

function span(first: string, last: string): string[] {
  const start = first.charCodeAt(0);
  return Array.from({ length: last.charCodeAt(0) - start + 1 }, (_, index) => String.fromCharCode(start + index));
}

function codesOf(firsts: string[], seconds: string[]): string[] {
  return firsts.flatMap((first) => seconds.map((second) => first + second));
}

function bytesOf(code: string): Buffer {
  return Buffer.from(code, 'latin1');
}
