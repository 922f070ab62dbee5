// Seeded values are drawn in the order of the template. A placeholder that waits holds up the later draws, unless it is
// certain to draw no more.

import { scopeOf, type Scope } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import { BUSY } from '../../runtime/signals.js';
import { partsOf, type Expression, type Path } from '../../syntax/expressions.js';
import { anchorOf } from '../../syntax/reach.js';
import { isGate, Task } from './task.js';

const DRAWING = new Set(['uuid', 'random', 'sample']);

/** The built-in functions that neither draw nor render a template. */
const INERT = new Set(['range', 'now']);

/** The task of the whole placeholder that a task is a part of. */
export function wholeOf(task: Task): Task {
  return task.owner && task.owner.node === task.node ? wholeOf(task.owner) : task;
}

export function mayStillDraw(task: Task, settings: Settings): boolean {
  const { node, scope, draws } = wholeOf(task);
  // An array, an object or a text only waits for its parts, and those have been asked.
  if (node?.kind !== 'placeholder') return false;
  return isGate(node) || settings.recursive || mostDraws(node.expression, scope!, settings) > draws;
}

function mostDraws(node: Expression, scope: Scope, settings: Settings): number {
  const inParts = partsOf(node).reduce((sum, part) => sum + mostDraws(part, scope, settings), 0);
  if (node.kind === 'localCall') return Infinity;
  if (node.kind === 'arrow') return inParts && Infinity;
  if (node.kind === 'filter') return inParts + (DRAWING.has(node.name) ? 1 : 0);
  if (node.kind !== 'path') return inParts;
  const name = node.keys[0] as string;
  if (!isAtHand(node, scope)) return Infinity;
  if (!node.isCalled || !settings.functions.has(name) || INERT.has(name)) return inParts;
  return DRAWING.has(name) ? 1 : Infinity;
}

/** Whether a path is sure to render no part of the template. */
function isAtHand(path: Path, scope: Scope): boolean {
  const { local, reach } = path;
  if (reach === 'unknown') return false;
  const node = reach === 'nothing' ? local : reach.node;
  if (!node || node.kind === 'constant') return true;
  const frame = local?.frame ?? (path.root === 'sibling' ? anchorOf(path)! : scope.frame.template).frame;
  const result = scopeOf(scope, frame)?.slots?.[node.slot];
  return result !== undefined && result !== BUSY && !(result instanceof Task);
}
