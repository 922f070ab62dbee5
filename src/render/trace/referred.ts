// Follows a placeholder that only passes a value on, to the part of a template that made it.
import { scopeOf, type Scope } from '../../runtime/scope.js';
import { nameOf } from '../../runtime/values/steps.js';
import type { Expression } from '../../syntax/expressions.js';
import { anchorOf, rootOf } from '../../syntax/reach.js';
import type { Source, Trail } from './trail.js';

/** A spread that replaces the key which it has read looks like a circle from here. */
const MOST_STEPS = 100;

/** Where a value is made, and the keys that lead from there to the part that is meant. */
interface Target extends Source {
  readonly keys: readonly string[];
}

/**
 * The array or object that a placeholder has inserted, or what made the member that a spread has given. It looks through
 * local names, their functions, self-references and includes. `undefined` for data, and for what was computed.
 */
export function referredBy(start: Source, trail: Trail): Source | undefined {
  const keys: string[] = [];
  let source: Source | undefined = start;
  for (let steps = 0; source && steps < MOST_STEPS; steps++) {
    const { node, scope, member }: Source = trail.resolve(source);
    const members = trail.membersOf(node, scope);
    if (member !== undefined) keys.unshift(String(member));
    const key = keys[0];
    if (key === undefined && (members || start.member !== undefined)) return { node, scope };
    if (node.kind === 'placeholder' && node.role !== 'text') {
      const target = targetOf(node.expression, scope, trail);
      keys.unshift(...(target?.keys ?? []));
      source = target;
    } else {
      source = members?.get(node.kind === 'array' ? Number(key) : key!);
      keys.shift();
    }
  }
  return undefined;
}

function targetOf(node: Expression, scope: Scope, trail: Trail): Target | undefined {
  // Only the branch that was taken has left a trail.
  if (node.kind === 'ternary') return targetOf(node.then, scope, trail) ?? targetOf(node.otherwise, scope, trail);
  if (node.kind === 'call' || node.kind === 'localCall') {
    const [inner, ...others] = trail.scopesOf(node, scope);
    if (!inner || others.length > 0) return undefined;
    return {
      node: node.kind === 'call' ? inner.frame.template.root : node.callee.local!.value,
      scope: inner,
      keys: [],
    };
  }
  const [lookUp] = node.kind === 'path' ? trail.lookUpsOf(node, scope) : [];
  if (!lookUp || node.kind !== 'path' || node.root === 'variable') return undefined;
  const keys = lookUp.keys.map(nameOf);
  const { local } = node;
  if (local) return { node: local.value, scope: scopeOf(scope, local.frame)!, keys: keys.slice(1) };
  if (lookUp.source !== 'template') return undefined;
  const { template } = scope.frame;
  const anchor = node.root === 'sibling' ? anchorOf(node) : undefined;
  return { node: anchor ?? rootOf(node, template), scope: scopeOf(scope, (anchor ?? template).frame)!, keys };
}
