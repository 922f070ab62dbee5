// What a job needs to write results as edits of their template's text, whatever its format.
import type { Origin, Traced } from '../../render/trace/trace.js';
import { isArray } from '../../syntax/plain.js';
import type { Format } from '../format.js';
import type { Page } from '../page.js';
import { Trail } from '../../render/trace/trail.js';
import { UPKEEP } from '../../syntax/costs.js';

/** By the number of their document. One that is omitted has none. */
export type Results = ReadonlyMap<number, Traced>;

/** A template's text, which results are written as edits of. */
export interface Layout {
  readonly format: Format;
  /** `follows` says that the page already has a document. Gives what must stand between this text and a further one. */
  write(page: Page, results: Results, follows: boolean): string;
}

/** Results that are to be written as one edit of their template's text. */
export class Edition {
  constructor(
    readonly layout: Layout,
    readonly results: Results,
  ) {}

  get values(): unknown[] {
    return Array.from(this.results.values(), ({ result }) => result);
  }

  /** An edition for each document, or with `splits` for each item of a root list. */
  apart(splits: boolean): Edition[] {
    return [...this.results].flatMap(([index, whole]) =>
      (splits ? itemsOf(whole) : [whole]).map((part) => new Edition(this.layout, new Map([[index, part]]))),
    );
  }
}

/** `traces` are those of all the documents of a template. It has no edition if they are all omitted. */
export function editionOf(layout: Layout, traces: readonly Traced[]): Edition | undefined {
  const results = new Map([...traces.entries()].filter(([, { result }]) => result !== undefined));
  return results.size > 0 || traces.length === 0 ? new Edition(layout, results) : undefined;
}

/** The items of a result that is a list, or else that result. */
export function itemsOf(whole: Traced): Traced[] {
  const { result, origin } = whole;
  if (!isArray(result)) return [whole];
  const origins = origin.children as Origin[] | undefined;
  return result.map((item, index) => ({ ...whole, result: item, origin: origins?.[index] ?? origin }));
}

/** Records where the values of one file's documents come from, but not what they read, which a layout does not ask. */
export class LayoutTrail extends Trail {
  /** Each value is then paired with its entry, and written with that one's text. */
  protected override readonly prices = { ...UPKEEP, tracedContainer: 10, tracedMember: 6 };

  override read(): void {}

  override reached(): void {}

  override entered(): void {}
}
