const LONGEST_NAME = 40;
const LETTERS_PER_EDIT = 3;
const MOST_EDITS = 2;

/** Edits from one name to the other, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = i && j && a[i] === b[j - 1] && a[i - 1] === b[j] ? twoAbove[j - 1]! + 1 : Infinity;
      row.push(Math.min(row[j]! + 1, above[j + 1]! + 1, above[j]! + (a[i] === b[j] ? 0 : 1), swap));
    }
    twoAbove = above;
    above = row;
  }
  return above[b.length]!;
}

/** The candidate that `name` is most likely a slip for, if any is close. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best;
  let fewest = Math.min(Math.floor(name.length / LETTERS_PER_EDIT), MOST_EDITS) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= fewest) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < fewest) {
      best = candidate;
      fewest = edits;
    }
  }
  return best;
}

export function didYouMean(name: string | undefined): string | undefined {
  return name && `Did you mean ${JSON.stringify(name)}?`;
}

/** The name that a hint offers, if it is a `didYouMean`. */
export function meantIn(hint: string | undefined): string | undefined {
  return /^Did you mean "?([^"\\\n]+?)"?\?/.exec(hint ?? '')?.[1];
}
