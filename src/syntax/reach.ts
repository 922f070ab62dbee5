import { textOf } from '../errors/locate.js';
import { isWithin, type Place } from '../errors/place.js';
import { operandOf, type Expression, type Link, type Path, type Reach } from './expressions.js';
import { candidatesFor, indexOf } from './key-index.js';
import {
  isContainer,
  isOmittable,
  undecorated,
  type Node,
  type NodePlace,
  type ObjectNode,
  type Placeholder,
  type Template,
} from './nodes.js';
import { partsOf } from './tree.js';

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
function meansBuiltIn({ root, keys }: Path, reach: Reach, functions: ReadonlyMap<string, unknown>): boolean {
  if (root !== 'bare' || typeof reach !== 'object' || !functions.has(keys[0] as string)) return false;
  const { node } = reach;
  if (node.kind === 'constant') return typeof node.value !== 'function';
  return node.kind === 'placeholder' ? node.role === 'text' : !isOmittable(node);
}

/** Whether a path may end at anything but the value of a spread, which is always rendered whole. */
function mayEndAtNode(path: Path, template: Template): boolean {
  const start = path.root === 'sibling' ? anchorOf(path)! : rootOf(path, template);
  const [key] = path.keys;
  if (start.kind !== 'object' || typeof key !== 'string') return true;
  const { openCount, named } = indexOf(start);
  return (
    openCount > MOST_OPEN_KEYS || named.has(key) || candidatesFor(start, key).some(({ kind }) => kind !== 'spread')
  );
}

/** One step from an object stays out of the loops of arrays. */
function mayEnterArrays(path: Path, template: Template): boolean {
  const isFromObject = path.root === 'sibling' || rootOf(path, template).kind === 'object';
  return (!isFromObject || path.keys.length > 1) && mayEndAtNode(path, template);
}

/** The options that decide what a name means. */
interface Meanings {
  readonly self: boolean;
  readonly functions: ReadonlyMap<string, unknown>;
  readonly userFilters: ReadonlyMap<string, unknown>;
}

/** Notes what each path can reach, and so which frames must remember their results. */
export function linkReferences(template: Template, meanings: Meanings): void {
  for (const path of template.paths) {
    const reach = reachOf(path, template, meanings.self);
    link(path, path.isCalled && meansBuiltIn(path, reach, meanings.functions) ? 'nothing' : reach, template);
  }
  linkSearches(template, meanings);
}

function link(path: Path, reach: Reach, template: Template): void {
  path.reach = reach;
  if (reach === 'nothing') return;
  (path.root === 'sibling' ? anchorOf(path)! : template).frame.remembers = true;
  if (reach === 'unknown') {
    template.unpredictable = true;
    template.remembersAll ||= path.isSearched ?? mayEnterArrays(path, template);
  } else if (reach.node.kind !== 'constant') reach.node.isTarget = true;
}

/** Marks each `find` whose list may be under way when it is asked for: one that holds it, or holds any reference. */
function linkSearches(template: Template, meanings: Meanings): void {
  let referring: Set<Place> | undefined;
  const mayBeUnderWay = (path: Path): boolean => {
    const reach = reachOf(path, template, meanings.self, true);
    if (typeof reach === 'string') return reach === 'unknown' && mayEndAtNode(path, template);
    const { kind, place } = undecorated(reach.node);
    if (kind !== 'array' && kind !== 'choice') return false;
    return encloses(reach.node, path) || (referring ??= placesThatRefer(template)).has(place);
  };
  const mark = (node: Expression, marked?: Path): void => {
    const path = searchedBy(node, meanings);
    if (path && path !== marked && mayBeUnderWay(path)) {
      (node as Link).endsSearch = path.isSearched = true;
      link(path, 'unknown', template);
    }
    for (const part of partsOf(node)) mark(part, path);
  };
  let last: Placeholder | undefined;
  for (const { placeholder: at } of template.paths) {
    if (at !== last && textOf(at).includes('find')) mark(at.expression);
    last = at;
  }
}

/** The path that a chain starts from, if `find` is applied to that and only steps and further finds follow. */
function searchedBy(node: Expression, meanings: Meanings): Path | undefined {
  if (node.kind === 'member') return searchedBy(node.target, meanings);
  if (node.kind !== 'call' && node.kind !== 'filter') return undefined;
  const isFind = node.kind === 'call' ? node.key === 'find' : node.name === 'find' && !meanings.userFilters.has('find');
  if (!isFind || node.args.length !== 1 || node.args[0]!.kind !== 'arrow') return undefined;
  const operand = operandOf(node);
  return operand.kind === 'path' ? operand : searchedBy(operand, meanings);
}

/** The places at and around each string that may render another part of the template. */
function placesThatRefer({ paths }: Template): Set<Place> {
  const places = new Set<Place>();
  for (const { reach, local, placeholder } of paths) {
    if (reach === 'nothing' && !local) continue;
    for (let place: Place | undefined = placeholder.place; place && !places.has(place); place = place.parent) {
      places.add(place);
    }
  }
  return places;
}
