import { checkDepth } from '../../errors/fault.js';
import type { Path } from '../../syntax/expressions.js';
import { isContainer } from '../../syntax/nodes.js';
import { anchorOf, encloses, rootOf } from '../../syntax/reach.js';
import { OMIT } from '../omit.js';
import type { Run } from '../run.js';
import { scopeOf, type Scope } from '../scope.js';
import { BUSY, demanded, miss } from '../signals.js';
import { readPath, type Step } from '../values/steps.js';
import { probe } from './slots.js';
import { memberOf, type Cell } from './template-members.js';
import { isInsertedAsItIs, isUnfinishedText } from './unfinished.js';

/** Looks a path up in the template. It goes down as far as it can first, so it renders only what it needs. */
export function readTemplate(path: Path, keys: Step[], from: Scope, run: Run): unknown {
  const { reach, root } = path;
  const { template } = from.frame;
  const { chain } = run.references;
  const anchor = root === 'sibling' ? anchorOf(path) : undefined;
  if (reach === 'nothing' || (root === 'sibling' && !anchor)) return undefined;
  const start = reach === 'unknown' ? { node: anchor ?? rootOf(path, template), taken: 0 } : reach;

  try {
    checkDepth(chain.push(path), run.settings.limits);
    let cell: Cell | undefined = { node: start.node, scope: scopeOf(from, (anchor ?? template).frame)! };
    let { taken } = start;
    while (cell && taken < keys.length && isContainer(cell.node)) {
      cell = memberOf(cell.node, keys[taken++]!, cell.scope, run);
    }
    if (!cell) return undefined;
    const { node, scope } = cell;
    if (root === 'bare' && encloses(node, path) && scopeOf(from, scope.frame) === scope) return undefined;
    // The key that a local name is named after may well use that name, and is then no outer meaning of it.
    const render = path.isOuterMeaning ? probe : run.walk;
    const value = node.kind === 'constant' ? node.value : render(node, scope, run);
    const computes = taken < keys.length || !isInsertedAsItIs(path, path.placeholder);
    if (run.failures.kept && computes && isUnfinishedText(value, run)) return demanded(miss(run, path));
    return value === OMIT || value === BUSY ? undefined : readPath(run, value, keys, taken);
  } finally {
    chain.pop();
  }
}
