import type { Scanner, Tag } from '../../syntax/grammar.js';

export interface Match extends Tag {
  /** The RegExp's groups, from the first on. */
  groups: (string | undefined)[];
}

/** Finds every match of a RegExp. The core's own scanner for one keeps only its first group. */
export function matchScanner({ source, flags }: RegExp, most = Infinity): Scanner<Match> {
  const pattern = new RegExp(source, `${flags.replace('g', '')}g`);
  return (text, counter) => {
    const matches: Match[] = [];
    for (const match of text.matchAll(pattern)) {
      counter.countTag();
      const [start, end] = [match.index, match.index + match[0].length];
      if (matches.push({ start, end, from: start, to: end, groups: match.slice(1) }) === most) break;
    }
    return matches;
  };
}

/** Takes each string as one tag, for a package that treats a string as more than the sum of its tags. */
export const wholeString: Scanner = ({ length }) => [{ start: 0, end: length, from: 0, to: length }];

/** The tags of several scanners. Of two that overlap, the one that starts first counts. */
export function outermost<Found extends Tag>(scanners: Scanner<Found>[]): Scanner<Found> {
  return (text, counter) => {
    const tags: Found[] = [];
    for (const tag of scanners.flatMap((scan) => scan(text, counter)).sort((a, b) => a.start - b.start)) {
      if (tag.start >= (tags.at(-1)?.end ?? 0)) tags.push(tag);
    }
    return tags;
  };
}
