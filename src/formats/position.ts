import type { Source, Spot } from './problem.js';
import { lineStartsOf } from './text.js';

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** A file may have many problems. */
const lineStarts = new WeakMap<Source, number[]>();

export function positionOf({ source, span }: Spot): Position {
  const starts = lineStarts.get(source) ?? lineStartsOf(source.text);
  lineStarts.set(source, starts);
  let low = 0;
  for (let high = starts.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (starts[middle]! <= span.start) low = middle;
    else high = middle;
  }
  return { line: (source.firstLine ?? 1) + low, column: span.start - starts[low]! + 1 };
}

/** As `file:line:column`. */
export function describeSpot(spot: Spot): string {
  const { line, column } = positionOf(spot);
  return `${spot.source.name}:${line}:${column}`;
}
