import { printable } from '../../formats/text.js';
import type { Explained, Read } from './sources.js';

/** One long path should not push all other lines aside. */
const WIDEST_COLUMN = 48;

/** A line for each value: its path, its place, and what it read. */
export function linesOf(values: Explained[]): string[] {
  const rows = values.map(({ path, file, line, includedAt = [], reads }) => ({
    path: path || '(root)',
    place: [`${file}:${line}`, ...includedAt].join(' in '),
    reads: reads.map(describeRead).join('; '),
  }));
  const widthOf = (column: 'path' | 'place'): number =>
    rows.reduce(
      (widest, row) => (row[column].length > WIDEST_COLUMN ? widest : Math.max(widest, row[column].length)),
      0,
    );
  const [pathWidth, placeWidth] = [widthOf('path'), widthOf('place')];
  return rows.map(({ path, place, reads }) =>
    printable(`${path.padEnd(pathWidth)}  ${place.padEnd(placeWidth)}  ${reads}`.trimEnd()),
  );
}

function describeRead({ path, from, overrode, removedBy }: Read): string {
  const over = overrode.length > 0 ? ` (over ${overrode.join(', ')})` : '';
  if (from.length > 0) return `${path} from ${from.join(', ')}${over}`;
  return removedBy === undefined ? `${path} not given` : `${path} removed by ${removedBy}${over}`;
}
