import type { Path } from '../../syntax/expressions.js';
import { Unrendered } from '../references/find.js';
import { readLocal } from '../references/locals.js';
import { readRecursively } from '../references/recursive-data.js';
import { readTemplate } from '../references/self-reference.js';
import type { Run } from '../run.js';
import { KEPT_TURN, scopeOf, variableOf, type Scope } from '../scope.js';
import { demanded, miss } from '../signals.js';
import type { PathSource } from '../tracer.js';
import { readPath, type Step } from '../values/steps.js';

/** What a path leads to, given the values of its keys. */
export function lookUp(path: Path, keys: Step[], scope: Scope, run: Run): unknown {
  const { root } = path;
  if (root === 'bare' || root === 'data') {
    const value = readData(path, keys, scope, run);
    if (value === undefined) return lookFurther(path, keys, scope, run);
    run.tracer?.read(path, keys, scope, 'data');
    return value;
  }
  run.tracer?.read(path, keys, scope, 'template');
  if (root === 'variable') return readVariable(path, keys, scope, run);
  return root === 'local' ? readLocal(path, keys, scope, run) : readTemplate(path, keys, scope, run);
}

function readVariable(path: Path, keys: Step[], scope: Scope, run: Run): unknown {
  const turn = scopeOf(scope, path.frame);
  // In the body of a loop that is left as written, what uses its variables is left too, defaults and all.
  if (turn?.index === KEPT_TURN) return demanded(miss(run, path));
  const value = turn && variableOf(turn, path.position);
  return value instanceof Unrendered ? value.readInTest(path, keys, scope, run) : readPath(run, value, keys, 1);
}

/** Where a path is looked for when the data does not have it step by step: as one flat key, then in the template. */
export function lookFurther(path: Path, keys: Step[], scope: Scope, run: Run): unknown {
  const isFlat = path.fixed && keys.length > 1;
  let source: PathSource = 'flat key';
  let value = isFlat ? readData(path, [(path.flatKey ??= (keys as string[]).join('.'))], scope, run) : undefined;
  if (value === undefined && path.root === 'bare' && run.settings.self) {
    source = 'template';
    value = readTemplate(path, keys, scope, run);
  }
  run.tracer?.read(path, keys, scope, value === undefined ? 'nowhere' : source);
  if (value !== undefined || path.root !== 'bare') return value;
  return readPath(run, run.settings.names?.get(keys[0] as string), keys, 1);
}

function readData(path: Path, keys: Step[], scope: Scope, run: Run): unknown {
  return run.settings.recursive ? readRecursively(path, keys, scope, run) : readPath(run, run.data, keys);
}
