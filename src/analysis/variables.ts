// @lazy analysis
// The list of the paths that a template reads from its data.
import { textOf } from '../errors/locate.js';
import type { Path } from '../syntax/expressions.js';
import { indexOf } from '../syntax/key-index.js';
import type { Node } from '../syntax/nodes.js';
import { addToGroup } from '../syntax/plain.js';
import { encloses, rootOf } from '../syntax/reach.js';
import { writePath } from './data-paths.js';
import type { DataRead, Parsed } from './notes.js';
import { takeNotes } from './pass.js';

/** A path that a template reads from its data. */
export interface Variable {
  /** The path as first written, such as `user.email`. It ends before a computed step. */
  readonly path: string;
  /** `false` when every use can do without it: a default, `optional`, a truth test, or the template's own key. */
  readonly required: boolean;
}

/** Asking more branches than this about every path would take quadratic time. */
const MOST_BRANCHES = 32;

export function variablesOf(parsed: Parsed): Variable[] {
  const { template, settings } = parsed;
  const variables = new Map<string, Variable>();
  /** By each shell variable, the first `:=` that sets it. */
  const assignments = new Map<string, DataRead>();
  for (const read of inWrittenOrder(takeNotes([parsed], { isShallow: true }).reads, template.paths)) {
    const { path, spot, method } = read;
    const computed = path.keys.findIndex((key) => typeof key !== 'string');
    const keys = [...path.keys.slice(0, computed < 0 ? undefined : computed), method ?? []].flat() as string[];
    if (path.root === 'bare' && settings.names?.has(keys[0]!)) continue;
    const id = writePath(keys);
    const isOwn = path.root === 'bare' && settings.self && isOwnKey(rootOf(path, template), keys, path);
    const isRequired = spot.isRequired && !isOwn && !isAssigned(path, assignments.get(id));
    if (read.assignment && !assignments.has(id)) assignments.set(id, read);

    const known = variables.get(id);
    const written = keys.length === path.keys.length && textOf(path.placeholder, path);
    const text = known?.path ?? (written && !written.startsWith('$data') ? written : id);
    variables.set(id, { path: text, required: isRequired || known?.required === true });
  }
  return [...variables.values()];
}

/** The pass follows references, and so meets paths in another order. */
function inWrittenOrder(reads: DataRead[], paths: Path[]): DataRead[] {
  const byPath = new Map(reads.map((read) => [read.path, read]));
  const byPlaceholder = new Map<unknown, DataRead[]>();
  for (const path of paths) if (byPath.has(path)) addToGroup(byPlaceholder, path.placeholder, byPath.get(path)!);
  return [...byPlaceholder.values()].flatMap((own) => own.sort((one, other) => one.path.start - other.path.start));
}

/** A `:=` takes effect after its own word. */
function isAssigned({ placeholder, start }: Path, by: DataRead | undefined): boolean {
  if (!by) return false;
  const { place, inKey } = by.path.placeholder;
  return place !== placeholder.place || inKey !== placeholder.inKey || start >= by.assignment!.end;
}

/** Whether the template itself always has something to say about a bare path. */
function isOwnKey(node: Node, keys: string[], path: Path): boolean {
  if (node.kind === 'decorated') return isOwnKey(node.inner, keys, path);
  const [key, ...rest] = keys;
  // `find` can look into a list from within it.
  if (key === undefined && node.kind === 'array' && path.isSearched) return true;
  if (key === undefined || node.kind === 'placeholder') return !encloses(node, path);
  if (node.kind === 'array') return key === 'length' || /^\d+$/.test(key);
  if (node.kind === 'choice') return node.entries.some(({ branch }) => isOwnKey(branch, keys, path));
  if (node.kind !== 'object') return key === 'length' && !encloses(node, path);
  return (indexOf(node).named.get(key) ?? []).slice(-MOST_BRANCHES).some((position) => {
    const entry = node.entries[position]!;
    if (entry.kind === 'field') return isOwnKey(entry.value, rest, path);
    // A test does not see its own branch.
    return entry.kind === 'condition' && entry.place !== path.placeholder.place && isOwnKey(entry.branch, keys, path);
  });
}
