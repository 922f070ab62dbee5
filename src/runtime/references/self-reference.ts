import { checkDepth } from '../../errors/fault.js';
import type { Path } from '../../syntax/expressions.js';
import { isContainer, undecorated, type ArrayNode, type Choice, type ObjectNode } from '../../syntax/nodes.js';
import { anchorOf, encloses, rootOf } from '../../syntax/reach.js';
import { OMIT } from '../omit.js';
import type { Run } from '../run.js';
import { scopeOf, type Scope } from '../scope.js';
import { BUSY, demanded, miss } from '../signals.js';
import { readPath, type Step } from '../values/steps.js';
import { probe } from './slots.js';
import { branchOf, memberOf, type Cell } from './template-members.js';
import { isInsertedAsItIs, isUnfinishedText } from './unfinished.js';

/** A list of the template that cannot be rendered whole, as the look-up that asks for it is a part of that. */
export class BusyList implements Cell {
  constructor(
    readonly node: ArrayNode,
    readonly scope: Scope,
  ) {}
}

/** Looks a path up in the template. One that `isSearched` may give a `BusyList`. */
export function readTemplate(path: Path, keys: Step[], from: Scope, run: Run): unknown {
  const value = run.overlay ? run.overlay.read(path, keys, from) : readWritten(path, keys, from, run);
  return value === BUSY ? undefined : value;
}

/** The same before any overrides are merged in. It may give `BUSY`, as `readCell` does. */
export function readWritten(path: Path, keys: Step[], from: Scope, run: Run): unknown {
  const { reach } = path;
  const start = reach === 'nothing' ? undefined : startOf(path, from);
  if (!start) return undefined;
  const cell = typeof reach === 'object' ? { node: reach.node, scope: start.scope } : start;
  return readCell(path, cell, keys, typeof reach === 'object' ? reach.taken : 0, from, run, path.isSearched);
}

/** The object, or the root, that a path into the template starts from. */
export function startOf(path: Path, from: Scope): Cell | undefined {
  const { template } = from.frame;
  if (path.root !== 'sibling') return { node: rootOf(path, template), scope: scopeOf(from, template.frame)! };
  const anchor = anchorOf(path);
  return anchor && { node: anchor, scope: scopeOf(from, anchor.frame)! };
}

/**
 * Takes the keys after the `taken` ones from a part of the template. It goes down as far as it can first, so it renders
 * only what it needs. Gives `BUSY` for a name that has led back to its own string.
 */
export function readCell(
  path: Path,
  start: Cell,
  keys: readonly Step[],
  taken: number,
  from: Scope,
  run: Run,
  isSearched = false,
): unknown {
  const { chain } = run.references;
  try {
    checkDepth(chain.push(path), run.settings.limits);
    let cell: Cell | undefined = start;
    while (cell && taken < keys.length && isContainer(cell.node)) {
      const { node, scope }: Cell = cell;
      const container = undecorated(node) as ArrayNode | ObjectNode | Choice;
      cell =
        container.kind === 'choice' ? branchOf(container, scope, run) : memberOf(container, keys[taken++]!, scope, run);
    }
    if (!cell) return undefined;
    const { node, scope } = cell;
    const isOwn = encloses(node, path) && scopeOf(from, scope.frame) === scope;
    const list = isSearched && isContainer(node) && (isOwn || probe(node, scope, run) === BUSY) && listAt(cell, run);
    if (list) return list;
    if (isOwn && path.root !== 'self' && path.root !== 'sibling') return BUSY;
    // The key that a local name is named after may well use that name, and is then no outer meaning of it. And a
    // string that gives the whole result is asked about every name, also about those that it needs itself.
    const isWhole = path.root === 'bare' && taken === 0 && keys.length > 0;
    const render = path.isOuterMeaning || isWhole ? probe : run.walk;
    let value = node.kind === 'constant' ? node.value : render(node, scope, run);
    if (value === BUSY) return value;
    if (run.overlay) value = run.overlay.unlessReplaced(value, node, scope);
    const computes = taken < keys.length || !isInsertedAsItIs(path, path.placeholder);
    if (run.failures.kept && computes && isUnfinishedText(value, run)) return demanded(miss(run, path));
    return value === OMIT ? undefined : readPath(run, value, keys, taken);
  } finally {
    chain.pop();
  }
}

function listAt({ node, scope }: Cell, run: Run): BusyList | undefined {
  const inner = undecorated(node);
  if (inner.kind === 'array') return new BusyList(inner, scope);
  const branch = inner.kind === 'choice' ? branchOf(inner, scope, run) : undefined;
  return branch && listAt(branch, run);
}
