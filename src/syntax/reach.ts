import { isWithin } from '../errors/place.js';
import type { Path, Reach } from './expressions.js';
import { candidatesFor, indexOf } from './key-index.js';
import {
  isContainer,
  isOmittable,
  undecorated,
  type Node,
  type NodePlace,
  type ObjectNode,
  type Template,
} from './nodes.js';

/** Asking more computed keys than this about every path would take quadratic time. */
const MOST_OPEN_KEYS = 32;
/** Searching fewer entries than this is faster than building their index. */
const FEW_ENTRIES = 12;

/** The object of the output that a sibling path starts from. */
export function anchorOf({ placeholder, levels }: Path): ObjectNode | undefined {
  let place: NodePlace | undefined = placeholder.place;
  while ((place = place.parent)) if (place.object && --levels === 0) return place.object;
  return undefined;
}

/** What any other path into the template starts from. In a used file, that is its own root. */
export function rootOf({ locals }: Path, template: Template): Node {
  return locals?.file?.value ?? template.root;
}

/** Whether a node is, or holds, the string that a path stands in. */
export function encloses(node: Node, path: Path): boolean {
  return node.kind !== 'constant' && isWithin(path.placeholder.place, node.place);
}

function valueAt(object: ObjectNode, key: string): Node | 'nothing' | 'unknown' {
  const { entries } = object;
  if (entries.length < FEW_ENTRIES && entries.every((entry) => entry.kind === 'field')) {
    return entries.find((field) => field.key === key)?.value ?? 'nothing';
  }
  const { openCount, named } = indexOf(object);
  if (openCount > MOST_OPEN_KEYS || (named.get(key)?.length ?? 0) > 1) return 'unknown';
  const [entry, rival] = candidatesFor(object, key);
  if (!entry) return 'nothing';
  return entry.kind === 'field' && !rival ? entry.value : 'unknown';
}

/** With `enclosing`, a node that holds the path's own string counts like any other. */
export function reachOf(path: Path, template: Template, self: boolean, enclosing = false): Reach {
  const { root, keys } = path;
  if (root === 'data' || root === 'variable' || root === 'local' || (root === 'bare' && !self)) return 'nothing';
  let node: Node | undefined = root === 'sibling' ? anchorOf(path) : rootOf(path, template);
  if (!node) return 'nothing';
  let taken = 0;
  for (; taken < keys.length; taken++) {
    if (isContainer(node)) node = undecorated(node);
    if (node.kind !== 'object') break;
    const key = keys[taken]!;
    const found: Node | 'nothing' | 'unknown' = typeof key === 'string' ? valueAt(node, key) : 'unknown';
    if (typeof found === 'string') return found;
    node = found;
  }
  const next = keys[taken];
  if (next !== undefined && (node.kind === 'array' || node.kind === 'choice')) {
    return node.kind === 'array' && typeof next === 'string' && !isArrayKey(next) ? 'nothing' : 'unknown';
  }
  if (!enclosing && encloses(node, path)) return root === 'bare' ? 'nothing' : 'unknown';
  return { node, taken };
}

export function isArrayKey(key: string): boolean {
  return key === 'length' || /^(0|[1-9]\d*)$/.test(key);
}

/** A key that merely has a built-in function's name is not rendered to find out that it holds no function. */
function meansBuiltIn({ root, keys, reach }: Path, functions: ReadonlyMap<string, unknown>): boolean {
  if (root !== 'bare' || typeof reach !== 'object' || !functions.has(keys[0] as string)) return false;
  const { node } = reach;
  if (node.kind === 'constant') return typeof node.value !== 'function';
  return node.kind === 'placeholder' ? node.role === 'text' : !isOmittable(node);
}

/** One step from an object stays out of the loops of arrays, and so does a path that only a spread can answer. */
function mayEnterArrays(path: Path, template: Template): boolean {
  const start = path.root === 'sibling' ? anchorOf(path)! : rootOf(path, template);
  const [key] = path.keys;
  if (start.kind !== 'object') return true;
  if (path.keys.length <= 1) return false;
  if (typeof key !== 'string' || indexOf(start).openCount > MOST_OPEN_KEYS || indexOf(start).named.has(key))
    return true;
  return candidatesFor(start, key).some(({ kind }) => kind !== 'spread');
}

/** Notes what each path can reach, and so which frames must remember their results. */
export function linkReferences(template: Template, self: boolean, functions: ReadonlyMap<string, unknown>): void {
  for (const path of template.paths) {
    path.reach = reachOf(path, template, self);
    if (path.isCalled && meansBuiltIn(path, functions)) path.reach = 'nothing';
    if (path.reach === 'nothing') continue;
    (path.root === 'sibling' ? anchorOf(path)! : template).frame.remembers = true;
    if (path.reach === 'unknown') {
      template.unpredictable = true;
      template.remembersAll ||= mayEnterArrays(path, template);
    } else if (path.reach.node.kind !== 'constant') path.reach.node.isTarget = true;
  }
}
