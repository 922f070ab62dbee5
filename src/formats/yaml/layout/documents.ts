import type { CST } from 'yaml';
import type { Span } from '../../../errors/template-error.js';
import type { FileText } from '../../layout/file-text.js';
import type { Entry } from '../../layout/tree.js';
import { headingOf } from '../../template/file.js';
import { startOfLead } from './comments.js';
import { endOf, marksIn, startOf, tokensOf, TreeBuilder } from './parse.js';

/** A document with its markers and comments. Together they cover the file, but for the comments that open it. */
export interface Section extends Span {
  /** Absent in an empty document. */
  root: Entry | undefined;
  /** How many documents before it are not empty. */
  index: number;
  /** Where the lines of its value end. */
  contentEnd: number;
  anchorNames: ReadonlySet<string>;
  hasDirectives: boolean;
  hasMarker: boolean;
  /** Whether it ends with `...`. */
  isClosed: boolean;
}

export function parseSections(file: FileText): Section[] {
  const sections: Section[] = [];
  let free = headingOf(file) === undefined ? 0 : file.nextLineAt(0);
  let directive: number | undefined;
  for (const token of tokensOf(file)) {
    const before = sections.at(-1);
    if (token.type === 'directive') directive ??= file.lineStartAt(token.offset);
    else if (token.type === 'document') {
      const section = sectionOf(file, token, free, directive);
      if (before) section.start = before.end = before.isClosed ? free : startOfLead(file, free, section.start);
      if (before) section.index = before.index + (before.root ? 1 : 0);
      sections.push(section);
      free = section.contentEnd;
      directive = undefined;
    } else if (token.type === 'doc-end' && before) {
      before.isClosed = true;
      free = file.nextLineAt(token.offset);
    }
  }
  return sections;
}

/** What lies before `free` belongs to something else. */
function sectionOf(file: FileText, token: CST.Document, free: number, directive: number | undefined): Section {
  const marks = marksIn(token.start);
  const marker = marks.find(({ type }) => type === 'doc-start');
  const first = startOf({ start: token.start, value: token.value });
  const lineStart = first === undefined ? free : file.lineStartAt(first);
  const isBlock = marks.length === 0 && (token.value?.type === 'block-map' || token.value?.type === 'block-seq');
  const start = isBlock ? startOfLead(file, free, lineStart) : lineStart;

  const builder = new TreeBuilder(file);
  const isEmpty = !token.value && marks.every((mark) => mark === marker);
  const root = isEmpty ? undefined : builder.root(token.value, marks, marker ? endOf(marker) : start);
  const emptyEnd = marker ? file.nextLineAt(marker.offset) : start;
  return {
    start: directive ?? start,
    end: file.text.length,
    root,
    index: 0,
    contentEnd: root ? (root.value.body?.end ?? Math.max(root.rest.end, root.value.end)) : emptyEnd,
    anchorNames: builder.anchorNames,
    hasDirectives: directive !== undefined,
    hasMarker: marker !== undefined,
    isClosed: false,
  };
}
