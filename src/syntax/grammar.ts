import type { Limits } from '../errors/fault.js';
import type { Span } from '../errors/template-error.js';
import type { Expression, Path } from './expressions.js';
import type { LocalNames } from './names.js';
import type { Frame, Placeholder } from './nodes.js';
import type { Signature } from './signature.js';

export type Pair = readonly [open: string, close: string];

/** A placeholder's span in its string, with the span between its delimiters. */
export interface Tag extends Span {
  from: number;
  to: number;
}

/** Finds the tags of a string. It counts each as it goes, so that millions of them end in a `Fault` and not in memory. */
export type Scanner<Found extends Tag = Tag> = (text: string, counter: { countTag(): void }) => Found[];

/** Where placeholders are, and what is inside them. */
export interface Grammar {
  scan: Scanner;
  /** What a tag computes, or the plain text that it stands for. Throws a `Fault` if it does not parse. */
  parse(tag: Tag, placeholder: Placeholder, context: ParseContext): Expression | string;
  /** Whether `&`, `@`, `?` and `...` before a whole placeholder have their meaning. */
  sigils: boolean;
  /** The delimiters, for hints. A RegExp has none. */
  pairs?: readonly Pair[];
}

export const DEFAULT_LIMITS: Limits = { depth: 256, values: 5_000_000, characters: 100_000_000 };

/** The options that shape the tree. */
export interface ParseSettings {
  grammar: Grammar;
  typed: boolean;
  keys: boolean;
  /** Leave what does not parse as text. */
  lenient: boolean;
  /** The built-in filters by name, but for those that see missing values. */
  filters: ReadonlyMap<string, Signature>;
  /** These win over built-in ones. */
  userFilters: ReadonlyMap<string, unknown>;
  methods: ReadonlyMap<string, Signature>;
  /** The adapters' language: expressions with no arrow functions, object literals or comparing by content, and no `let`. */
  basic: boolean;
  limits: Limits;
}

export function isFilter(name: string, { filters, userFilters }: ParseSettings): boolean {
  return userFilters.has(name) || filters.has(name);
}

/** For a name that has been called as a function or a method. */
export function filterHint(name: string, settings: ParseSettings): string | undefined {
  return isFilter(name, settings) ? `${name} is a filter: write value | ${name}.` : undefined;
}

/** What the template parser shares with a grammar. */
export interface ParseContext {
  readonly settings: ParseSettings;
  frame: Frame;
  readonly locals: LocalNames | undefined;
  readonly paths: Path[];
  /** The steps that have been counted for the current string. */
  readonly steps: number;
  /** Counts steps of evaluation towards the limits. */
  addSteps(count: number): void;
}
