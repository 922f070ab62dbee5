// @lazy
import { describePath } from '../../errors/place.js';
import { closest, didYouMean } from '../../errors/suggest.js';
import { Problem, type Source } from '../../formats/problem.js';
import type { Keys } from '../data/layer.js';
import type { Origin, Provenance } from '../data/provenance.js';
import type { ReadTree } from './read-tree.js';

/** Comparing every unread key with more names than this would take long. */
const MOST_CANDIDATES = 500;

interface Unread {
  origin: Origin;
  keys: Keys;
  /** The path that was probably meant. */
  meant: Keys | undefined;
}

/** A problem for each key of a data file or a flag that no placeholder could read. */
export function unreadKeys(provenance: Provenance, tree: ReadTree): Problem[] {
  const unread: Unread[] = [];
  const aliases = new AliasedText(provenance);
  provenance.walk((keys, _, originOf) => {
    const verdict = tree.verdictOn(keys);
    if (typeof verdict === 'string') {
      if (aliases.exist) aliases.markRead(originOf());
      return verdict === 'parts' || aliases.exist;
    }
    const { depth, candidates } = verdict;
    const origin = originOf();
    // An item of a file's list is no key, and cannot be misspelt.
    if (typeof keys[depth] === 'number' && origin.layer.kind === 'data') return false;
    // Removing a key is the way to be rid of it in a file that is not one's own.
    if (provenance.isRemoved(keys)) return false;
    const name = closest(String(keys[depth]), candidates.slice(0, MOST_CANDIDATES));
    unread.push({ origin, keys, meant: name === undefined ? undefined : keys.with(depth, name) });
    return false;
  });

  return unread
    .filter(({ origin }) => !aliases.isReadElsewhere(origin))
    .map(({ origin, keys, meant }) => {
      const hint = didYouMean(meant && describePath(meant));
      return new Problem(`No placeholder reads ${JSON.stringify(describePath(keys))}`, {
        ...origin.key,
        place: origin.place,
        hint,
      });
    });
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
