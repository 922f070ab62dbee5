import type { Comments } from '../../formats/comments.js';
import type { ListPatch } from '../../formats/layering.js';
import type { Source } from '../../formats/problem.js';
import type { Outline } from '../../formats/reading.js';
import { getOwn } from '../../formats/values.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';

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
  /** The comments in that text. They take a second reading too. */
  comments?: () => Comments;
  /** Whether any of its outlines has an `oldValue`. */
  hasOldValues?: boolean;
  /** What reading it has cost of the `values` limit. */
  cost?: number;
  /** Whether the value may hold `RESET`. */
  hasResets?: boolean;
  /** The lists in the value that change the earlier list, and do not replace it. */
  patches?: ReadonlyMap<unknown[], ListPatch>;
  /** What became of those lists, by the `idOf` their keys in the value. */
  placements?: ReadonlyMap<string, Placement>;
  /** Of `unset`: it has taken an item out of a list, and so moved the later ones. */
  isItem?: boolean;
}

/** Which items have made each item of a patched list, by its index. */
export interface Placement {
  /** The indexes in the layer's own list. */
  own: ReadonlyMap<number, number[]>;
  earlier: readonly unknown[];
  /** The indexes in `earlier`. Absent where its items have kept theirs, as they do unless two have the same key. */
  moved?: readonly number[][];
}

export function idOf(keys: Keys): string {
  return JSON.stringify(keys.map(String));
}

export function valueAt(data: unknown, keys: Keys): unknown {
  return keys.reduce(childOf, data);
}

function childOf(data: unknown, key: Keys[number]): unknown {
  return isPlainObject(data) || (isArray(data) && isIndex(key)) ? getOwn(data, key) : undefined;
}

export function isIndex(key: Keys[number]): boolean {
  return /^(?:0|[1-9]\d*)$/.test(String(key));
}
