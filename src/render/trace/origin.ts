import type { Place } from '../../errors/place.js';
import type { Source, Trail } from './trail.js';

/** Where a value of a result came from. Origins form a tree of the same shape as the result. */
export interface Origin {
  /** The value of the template that made it. For an object of conditions that chose a branch, the branch. */
  readonly place: Place;
  /** What a reference or a spread gave is `inserted` as a whole; `constant` is a scalar without placeholders. */
  readonly kind: 'constant' | 'text' | 'inserted' | 'array' | 'object';
  readonly children?: Origin[] | Map<string, Origin>;
}

export function originOf(cell: Source, trail: Trail): Origin {
  const { node, scope, member } = trail.resolve(cell);
  const { place } = node;
  if (node.kind === 'placeholder') return { place, kind: node.role === 'text' ? 'text' : 'inserted' };
  if (node.kind === 'constant' || node.kind === 'text')
    return { place, kind: member === undefined ? node.kind : 'inserted' };
  const members = [...(trail.membersOf(node, scope) ?? [])];
  if (node.kind === 'array')
    return { place, kind: 'array', children: members.map(([, inner]) => originOf(inner, trail)) };
  return {
    place,
    kind: 'object',
    children: new Map(members.map(([key, inner]) => [String(key), originOf(inner, trail)])),
  };
}
