import type { Source } from '../../formats/problem.js';
import type { Outline } from '../../formats/reading.js';

/** A path into the data. A number is an index in brackets, which makes a list where there is none. */
export type Keys = readonly (string | number)[];

/** One source of data. */
export interface Layer {
  /** `data` is a document of a file, or an object; `set` replaces what is at its keys, where the others merge. */
  kind: 'data' | 'environment' | 'set' | 'unset';
  /** The file, or the flag with its path. */
  place: string;
  /** Where in the data the value goes. */
  keys: Keys;
  value: unknown;
  /** The text that it was read from. */
  source?: Source;
  /** Where its values stand in that text. For JSON, finding out takes a second reading. */
  outline?: () => Outline;
  /** What reading it has cost of the `values` limit. */
  cost?: number;
  /** Whether the value may hold `RESET`. */
  hasResets?: boolean;
  /** Of `unset`: it has taken an item out of a list, and so moved the later ones. */
  isItem?: boolean;
}

/** A flag that sets or removes one path. With a `file`, the value is that file's text. */
export interface Assignment extends Layer {
  file?: string;
}
