import { checkDepth } from '../../errors/fault.js';
import { COST } from '../../syntax/costs.js';
import type { Path } from '../../syntax/expressions.js';
import { isContainer } from '../../syntax/nodes.js';
import { anchorOf, encloses } from '../../syntax/reach.js';
import { chargeEach } from '../budget.js';
import { OMIT } from '../omit.js';
import type { Run } from '../run.js';
import { scopeOf, type Scope } from '../scope.js';
import { miss, MISSED } from '../signals.js';
import { readPath } from '../values/read.js';
import { memberOf, type Cell } from './template-members.js';

/** Whether text holds a placeholder that was left as written. What computes with such text must be left too. */
function isUnfinished(value: unknown, run: Run): boolean {
  if (typeof value !== 'string') return false;
  chargeEach(run, value.length, COST.scannedCharacter);
  const tags = run.settings.grammar.scan(value, { countTag() {} });
  return tags.some(({ start, end }) => run.failures.kept!.has(value.slice(start, end)));
}

function isInsertedAsItIs(path: Path): boolean {
  const { role, path: whole } = path.placeholder;
  return whole === path && (role === 'text' || role === 'value');
}

/** Looks a path up in the template. It goes down as far as it can first, so it renders only what it needs. */
export function readTemplate(path: Path, keys: string[], from: Scope, run: Run): unknown {
  const { reach, root } = path;
  const { template } = from.frame;
  const { chain } = run.references;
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
    if (run.failures.kept && (taken < keys.length || !isInsertedAsItIs(path)) && isUnfinished(value, run)) {
      miss(run, path);
      throw MISSED;
    }
    return value === OMIT ? undefined : readPath(value, keys, taken);
  } finally {
    chain.pop();
  }
}
