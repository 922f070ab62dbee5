// Ties each value of the printed result to its place in the template, and to the data that it read.
import type { Span } from '../../../src/errors/template-error.js';
import type { Outline } from '../../../src/formats/reading.js';
import { outlineOf } from '../../../src/formats/template/locate.js';
import { writePath, type DataPath } from '../../../src/analysis/data-paths.js';
import type { Origin } from '../../../src/render/trace/trace.js';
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

/** The outline of a JSON object or list covers only its first bracket. */
function endOf({ end, children }: Outline): number {
  const last = [...(children?.values() ?? [])].at(-1);
  return last ? Math.max(end, endOf(last)) : end;
}

function valueOf(outline: Outline): Span {
  return { start: outline.start, end: endOf(outline) };
}

/** With its key, unless the value is an alias, whose anchor stands elsewhere. */
function entryOf(outline: Outline): Span {
  return { start: Math.min(outline.key?.start ?? Infinity, outline.start), end: endOf(outline) };
}

function childOf({ children }: Outline, key: string | number): Outline | undefined {
  return children instanceof Map ? children.get(String(key)) : children?.[Number(key)];
}

function outlineAlong(outline: Outline | undefined, [key, ...rest]: DataPath): Outline | undefined {
  if (!outline || key === undefined) return outline;
  // Text and lists have a length, which stands nowhere.
  if (key === 'length' && !(outline.children instanceof Map)) return outline;
  return outlineAlong(childOf(outline, key), rest);
}

/** Where a path stands in the layers of the data: in each that adds to an object, or else in the last. */
function spansOf(path: DataPath, { documents }: File): Span[] {
  const found = documents.flatMap(({ outline }) => outlineAlong(outline, path) ?? []);
  const replacing = found.findLastIndex(({ children }) => !(children instanceof Map));
  return found.slice(Math.min(replacing + 1, found.length - 1)).map(entryOf);
}

/** `origins` are those of the documents that `text` shows. */
export function linksIn(text: string, format: Format, origins: Origin[], data: File): Link[] {
  const links: Link[] = [];
  function visit(origin: Origin, outline: Outline | undefined): void {
    if (!outline) return;
    const children = [...(origin.children?.entries() ?? [])];
    for (const [key, child] of children) visit(child, childOf(outline, key));
    if (children.length > 0) return;
    const reads = origin.reads();
    links.push({
      result: entryOf(outline),
      template: valueOf(outlineOf(origin.place)),
      data: reads.flatMap((path) => spansOf(path, data)),
      reads: reads.map(writePath),
    });
  }
  // As a template, because a result may have tags.
  const { documents } = readSource({ name: 'result', text, role: 'template' }, format);
  documents.forEach(({ outline }, index) => visit(origins[index]!, outline));
  return links;
}
