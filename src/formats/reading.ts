import type { Limits } from '../errors/fault.js';
import { quote } from '../errors/place.js';
import type { Span } from '../errors/template-error.js';
import { DEFAULT_LIMITS } from '../syntax/grammar.js';
import type { Pair } from '../syntax/scanner.js';
import type { LayerTags } from './layering.js';
import { limitProblem } from './limits.js';
import { at, Problem, type Source } from './problem.js';
import { FileScalar, spellNumber } from './spelled.js';

/** Where a value stands in its file, and where its key and its children do. */
export interface Outline extends Span {
  key?: Span;
  children?: Map<string, Outline> | Outline[];
  /** Of unquoted text such as `no` or `0644` in YAML 1.2: what it is in YAML 1.1. */
  oldValue?: boolean | number | bigint;
}

export interface Document {
  value: unknown;
  /** JSON data has one only on request. */
  outline?: Outline;
  /** What it has cost of the limits, with aliases written out. */
  size: Size;
  /** Whether any of its outlines has an `oldValue`. */
  hasOldValues?: boolean;
}

export interface Size {
  values: number;
  characters: number;
}

/** What only some jobs ask of a reader. */
export interface Features {
  /** Outline JSON data too, so that a message can point into it. */
  outlines?: boolean;
  /** Allows the tags that the layers of data may have, and is told of them. */
  layerTags?: LayerTags;
  /** Let an unquoted YAML value with placeholders become a number or a boolean. */
  infers?: boolean;
  /** The version of YAML documents that declare none. */
  yaml?: YamlVersion;
  /** Is given the span of each comment. */
  comments?: Span[];
}

export const YAML_VERSIONS = ['1.1', '1.2'] as const;
export type YamlVersion = (typeof YAML_VERSIONS)[number];

/** What each thing in a file costs of the `values` limit, roughly by the memory and time that it takes. */
const COSTS = { scalar: 1, newKey: 3, collection: 4, spelling: 4, document: 30 };
/** A template is also outlined and compiled. */
const TEMPLATE_FACTOR = 2;

/** What reading one file needs and gathers, in any format. */
export class Reading {
  readonly isTemplate: boolean;
  /** Of the whole file so far. */
  readonly size: Size = { values: 0, characters: 0 };
  /** YAML keys such as `on` or `200`, and whether they have always stood without quotes. */
  readonly bareKeys = new Map<string, boolean>();
  private readonly keys = new Set<string>();
  private documentStart: Size = { ...this.size };
  readonly limits: Limits;

  /** `pairs` are the delimiters of a template's placeholders. */
  constructor(
    readonly source: Source,
    { depth, values, characters }: Limits,
    readonly pairs: readonly Pair[] = [],
    readonly features: Features = {},
  ) {
    this.isTemplate = source.role === 'template';
    // Limits are lowered to bound a render, not to refuse ordinary files.
    this.limits = {
      depth,
      values: Math.max(values, DEFAULT_LIMITS.values),
      characters: Math.max(characters, DEFAULT_LIMITS.characters),
    };
  }

  /** Counts the thing at `offset` against the limits. */
  count(thing: keyof typeof COSTS, characters: number, offset: number): void {
    this.charge(COSTS[thing] * (this.isTemplate ? TEMPLATE_FACTOR : 1), characters, offset);
  }

  /** Objects with the same keys, such as the rows of a table, share the memory for them. */
  countKey(key: string, offset: number): void {
    if (this.keys.has(key)) return this.charge(0, key.length, offset);
    this.keys.add(key);
    this.count('newKey', key.length, offset);
  }

  charge(values: number, characters: number, offset: number): void {
    if ((this.size.values += values) > this.limits.values) throw this.limitProblem('values', offset);
    if ((this.size.characters += characters) > this.limits.characters) throw this.limitProblem('characters', offset);
  }

  checkDepth(depth: number, offset: number): void {
    if (depth > this.limits.depth) throw this.limitProblem('depth', offset);
  }

  private limitProblem(name: keyof Limits, offset: number): Problem {
    return limitProblem(name, this.limits, `The ${this.source.role}`, at(this.source, offset));
  }

  number(text: string, value: number, syntax: FileScalar['syntax']): unknown {
    const number = spellNumber(text, value, syntax, !this.isTemplate);
    if (number instanceof FileScalar && !number.isData) this.size.values += COSTS.spelling;
    return number;
  }

  /** YAML text such as `no` or `0644`, which other readers may take for more than text, and so must stay unquoted. */
  unquoted(text: string): FileScalar {
    this.size.values += COSTS.spelling;
    return new FileScalar(text, text, 'yaml');
  }

  duplicateKey(key: string, { start, end }: Span): Problem {
    return new Problem(`The key ${quote(key)} stands twice in one object`, at(this.source, start, end));
  }

  endDocument(value: unknown, outline: Outline | undefined): Document {
    const { size, documentStart } = this;
    size.values += COSTS.document;
    this.documentStart = { ...size };
    const own = { values: size.values - documentStart.values, characters: size.characters - documentStart.characters };
    return { value, outline, size: own };
  }
}
