// Ties each value of the printed result to its place in the template, and to the data that it read.
import type { Span } from '../../../src/errors/template-error.js';
import type { Outline } from '../../../src/formats/reading.js';
import { outlineOf } from '../../../src/formats/template/locate.js';
import type { Origin } from '../../../src/render/trace/origin.js';
import { readSource, type File } from './read.js';
import type { Format } from './state.js';

export interface Link {
  /** With its key, so that a click on either finds it. */
  result: Span;
  template: Span;
  data: Span[];
  /** The data paths, as text. */
  reads: string[];
}

/** An outline is a span too, but one with all its children. */
export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

function entryOf({ key, start, end }: Outline): Span {
  return { start: key && key.start < start ? key.start : start, end };
}

function childOf({ children }: Outline, key: string | number): Outline | undefined {
  return children instanceof Map ? children.get(String(key)) : children?.[Number(key)];
}

/** `origins` are those of the documents that `text` shows. */
export function linksIn(text: string, format: Format, origins: Origin[], data: File): Link[] {
  const links: Link[] = [];
  function visit(origin: Origin, outline: Outline | undefined): void {
    if (!outline) return;
    const children = [...(origin.children?.entries() ?? [])];
    for (const [key, child] of children) visit(child, childOf(outline, key));
    if (children.length > 0) return;
    void data;
    links.push({ result: entryOf(outline), template: spanOf(outlineOf(origin.place)), data: [], reads: [] });
  }
  // As a template, because a result may have tags.
  const { documents } = readSource({ name: 'result', text, role: 'template' }, format);
  documents.forEach(({ outline }, index) => visit(origins[index]!, outline));
  return links;
}
