import type { Origin } from '../../render/trace/trace.js';
import { Tagged } from '../../syntax/marked.js';
import { isBareKey } from '../../syntax/ordered.js';
import { isArray, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { keysOf, writable } from '../writable.js';
import type { Placeholders } from './placeholders.js';
import { Places, type Step } from './places.js';
import { nameOf, NO_ENTRIES, resolved, type Entry, type Node } from './tree.js';

/** A value of the result, with the parts of the template that it is written from. */
export interface Item {
  key: string | undefined;
  /** Whether the key is a number or a boolean of YAML data. */
  isBareKey?: boolean;
  value: unknown;
  /** Gives the key, the comments and the spacing. */
  entry: Entry | undefined;
  /** Where it goes: the entries from its collection down through conditions and loops. */
  path: readonly Entry[];
  /** The conditions below `entry` that chose its value. */
  choices: readonly Entry[];
  /** What made the value. */
  node: Node | undefined;
  /** Absent for what a placeholder inserted. */
  children: Item[] | undefined;
  isSpread?: boolean;
  /** Whether its node is reached through an alias or a merge key. */
  isCopy?: boolean;
  /** The merge key that brought it. */
  merge?: Entry;
  /** Whether it stands under a merge key, and has its own merge keys among its children. */
  isRebuilt?: boolean;
  link?: Link;
  keyLink?: Link;
}

/** In YAML, the anchor that something is written with, or the alias that it is written as. */
export interface Link {
  anchor?: string;
  alias?: string;
}

/** The item for a value that the template's file does not hold. */
export function newItem(key: string | undefined, value: unknown): Item {
  return {
    key,
    value: writable(value),
    entry: undefined,
    path: NO_ENTRIES,
    choices: NO_ENTRIES,
    node: undefined,
    children: undefined,
  };
}

export function untagged(value: unknown): unknown {
  return value instanceof Tagged ? writable(value.value) : value;
}

export function kindOf(item: Item): 'scalar' | 'list' | 'map' {
  const value = untagged(item.value);
  if (isArray(value)) return 'list';
  return isPlainObject(value) ? 'map' : 'scalar';
}

export function childrenOf(item: Item): Item[] {
  if (item.children) return item.children;
  const value = untagged(item.value);
  if (isArray(value)) return value.map((child) => newItem(undefined, child));
  const object = value as PlainObject;
  return keysOf(object).map((key) => memberOf(object, newItem(key, object[key])));
}

function memberOf(object: PlainObject, item: Item): Item {
  if (isBareKey(object, item.key!)) item.isBareKey = true;
  return item;
}

/** Pairs each value of a result with the entries of the file that its origin names. */
export class ItemFinder {
  readonly places: Places;

  constructor(
    private readonly root: Entry,
    private readonly placeholders: Placeholders,
  ) {
    this.places = new Places(root);
  }

  rootItem(result: unknown, origin: Origin): Item {
    const item = newItem(undefined, result);
    const step = this.places.find(origin.place);
    item.entry = this.root;
    if (step) this.fill(item, origin, step, stepsBelow(0, step));
    return item;
  }

  private child(key: string | undefined, value: unknown, origin: Origin | undefined, parent: Step): Item {
    const item = newItem(key, value);
    const step = origin && this.places.find(origin.place);
    const steps = step ? stepsBelow(parent.depth, step) : [];
    if (steps[0]?.parent!.entry !== parent.entry) return item;

    let own = 0;
    while (own < steps.length - 1 && this.isPassedThrough(steps[own]!.entry, key)) own++;
    const { entry } = steps[own]!;
    const merged = steps.findIndex(({ merge }, index) => merge && index <= own);
    item.entry = entry;
    item.merge = steps[merged]?.merge;
    item.path = steps.slice(0, (merged < 0 ? own : merged) + 1).map((each) => each.merge ?? each.entry);
    item.isSpread = this.isSpread(entry, key, value);
    // The `true` of a spread's key has no part in the value.
    if (!item.isSpread || key === undefined) this.fill(item, origin!, step!, steps.slice(own + 1));
    return item;
  }

  private fill(item: Item, origin: Origin, step: Step, choices: Step[]): void {
    const { children } = origin;
    const value = untagged(item.value);
    // With a tag from further out, `~` would be that text.
    const isRetagged = item.value instanceof Tagged && choices.length > 0 && !children && typeof value !== 'string';
    if (!isRetagged) item.node = resolved(step.entry.value);
    item.isCopy = step.isCopy || step.entry.value.kind === 'alias';
    if (choices.length > 0) item.choices = choices.map(({ entry }) => entry);
    if (isArray(value) && isArray(children)) {
      item.children = value.map((child, index) => this.child(undefined, child, children[index], step));
    } else if (isPlainObject(value) && children instanceof Map) {
      item.children = keysOf(value).map((key) => memberOf(value, this.child(key, value[key], children.get(key), step)));
    }
  }

  /** Whether an entry is a condition or a loop, whose own entries go into the collection around it. */
  private isPassedThrough(entry: Entry, key: string | undefined): boolean {
    if (key === undefined) return resolved(entry.value).kind === 'list';
    const name = nameOf(entry);
    const sigil = name === key ? undefined : this.placeholders.sigilOf(name);
    return sigil === '?' || sigil === '@';
  }

  /** A spread that is left as written is an entry like any other. */
  private isSpread(entry: Entry, key: string | undefined, value: unknown): boolean {
    const text = nameOf(entry) ?? resolved(entry.value).text;
    return text !== (key ?? value) && text.startsWith('...') && this.placeholders.sigilOf(text) === '...';
  }
}

function stepsBelow(depth: number, last: Step): Step[] {
  const steps = [];
  for (let step = last; step.depth > depth; step = step.parent!) steps.push(step);
  return steps.reverse();
}
