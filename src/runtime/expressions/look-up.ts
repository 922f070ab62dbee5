import type { Path } from '../../syntax/expressions.js';
import { readRecursively } from '../references/recursive-data.js';
import { readTemplate } from '../references/self-reference.js';
import type { Run } from '../run.js';
import { KEPT_TURN, scopeOf, type Scope } from '../scope.js';
import { miss, MISSED } from '../signals.js';
import { readPath } from '../values/read.js';

/** What a path leads to, given the values of its keys. */
export function lookUp(path: Path, keys: string[], scope: Scope, run: Run): unknown {
  const { root } = path;
  if (root === 'variable') return readVariable(path, keys, scope, run);
  if (root === 'self' || root === 'sibling') return readTemplate(path, keys, scope, run);
  const value = readData(path, keys, scope, run);
  return value === undefined ? lookFurther(path, keys, scope, run) : value;
}

function readVariable(path: Path, keys: string[], scope: Scope, run: Run): unknown {
  const turn = scopeOf(scope, path.frame);
  // In the body of a loop that is left as written, what uses its variables is left too, defaults and all.
  if (turn?.index === KEPT_TURN) {
    miss(run, path);
    throw MISSED;
  }
  return turn && readPath(path.isKey ? turn.key : turn.item, keys, 1);
}

/** Where a path is looked for when the data does not have it step by step: as one flat key, then in the template. */
export function lookFurther(path: Path, keys: string[], scope: Scope, run: Run): unknown {
  const flat = path.fixed && keys.length > 1;
  const value = flat ? readData(path, [(path.flatKey ??= keys.join('.'))], scope, run) : undefined;
  if (value !== undefined || path.root !== 'bare' || !run.settings.self) return value;
  return readTemplate(path, keys, scope, run);
}

function readData(path: Path, keys: string[], scope: Scope, run: Run): unknown {
  return run.settings.recursive ? readRecursively(path, keys, scope, run) : readPath(run.data, keys);
}
