import { checkDepth } from '../errors/fault.js';
import type { Path } from '../syntax/expressions.js';
import { isContainer } from '../syntax/nodes.js';
import { anchorOf, encloses } from '../syntax/reach.js';
import { memberOf, type Cell } from './members.js';
import { OMIT } from './omit.js';
import { readPath } from './read.js';
import { scopeOf, type Run, type Scope } from './run.js';

/** Looks a path up in the template. It goes down as far as it can first, so it renders only what it needs. */
export function readTemplate(path: Path, keys: string[], from: Scope, run: Run): unknown {
  const { reach, root } = path;
  const { template, chain } = run;
  const anchor = root === 'sibling' ? anchorOf(path) : undefined;
  if (reach === 'nothing' || (root === 'sibling' && !anchor)) return undefined;
  const start = reach === 'unknown' ? { node: anchor ?? template.root, taken: 0 } : reach;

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
    const value = node.kind === 'constant' ? node.value : run.walk(node, scope, run);
    return value === OMIT ? undefined : readPath(value, keys, taken);
  } finally {
    chain.pop();
  }
}
