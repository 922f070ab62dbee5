// @lazy
import type { Input } from '../../analysis/input.js';
import { guessAt } from '../../analysis/spelling.js';
import type { Usage } from '../../analysis/usage.js';
import { describePath } from '../../errors/place.js';
import { didYouMean } from '../../errors/suggest.js';
import { Problem, type Source } from '../../formats/problem.js';
import type { Keys } from '../data/layer.js';
import type { Origin, Provenance } from '../data/provenance.js';

/** A key of a data file or a flag that no placeholder could read. */
export interface Unread {
  origin: Origin;
  keys: Keys;
  value: unknown;
  /** The first of the keys that is not read, and those that are read in its place. */
  depth: number;
  known: ReadonlyMap<string, readonly Input[]>;
}

export function unreadKeys(provenance: Provenance, usage: Usage): Unread[] {
  const unread: Unread[] = [];
  const aliases = new AliasedText(provenance);
  provenance.walk((keys, value, originOf) => {
    const verdict = usage(keys);
    if (typeof verdict === 'string') {
      if (aliases.exist) aliases.markRead(originOf());
      return verdict === 'parts' || aliases.exist;
    }
    const origin = originOf();
    // An item of a file's list is no key, and cannot be misspelt.
    if (typeof keys[verdict.depth] === 'number' && origin.layer.kind === 'data') return false;
    // Removing a key is the way to be rid of it in a file that is not one's own.
    if (!provenance.isRemoved(keys)) unread.push({ origin, keys, value, ...verdict });
    return false;
  });
  return unread.filter(({ origin }) => !aliases.isReadElsewhere(origin));
}

/** `meant` is the key that should stand in its place. */
export function unreadProblem(
  { origin, keys, depth, known }: Unread,
  meant = guessAt(String(keys[depth]), known),
): Problem {
  const hint = didYouMean(meant && describePath(keys.with(depth, meant)));
  const message = `No placeholder reads ${JSON.stringify(describePath(keys))}`;
  return new Problem(message, { ...origin.key, place: origin.place, hint });
}

/** What stands under a YAML anchor is read if it is read through any alias. */
class AliasedText {
  /** For each text that may have aliases, the offsets at which a key or a value that is read starts. */
  private readonly marks = new Map<Source | undefined, Uint8Array>();

  constructor({ layers }: Provenance) {
    for (const source of new Set(layers.map((layer) => layer.source))) {
      if (source?.text.includes('*') && source.text.includes('&'))
        this.marks.set(source, new Uint8Array(source.text.length));
    }
  }

  get exist(): boolean {
    return this.marks.size > 0;
  }

  markRead({ layer, key, value }: Origin): void {
    const marks = this.marks.get(layer.source);
    if (marks && key && value) marks[key.span.start] = marks[value.span.start] = 1;
  }

  isReadElsewhere({ layer, key, value }: Origin): boolean {
    const marks = this.marks.get(layer.source);
    if (!marks || !key || !value) return false;
    // The value of an alias stands before its key.
    return marks.subarray(key.span.start, Math.max(key.span.end, value.span.end)).includes(1);
  }
}
