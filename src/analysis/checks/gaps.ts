// Follows a look-up step by step, to the keys that nothing is known to supply.
import type { Expression, Key, Path } from '../../syntax/expressions.js';
import { isContainer, type Node } from '../../syntax/nodes.js';
import { encloses, isArrayKey, rootOf } from '../../syntax/reach.js';
import { inputKeyOf } from '../input.js';
import { FUNCTION, LIST, OBJECT, TEXT } from '../kinds.js';
import { outermost, type LookUp, type Scope } from '../notes.js';
import { inputsOf, layersOf, NOTHING, step, union, valueOf, type Part, type Shape, type Value } from '../shapes.js';

export interface Gap {
  readonly lookUp: LookUp;
  /** Which of the look-up's keys it is. */
  readonly index: number;
  readonly key: string;
  /** What lacks the key. */
  readonly holder: Value;
  /** Whether the schema rules the key out. */
  readonly isForbidden: boolean;
}

export function isBarePath(node: Expression): node is Path {
  return node.kind === 'path' && node.root === 'bare';
}

function partFor(node: Node, scope: Scope | undefined): Part | undefined {
  return scope && (scope.parts.get(node) ?? partFor(node, scope.parent));
}

/** A bare name may come from the data, from the template itself, and from the names that an included file is given. */
export function startOf({ node, spot: { scope }, start }: LookUp): Value {
  if (!isBarePath(node)) return layersOf(start);
  const { template, settings } = scope.parsed;
  const own = settings.self ? partFor(rootOf(node, template), scope)?.value : undefined;
  // What is spread into the template and cannot be known is no reason to doubt every name.
  const objects = layersOf(own ?? NOTHING).shapes.filter(({ form }) => form === 'object' || form === 'input');
  return union([start, valueOf(...objects), layersOf(outermost(scope).names ?? NOTHING)]);
}

/** A bare path does not see the values that it stands in, though it can go through them. */
export function isHiddenFrom(node: Expression, parts: readonly Part[], isLast = true): boolean {
  const hides = (own: Node | undefined): boolean =>
    own !== undefined && encloses(own, node as Path) && (isLast || !isContainer(own));
  return isBarePath(node) && parts.every((part) => hides(part.node));
}

/** In `user: << user.name >>`, and beside it, the text that the template has there is not what the path goes through. */
function withoutOwnLeaves(holder: Value, key: Key, { reach }: Path): Value {
  const isLeaf = (shape: Shape): boolean =>
    shape.form === 'object' &&
    typeof key === 'string' &&
    shape.members.get(key)?.every(({ node }) => node && isText(node)) === true;
  const isText = (node: Node): boolean =>
    node.kind === 'text' || (node.kind === 'placeholder' && (node.role === 'text' || reach === 'nothing'));
  return { ...holder, shapes: holder.shapes.filter((shape) => !isLeaf(shape)) };
}

/** Whether a shape has a key. Absent if that cannot be told. */
function has(shape: Shape, key: string): boolean | undefined {
  if (shape.form === 'object') return shape.members.has(key);
  if (shape.form === 'list') return isArrayKey(key);
  if (shape.form === 'input') return shape.sampledKinds & FUNCTION ? undefined : shape.child(key).isSupplied;
  return shape.kinds & (OBJECT | LIST | FUNCTION) ? undefined : (shape.kinds & TEXT) !== 0 && isArrayKey(key);
}

/** The usual case, which is quick to tell: all of a look-up is in the sample. */
export function isPlainlySupplied({ start, keys, isImpossible }: LookUp): boolean {
  const [first] = start.shapes;
  if (first?.form !== 'input' || isImpossible) return keys.length === 0;
  let input = first;
  for (const key of keys) input = input.child(inputKeyOf(key));
  return input.isSupplied;
}

/** How many of a look-up's first keys are supplied, and the gaps after those. It ends where nothing more can be said. */
export function gapsIn(lookUp: LookUp): { supplied: number; gaps: Gap[] } {
  const { node, spot, keys, start } = lookUp;
  const isInData = node.kind === 'path' && (node.root === 'bare' || node.root === 'data');
  const isFlatKey = isInData && node.fixed && inputsOf(start)[0]!.knownKeys.has((keys as string[]).join('.'));
  const { names, overrides } = spot.scope.parsed.settings;
  const first = keys[0] as string;
  const isGiven = isBarePath(node) && (names?.has(first) || overrides?.some((layer) => Object.hasOwn(layer, first)));
  if (isFlatKey || isGiven) return { supplied: keys.length, gaps: [] };

  const gaps: Gap[] = [];
  let index = 0;
  for (let holder = startOf(lookUp); index < keys.length && holder.shapes.length > 0; index++) {
    const key = keys[index]!;
    if (typeof key === 'string') {
      const isLast = index === keys.length - 1;
      const isHidden = (shape: Shape): boolean =>
        shape.form === 'object' && isHiddenFrom(node, shape.members.get(key) ?? [], isLast);
      const answers = holder.shapes.map((shape) => !isHidden(shape) && has(shape, key));
      const inputs = inputsOf(holder);
      const isForbidden = inputs.length > 0 && inputs.every((input) => input.child(key).isForbidden);
      if (!answers.includes(true) && answers.includes(undefined)) break;
      if (!answers.includes(true) || (isForbidden && lookUp.isImpossible))
        gaps.push({ lookUp, index, key, holder, isForbidden });
    }
    holder = layersOf(step(isBarePath(node) ? withoutOwnLeaves(holder, key, node) : holder, inputKeyOf(key)));
  }
  return { supplied: gaps[0]?.index ?? index, gaps };
}
