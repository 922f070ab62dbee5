import { byId, element } from './dom.js';
import type { Editor } from './editor/editor.js';
import type { Link } from './links.js';

const MOST_NAMED = 6;

/** Lights up where the value at the result's cursor came from, and says it in words too. */
export class Explanation {
  private links: Link[] = [];

  constructor(private readonly editors: Record<'template' | 'data' | 'result', Editor>) {}

  /** The links hold only for the text that they were made from, so every edit takes them away. */
  setLinks(links: Link[] = []): void {
    this.links = links;
    this.showAt(undefined);
  }

  showAt(offset: number | undefined): void {
    const { template, data, result } = this.editors;
    const link = offset === undefined ? undefined : this.linkAt(offset);
    result.light(link ? [link.result] : []);
    template.light(link ? [link.template] : []);
    data.light(link?.data ?? []);
    if (link) template.reveal(link.template);
    if (link?.data[0]) data.reveal(link.data[0]);
    const invitation = this.links.length > 0 ? 'Choose a value to see where it came from.' : '';
    byId('origin').replaceChildren(...(link ? this.wordsFor(link) : [invitation]));
  }

  /** The value that the cursor is in, or else the nearest on its line. */
  private linkAt(offset: number): Link | undefined {
    const { start, end } = this.editors.result.lineAround(offset);
    const onLine = this.links.filter(({ result }) => result.start <= end && result.end > start);
    return onLine.find(({ result }) => result.end >= offset) ?? onLine.at(-1);
  }

  private wordsFor({ template, reads }: Link): (Node | string)[] {
    const place = `From line ${this.editors.template.lineOf(template)} of the template`;
    if (reads.length === 0) return [`${place}, with no data.`];
    const names = reads.slice(0, MOST_NAMED).flatMap((path, index) => [index > 0 ? ', ' : '', element('code', path)]);
    return [`${place}, with `, ...names, reads.length > MOST_NAMED ? ` and ${reads.length - MOST_NAMED} more.` : '.'];
  }
}
