import type { Traced } from '../../render/trace/trace.js';
import type { Format } from '../format.js';
import type { Page } from '../page.js';

/** By the number of their document. One that is omitted has none. */
export type Results = ReadonlyMap<number, Traced>;

/** A template's text, which results are written as edits of. */
export interface Layout {
  readonly format: Format;
  /** `follows` says that the page already has a document. Gives what must stand between this text and a further one. */
  write(page: Page, results: Results, follows: boolean): string;
}
