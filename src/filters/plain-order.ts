// Most keys to sort by are all numbers, or all short text. The engine's sort would call back for each comparison of
// those, and that takes most of its time.
import { COST } from '../syntax/costs.js';

type Key = number | string;

function arePlain(keys: unknown[]): keys is Key[] {
  const kind = typeof keys[0];
  for (const key of keys) {
    // Comparing long text is charged, and NaN has no order.
    const isPlain = typeof key === 'string' ? key.length * COST.comparedCharacter < 1 : Number.isFinite(key);
    if (!isPlain || typeof key !== kind) return false;
  }
  return true;
}

/** Merges the sorted runs of `from` that start at `start` and at `middle`. Of two equal keys, the earlier comes first. */
function mergeRuns(keys: Key[], from: number[], to: number[], start: number, middle: number, end: number): void {
  for (let at = start, left = start, right = middle; at < end; at++) {
    const takesRight = left >= middle || (right < end && keys[from[right]!]! < keys[from[left]!]!);
    to[at] = takesRight ? from[right++]! : from[left++]!;
  }
}

/** The positions of the keys in ascending order, if they are plain. */
export function plainOrderOf(keys: unknown[]): number[] | undefined {
  if (!arePlain(keys)) return undefined;
  const { length } = keys;
  let sorted = new Array<number>(length);
  let spare = new Array<number>(length);
  for (let at = 0; at < length; at++) sorted[at] = at;
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      mergeRuns(keys, sorted, spare, start, Math.min(start + width, length), Math.min(start + 2 * width, length));
    }
    [sorted, spare] = [spare, sorted];
  }
  return sorted;
}
