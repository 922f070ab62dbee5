import type { Span } from '../errors/template-error.js';
import type { Key, Path } from './expressions.js';
import type { ParseContext } from './grammar.js';
import { isHidden, loopOf, meaningOf, positionOf } from './names.js';
import type { Frame, Local, Placeholder } from './nodes.js';

/** Makes a path and lists it in the template. A bare path whose first name the template gives becomes that. */
export function createPath(
  root: Path['root'],
  keys: Key[],
  { start, end }: Span,
  placeholder: Placeholder,
  context: ParseContext,
  levels = 0,
): Path {
  const name = keys[0] as string;
  const path: Path = {
    kind: 'path',
    start,
    end,
    root,
    keys,
    fixed: keys.every(isFixed),
    flatKey: undefined,
    frame: undefined,
    position: 0,
    local: undefined,
    locals: context.locals,
    levels,
    reach: 'unknown',
    isCalled: false,
    isOuterMeaning: root === 'bare' && isHidden(name, context.locals),
    placeholder,
  };
  if (root === 'bare') bind(path, meaningOf(name, context.frame, context.locals));
  else if (root === 'variable') bind(path, loopOf(name, context.frame));
  context.paths.push(path);
  context.addSteps(keys.length);
  return path;
}

function isFixed(key: Key): boolean {
  return typeof key === 'string';
}

function bind(path: Path, meaning: Local | Frame | undefined): void {
  if (meaning?.kind === 'local') {
    path.root = 'local';
    path.local = meaning;
  } else if (meaning) {
    path.root = 'variable';
    path.frame = meaning;
    path.position = positionOf(path.keys[0] as string, meaning);
  }
}
