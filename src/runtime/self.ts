import { checkDepth } from '../errors/fault.js';
import type { Path } from '../syntax/expressions.js';
import { isContainer } from '../syntax/nodes.js';
import { anchorOf, encloses } from '../syntax/reach.js';
import { charge } from './limits.js';
import { memberOf, type Cell } from './members.js';
import { MISSED } from './missing.js';
import { OMIT } from './omit.js';
import { readPath } from './read.js';
import { scopeOf, type Run, type Scope } from './run.js';

/** Whether text holds a placeholder that was left as written. What computes with such text must be left too. */
function isUnfinished(value: unknown, run: Run): boolean {
  if (typeof value !== 'string') return false;
  charge(run, value.length >> 3);
  const tags = run.settings.grammar.scan(value, { countTag() {} });
  return tags.some(({ start, end }) => run.kept!.has(value.slice(start, end)));
}

function isInsertedAsItIs(path: Path): boolean {
  const { role, path: whole } = path.placeholder;
  return whole === path && (role === 'text' || role === 'value');
}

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
    if (run.kept && (taken < keys.length || !isInsertedAsItIs(path)) && isUnfinished(value, run)) {
      run.missed = path;
      throw MISSED;
    }
    return value === OMIT ? undefined : readPath(value, keys, taken);
  } finally {
    chain.pop();
  }
}
