import type { Limits } from '../errors/fault.js';
import { limitProblem } from './limits.js';
import { slicesOf } from './text.js';

const PIECES_PER_CHUNK = 4096;
const LONG_STRING = 10_000;

/**
 * Gathers output, and holds it to the `characters` limit. The library counts only the text that it produces: not
 * indentation, not escapes, and not one string inserted many times over.
 */
export class Page {
  /** How many more characters the limit allows. */
  room: number;
  /** Of the text not yet taken. */
  length = 0;
  private chunks: string[] = [];
  private pieces: string[] = [];

  constructor(private readonly limits: Limits) {
    this.room = limits.characters;
  }

  add(text: string): void {
    this.charge(text.length);
    this.length += text.length;
    // Millions of small strings take far more memory than their text.
    if (this.pieces.push(text) === PIECES_PER_CHUNK) this.joinPieces();
  }

  /** Counts work that leaves no text, as that many characters. */
  charge(characters: number): void {
    if ((this.room -= characters) < 0) throw limitProblem('characters', this.limits, 'The output');
  }

  /** Adds a string in double quotes. Escapes can make it six times as long, so a long one is counted in slices. */
  addQuoted(text: string, quote: (text: string) => string): void {
    if (text.length < LONG_STRING) return this.add(quote(text));
    this.add('"');
    for (const slice of slicesOf(text)) this.add(quote(slice).slice(1, -1));
    this.add('"');
  }

  /** Removes all but the first `length` characters of the text not yet taken. */
  cut(length: number): void {
    const kept = this.take().join('').slice(0, length);
    this.chunks = [kept];
    this.length = length;
  }

  take(): string[] {
    this.joinPieces();
    this.length = 0;
    return this.chunks.splice(0);
  }

  private joinPieces(): void {
    this.chunks.push(this.pieces.join(''));
    this.pieces = [];
  }
}
