// Seeded values are drawn in the order of the template. A task that waits holds up the later draws, unless it is certain
// to draw no more.

import { scopeOf, type Scope } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import { BUSY } from '../../runtime/signals.js';
import type { Expression, Path } from '../../syntax/expressions.js';
import { membersWithin, partsOf, type Member } from '../../syntax/tree.js';
import { anchorOf } from '../../syntax/reach.js';
import { hasTrait, type Signature } from '../../syntax/signature.js';
import { isGate, Task } from './task.js';

/** Whether rendering a part of a template may draw. In a circle, and while that is being worked out, it may. */
const verdicts = /* @__PURE__ */ new WeakMap<Member, boolean>();

/** The task that this one is a piece of. */
function wholeOf(task: Task): Task | undefined {
  return task.work && task.node ? task.owner : undefined;
}

export function countDraw(task: Task | undefined): void {
  for (; task; task = wholeOf(task)) task.draws++;
}

export function mayStillDraw(task: Task, settings: Settings): boolean {
  const { node, scope, expression, draws } = task;
  // An array, an object or a text only waits for its parts, and those have been asked.
  if (node?.kind !== 'placeholder') return false;
  const whole = wholeOf(task);
  if (whole && !expression) return mayStillDraw(whole, settings);
  if (settings.recursive || (!whole && isGate(node))) return true;
  return mostDraws(expression ?? node.expression, scope, settings) > draws;
}

function canDraw(member: Member, settings: Settings): boolean {
  if (member.kind === 'local') return canDraw(member.value, settings);
  if (!verdicts.has(member)) {
    verdicts.set(member, true);
    const draws = member.kind === 'placeholder' && mostDraws(member.expression, undefined, settings) > 0;
    verdicts.set(member, draws || membersWithin(member).some((inner) => canDraw(inner, settings)));
  }
  return verdicts.get(member)!;
}

/** In a `scope`, what has been rendered there already draws nothing more. */
function mostDraws(node: Expression, scope: Scope | undefined, settings: Settings): number {
  const inParts = partsOf(node).reduce((sum, part) => sum + mostDraws(part, scope, settings), 0);
  if (node.kind === 'localCall') return canDraw(node.callee.local!, settings) ? Infinity : inParts;
  if (node.kind === 'arrow') return inParts && Infinity;
  if (node.kind === 'filter') return inParts + drawsOf(settings.filters.get(node.name));
  if (node.kind !== 'path') return inParts;
  const name = node.keys[0] as string;
  if (mayRenderDraws(node, scope, settings)) return Infinity;
  return inParts + drawsOf(node.isCalled ? settings.functions.get(name) : undefined);
}

function drawsOf(builtIn: Signature | undefined): number {
  if (hasTrait(builtIn, 'renders')) return Infinity;
  return hasTrait(builtIn, 'draws') ? 1 : 0;
}

function mayRenderDraws(path: Path, scope: Scope | undefined, settings: Settings): boolean {
  const { local, reach } = path;
  if (reach === 'unknown') return true;
  const node = reach === 'nothing' ? local : reach.node;
  if (!node || node.kind === 'constant' || !canDraw(node, settings)) return false;
  const frame = local?.frame ?? (path.root === 'sibling' ? anchorOf(path) : scope?.frame.template)?.frame;
  const result = scopeOf(scope, frame)?.slots?.[node.slot];
  return result === undefined || result === BUSY || result instanceof Task;
}
