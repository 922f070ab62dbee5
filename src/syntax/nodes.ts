import type { PlaceholderSite } from '../errors/locate.js';
import type { Place } from '../errors/place.js';
import type { Expression, Path } from './expressions.js';
import type { KeyIndex } from './key-index.js';

export interface Template {
  root: Node;
  frame: Frame;
  /** Every path in the template, in order of appearance. */
  paths: Path[];
  /** The number of its values and steps: a measure of the code that it would take. */
  size: number;
  /** How many characters the parser has gone through. */
  scanned: number;
  /** Whether a self-reference may look into any frame. */
  remembersAll: boolean;
  /** Whether a self-reference may end at any node of a frame that remembers, and not only at a target. */
  unpredictable: boolean;
  /** Whether it is a value that the filter `render` was given. */
  isData: boolean;
}

/** What a stretch of template produces whatever the data is. It is charged on entry, in one go. */
export interface Cost {
  values: number;
  characters: number;
}

/** A stretch of template that is rendered as one: the whole of it, or the body of a loop or of a function. */
export interface Frame {
  kind: 'template' | 'loop' | 'arrow' | 'function';
  /** The template that self-references in it look into. */
  template: Template;
  outer: Frame | undefined;
  /** The loop's header. */
  header: Placeholder | undefined;
  /** What a loop or an arrow function goes through, as written. */
  subject: string;
  /** The names of the loop's item and, if given, its key; or the function's parameters. */
  names: readonly string[];
  /** The `let` entries that are written in it. */
  locals: Local[];
  cost: Cost;
  /** How many results a render of it may remember. */
  slots: number;
  /** Whether a self-reference may look into it. */
  remembers: boolean;
}

export function createFrame(
  kind: Frame['kind'],
  template: Template,
  outer: Frame | undefined,
  names: readonly string[] = [],
  subject = '',
): Frame {
  // A turn or a call costs one value even if its body is empty.
  const cost = { values: kind === 'template' ? 0 : 1, characters: 0 };
  return { kind, template, outer, header: undefined, subject, names, locals: [], cost, slots: 0, remembers: false };
}

export interface NodePlace extends Place {
  readonly parent: NodePlace | undefined;
  /** The object written here, unless its entries are merged into another. */
  object: ObjectNode | undefined;
}

/** A node whose result is remembered, so that a self-reference does not compute it again. */
interface Slotted {
  place: NodePlace;
  slot: number;
  /** Whether a self-reference is known to end here. */
  isTarget: boolean;
}

/** The slots of one node, in their order. Arrays and objects have the first two, and the header of a loop all three. */
const SLOTS = { result: 0, inside: 1, keptTurn: 2 };
export const SLOTS_PER_CONTAINER = SLOTS.inside + 1;
export const SLOTS_PER_HEADER = SLOTS.keptTurn + 1;

/** Holds what self-references have learnt of the members of an array, an object or a loop in a key. */
export function insideSlotOf({ slot }: Slotted): number {
  return slot + SLOTS.inside;
}

/** Holds the one turn of a loop that is left as written. */
export function keptTurnSlotOf({ slot }: Placeholder): number {
  return slot + SLOTS.keptTurn;
}

/** The slot of a node that is never remembered. */
export const NO_SLOT = -1;

export type Node = Constant | Computed;
export type Computed = Text | Placeholder | ArrayNode | ObjectNode | Choice | DecoratedNode | Local;

export interface Constant {
  kind: 'constant';
  place: NodePlace;
  value: unknown;
}

export interface Text extends Slotted {
  kind: 'text';
  parts: (string | Placeholder)[];
}

/** What a placeholder's value is used as: text, itself, a truth test, a loop's items, or a spread's. */
export type Role = 'text' | 'value' | 'test' | 'loop' | 'items' | 'entries';

/** Only one that is its whole string has a slot of its own. */
export interface Placeholder extends Slotted, PlaceholderSite {
  kind: 'placeholder';
  place: NodePlace;
  role: Role;
  expression: Expression;
  /** The expression again, if it is just a path. That is so common that the walker asks for it first. */
  path: Path | undefined;
  /** For the header of a loop, the frame of its body. */
  body: Frame | undefined;
  /** Whether it stands in a local name's value. That is copied when it is inserted, so its parts need not be. */
  inLocal: boolean;
  /** Whether `error: false` leaves it as written if it cannot take its values. */
  mayBeForeign: boolean;
}

export interface ArrayNode extends Slotted {
  kind: 'array';
  items: Item[];
}

export type Item = Node | Spread | ArrayLoop | ListCondition;

export interface Spread {
  kind: 'spread';
  source: Placeholder;
}

export interface ArrayLoop {
  kind: 'loop';
  header: Placeholder;
  body: Item[];
  /** Written as an array of its own, with `...@`. */
  spliced: boolean;
}

export interface ObjectNode extends Slotted {
  kind: 'object';
  entries: Entry[];
  /** Made only of conditions, and so omitted when none holds. */
  conditional: boolean;
  /** Its entries again, if none of its keys has a placeholder. That is so common that the walker asks for it first. */
  fields: Field[] | undefined;
  frame: Frame;
  index: KeyIndex | undefined;
  /** In a template from the data, the object as it was read, which knows how its file had keys such as `80`. */
  keysLike: object | undefined;
}

/** An object of conditions with a branch that is not an object: the first that holds is the value. */
export interface Choice extends Slotted {
  kind: 'choice';
  entries: Condition[];
}

/** A value that its file has asked something of, such as a YAML tag. */
export interface DecoratedNode extends Slotted {
  kind: 'decorated';
  inner: Node;
  decorate: (rendered: unknown) => unknown;
}

/** A `let` entry. It is no entry of its object: only the paths that use its name lead to it. */
export interface Local extends Slotted {
  kind: 'local';
  name: string;
  /** Whether it comes from a used file, and so may be there for other templates. */
  isShared: boolean;
  /** The frame that it is written in. */
  frame: Frame;
  /** For a function, the frame of its body. */
  body: Frame | undefined;
  value: Node;
  cost: Cost;
}

export type Entry = Field | RenderedField | Condition | Spread | ObjectLoop;

export interface Field {
  kind: 'field';
  key: string;
  value: Node;
}

export interface RenderedField {
  kind: 'rendered';
  key: Text | Placeholder;
  site: PlaceholderSite;
  value: Node;
}

export interface Condition {
  kind: 'condition';
  place: NodePlace;
  /** Absent for a plain `else`. */
  test: Placeholder | undefined;
  /** Whether it is an `else` or an `else if`, which holds only if none of those before it did. */
  isElse: boolean;
  /** The condition before it, unless that is a plain `else`. */
  previous: Condition | undefined;
  branch: Node;
  cost: Cost;
}

/** `['...?<< test >>', a, b]`. The items of its branch go into the array around it. */
export interface ListCondition extends Condition {
  /** Its first element, as written. */
  header: string;
  branch: ArrayNode;
}

export interface ObjectLoop {
  kind: 'loop';
  header: Placeholder;
  body: ObjectNode;
}

/** The tests that must all fail for a condition to hold, in their order. */
export function testsBefore({ isElse, previous }: Condition): Placeholder[] {
  const tests = [];
  for (let before = isElse ? previous : undefined; before; before = before.previous) tests.push(before.test!);
  return tests.reverse();
}

/** Whether an item gives one element of its array, if any. */
export function isElement(item: Item | undefined): item is Node {
  return item !== undefined && item.kind !== 'loop' && item.kind !== 'spread' && item.kind !== 'condition';
}

/** Whether a node can come out as `OMIT`. */
export function isOmittable(node: Node): boolean {
  if (node.kind === 'decorated') return isOmittable(node.inner);
  return node.kind === 'placeholder' || node.kind === 'choice' || (node.kind === 'object' && node.conditional);
}

export function undecorated(node: Node): Node {
  return node.kind === 'decorated' ? undecorated(node.inner) : node;
}

export function isContainer(node: Node): boolean {
  const { kind } = undecorated(node);
  return kind === 'array' || kind === 'object' || kind === 'choice';
}

export function placeIn(parent: NodePlace | undefined, key: string | number): NodePlace {
  return { parent, key, object: undefined };
}
