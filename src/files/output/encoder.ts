// @lazy
// Writes a result in its template's code page, with the very bytes that the template has for its own text.
import { Problem } from '../../formats/problem.js';
import { addToGroup } from '../../syntax/plain.js';
import { codeOf, decodeCodePage } from '../input/code-pages.js';

/** Takes the chunks of one output in turn. */
export type Encoder = (text: string) => Buffer;

/** A place where the template has a character that its code page can write in several ways. */
interface Occurrence {
  offset: number;
  code: string;
}

interface Spellings {
  text: string;
  /** Of the characters that the template writes, at least once, with another code than the usual one. */
  occurrences: Map<string, Occurrence[]>;
}

const LONGEST_CODE = 4;
/** How many of a character's occurrences, from the next one on, are compared, and how much text on each side. */
const REACH = { occurrences: 16, characters: 32 };

const spellingsByFile = new WeakMap<Buffer, Spellings>();

export function codePageEncoder(bytes: Buffer, name: string): Encoder {
  const spellings = spellingsByFile.get(bytes) ?? spellingsOf(bytes, name);
  spellingsByFile.set(bytes, spellings);
  const chooser = new Chooser(spellings);
  return (text) => {
    const encoded = Buffer.allocUnsafe(LONGEST_CODE * text.length);
    let [offset, length] = [0, 0];
    for (const character of text) {
      const code = chooser.codeAt(text, offset, character) ?? codeOf(character, name);
      if (code === undefined) {
        throw new Problem(`The result holds a character that ${name}, the template's encoding, does not have`, {
          hint: 'Save the template as UTF-8.',
        });
      }
      for (let index = 0; index < code.length; index++) encoded[length++] = code.charCodeAt(index);
      offset += character.length;
    }
    return Buffer.from(encoded.subarray(0, length));
  };
}

function spellingsOf(bytes: Buffer, name: string): Spellings {
  const text = decodeCodePage(bytes, name)!;
  const unusual = new Set<string>();
  forEachCode(text, bytes, name, (character, code) => code === codeOf(character, name) || unusual.add(character));
  const occurrences = new Map<string, Occurrence[]>();
  if (unusual.size > 0) {
    forEachCode(text, bytes, name, (character, code, offset) => {
      if (unusual.has(character)) addToGroup(occurrences, character, { offset, code });
    });
  }
  return { text, occurrences };
}

type Visit = (character: string, code: string, offset: number) => unknown;

function forEachCode(text: string, bytes: Buffer, name: string, visit: Visit): void {
  const written = bytes.toString('latin1');
  let [offset, start] = [0, 0];
  const isWhole = (length: number): boolean => Boolean(decodeCodePage(bytes.subarray(start, start + length), name));
  for (const character of text) {
    let code = codeOf(character, name);
    if (code === undefined || !written.startsWith(code, start)) {
      let length = 1;
      while (length < LONGEST_CODE && !isWhole(length)) length++;
      code = written.slice(start, start + length);
    }
    visit(character, code, offset);
    offset += character.length;
    start += code.length;
  }
}

/** Finds which of the template's occurrences a character of the result is: the next one with the most of the same text around. */
class Chooser {
  private readonly next = new Map<string, number>();

  constructor(private readonly spellings: Spellings) {}

  codeAt(text: string, offset: number, character: string): string | undefined {
    const occurrences = this.spellings.occurrences.get(character);
    if (!occurrences) return undefined;
    const next = this.next.get(character) ?? 0;
    let best = { index: next % occurrences.length, likeness: -1 };
    for (let step = 0; step < Math.min(occurrences.length, REACH.occurrences); step++) {
      const index = (next + step) % occurrences.length;
      const likeness = this.likeness(text, offset, occurrences[index]!.offset);
      if (likeness > best.likeness) best = { index, likeness };
    }
    // With nothing in common it has come from the data.
    if (best.likeness > 0) this.next.set(character, best.index + 1);
    return occurrences[best.index]!.code;
  }

  private likeness(text: string, offset: number, own: number): number {
    const alike = (direction: number): number => {
      let count = 0;
      const isSame = (distance: number): boolean => text[offset + distance] === this.spellings.text[own + distance];
      while (count < REACH.characters && isSame(direction * (count + 1))) count++;
      return count;
    };
    return alike(-1) + alike(1);
  }
}
