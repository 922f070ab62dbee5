import type { DataSpot } from '../../errors/fault.js';
import { spanIn } from '../../formats/outline.js';
import type { Details } from '../../formats/problem.js';
import { valueAt } from './change.js';
import type { Gathered } from './load.js';

/** Where a mistake in `rendered`, the data of a render, was written. It has no place here if a record brought it. */
export function placeInData(
  { keys, span, inKey }: DataSpot,
  rendered: unknown,
  gathered: Gathered,
): Details | undefined {
  const value = valueAt(rendered, keys);
  const [origin] = value === valueAt(gathered.data, keys) ? gathered.provenance.of(keys).givers : [];
  // A program's own object is in no file, so the placeholder that read it has to do.
  if (origin?.layer.kind === 'data' && !origin.layer.source) return undefined;
  const text = inKey ? keys.at(-1) : value;
  const spot = inKey || !span ? origin?.key : origin?.value;
  if (!spot) return { place: origin?.place };
  if (!span || typeof text !== 'string') return spot;
  return { source: spot.source, span: spanIn(spot.source, spot.span, text, span) };
}
