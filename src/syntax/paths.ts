import type { Span } from '../errors/template-error.js';
import type { Key, Path } from './expressions.js';
import type { ParseContext } from './grammar.js';
import type { Placeholder } from './nodes.js';

/** Makes a path and lists it in the template. A bare path whose first name is a loop variable becomes that. */
export function createPath(
  root: Path['root'],
  keys: Key[],
  { start, end }: Span,
  placeholder: Placeholder,
  context: ParseContext,
  levels = 0,
): Path {
  let frame: Path['frame'];
  if (root === 'bare' || root === 'variable') {
    frame = context.frame;
    while (frame && !frame.names.includes(keys[0] as string)) frame = frame.outer;
    if (frame) root = 'variable';
  }
  const path: Path = {
    kind: 'path',
    start,
    end,
    root,
    keys,
    fixed: keys.every((key) => typeof key === 'string'),
    flatKey: undefined,
    frame,
    isKey: frame !== undefined && frame.names[0] !== keys[0],
    levels,
    reach: 'unknown',
    placeholder,
  };
  context.paths.push(path);
  context.addSteps(keys.length);
  return path;
}
