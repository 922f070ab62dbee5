import type { Span } from '../../errors/template-error.js';

/** A `pair` is a mapping without braces inside brackets: `[a: 1]`. */
export type Style = 'plain' | 'single' | 'double' | 'block' | 'flow' | 'pair';

/** A value as the template's file has it. Its span leaves out anchor and tag, and a block scalar's lines. */
export interface Node extends Span {
  kind: 'scalar' | 'alias' | 'map' | 'list';
  style: Style;
  /** What a scalar says, without quotes and escapes, or the name after an alias's star. */
  text: string;
  entries: readonly Entry[];
  /** In brackets, the comment beside the opening one, and what stands between the last entry and the closing one. */
  opening?: Span;
  closing?: Span;
  hasTrailingComma?: boolean;
  /** The lines of a block scalar. */
  body?: Span;
  /** The column of a block collection's entries. */
  column?: number;
  /** The column of the block collection around it. */
  outerColumn?: number;
  anchor?: string;
  tag?: string;
  target?: Node;
  isAliased?: boolean;
}

/** An item of a list, or a key with its value, and the comments that are its own. Its spans follow each other. */
export interface Entry {
  owner: Node;
  index: number;
  /** Blank lines above it, and comments that they set apart. These stay when the entry goes. */
  gap: Span;
  /** In brackets, the blank space before its lead. */
  space?: Span;
  /** The comments directly above it. */
  lead: Span;
  start: number;
  key?: Node;
  /** Whether its key follows a `?`. */
  isExplicit?: boolean;
  /** Whether it is YAML's `<<: *base`. */
  isMerge?: boolean;
  /** Just after the colon or dash. */
  slot: number;
  value: Node;
  /** From the value to the end of its line, or in brackets to the comma. */
  rest: Span;
  /** The comments that are indented under it, or in brackets the one after its comma. */
  tail: Span;
}

export const NO_ENTRIES: readonly Entry[] = [];
export const NOTHING: Span = { start: 0, end: 0 };

export function span(start: number, end: number): Span {
  return start < end ? { start, end } : NOTHING;
}

export function isCollection({ kind }: Node): boolean {
  return kind === 'map' || kind === 'list';
}

export function isBlockCollection(node: Node): boolean {
  return node.style === 'block' && isCollection(node);
}

/** The node itself, or the one that an alias stands for. */
export function resolved(node: Node): Node {
  return node.target ?? node;
}

export function nameOf({ key }: Entry): string | undefined {
  return key && resolved(key).text;
}

/** Every entry under a node, in the order of the file. */
export function forEachEntry(node: Node, visit: (entry: Entry) => void): void {
  for (const entry of node.entries) {
    visit(entry);
    forEachEntry(entry.value, visit);
  }
}
