import type { Pair } from '../arguments.js';
import { limitProblem, type Limits } from '../limits.js';
import { at, Problem, quote, type Source, type Span } from '../problem.js';
import { Spelled } from '../values.js';
import { exactNumber } from './numbers.js';

/** Where a value stands in its file, and where its key and its children do. */
export interface Outline extends Span {
  key?: Span;
  children?: Map<string, Outline> | Outline[];
}

export interface Document {
  value: unknown;
  /** Only a template has one. */
  outline?: Outline;
  /** Each `Spelled` that the value holds. */
  spellings: Spelled[];
  /** Its number of values and its length in characters, with aliases written out. */
  size: Size;
}

export interface Size {
  values: number;
  characters: number;
}

/** What reading one file needs and gathers, in any format. */
export class Reading {
  readonly isTemplate: boolean;
  /** Of the whole file so far. */
  readonly size: Size = { values: 0, characters: 0 };
  /** YAML keys such as `on` or `200`, and whether they have always stood without quotes. */
  readonly bareKeys = new Map<string, boolean>();
  private documentStart: Size = { ...this.size };
  private readonly spellings: Spelled[] = [];

  /** `pairs` are the delimiters of a template's placeholders. */
  constructor(
    readonly source: Source,
    readonly limits: Limits,
    readonly pairs: Pair[] = [],
  ) {
    this.isTemplate = source.role === 'template';
  }

  /** Counts what stands at `offset` against the limits. */
  charge(values: number, characters: number, depth: number, offset: number): void {
    const { size, limits } = this;
    let passed: keyof Limits | undefined;
    if (depth > limits.depth) passed = 'depth';
    else if ((size.values += values) > limits.values) passed = 'values';
    else if ((size.characters += characters) > limits.characters) passed = 'characters';
    if (passed) throw limitProblem(passed, limits, `The ${this.source.role}`, at(this.source, offset));
  }

  /** A template remembers a spelling such as `1.0`. Data does so only where digits would be lost. */
  number(text: string, value: number, syntax: Spelled['syntax']): unknown {
    if (text.length < 16 && text === String(value)) return value;
    const exact = exactNumber(text, value);
    const isEnough = exact !== undefined && (!this.isTemplate || text === String(exact));
    return isEnough ? exact : this.spell(text, exact ?? value, syntax);
  }

  spell(text: string, value: unknown, syntax: Spelled['syntax']): Spelled {
    const spelled = new Spelled(text, value, syntax);
    this.spellings.push(spelled);
    return spelled;
  }

  duplicateKey(key: string, { start, end }: Span): Problem {
    return new Problem(`The key ${quote(key)} stands twice in one object`, at(this.source, start, end));
  }

  endDocument(value: unknown, outline: Outline | undefined): Document {
    const { size, documentStart } = this;
    this.documentStart = { ...size };
    const own = { values: size.values - documentStart.values, characters: size.characters - documentStart.characters };
    return { value, outline, spellings: this.spellings.splice(0), size: own };
  }
}
