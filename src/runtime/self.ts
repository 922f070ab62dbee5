import { checkDepth } from '../errors/fault.js';
import type { Path } from '../syntax/expressions.js';
import { anchorOf, encloses } from '../syntax/reach.js';
import { memberOf, type Cell } from './members.js';
import { OMIT } from './omit.js';
import { readPath } from './read.js';
import { scopeOf, type Run, type Scope } from './run.js';

/** Looks a path up in the template. It goes down as far as it can before it renders, so it renders only what it needs. */
export function readTemplate(path: Path, keys: string[], from: Scope, run: Run): unknown {
  const { template, chain } = run;
  const anchor = path.root === 'sibling' ? anchorOf(path) : undefined;
  const scope = scopeOf(from, (anchor ?? template).frame)!;
  if (!scope.slots || (path.root === 'sibling' && !anchor)) return undefined;

  try {
    checkDepth(chain.push(path), run.settings.limits);
    let cell: Cell | undefined = { node: anchor ?? template.root, scope };
    let taken = 0;
    while (cell && taken < keys.length && ('entries' in cell.node || 'items' in cell.node)) {
      cell = memberOf(cell.node, keys[taken++]!, cell.scope, run);
    }
    if (!cell) return undefined;
    const { node } = cell;
    if (path.root === 'bare' && encloses(node, path) && scopeOf(from, cell.scope.frame) === cell.scope)
      return undefined;
    const value = node.kind === 'constant' ? node.value : run.walk(node, cell.scope, run);
    return value === OMIT ? undefined : readPath(value, keys, taken);
  } finally {
    chain.pop();
  }
}
