import type { Grammar } from '../../../syntax/grammar.js';
import { Arranger } from '../../layout/arrange.js';
import { FileText } from '../../layout/file-text.js';
import { FlowWriter, type Spot } from '../../layout/flow.js';
import { habitsOf, type Habits } from '../../layout/habits.js';
import { ItemFinder, kindOf, type Item } from '../../layout/items.js';
import type { Layout, Results } from '../../layout/edition.js';
import { IN_PLACE, Pen } from '../../layout/pen.js';
import { Placeholders } from '../../layout/placeholders.js';
import { span, type Entry, type Node } from '../../layout/tree.js';
import type { Page } from '../../page.js';
import { writeJson } from '../write.js';
import { COMMENT, parseRoot } from './parse.js';

export class JsonLayout implements Layout {
  readonly format = 'json';
  private readonly file: FileText;
  private readonly root: Entry;
  private readonly habits: Habits;

  /** `text` has been read without fault. */
  constructor(
    text: string,
    private readonly grammar: Grammar,
  ) {
    this.file = new FileText(text);
    this.root = parseRoot(this.file.text);
    this.habits = habitsOf(this.file, [this.root]);
  }

  write(page: Page, results: Results): string {
    const { result, origin } = results.get(0)!;
    const { file, root } = this;
    const pen = new Pen(file, page);
    const placeholders = new Placeholders(this.grammar);
    const finder = new ItemFinder(root, placeholders);
    const writer = new JsonWriter(pen, this.habits, new Arranger(finder.places, placeholders), placeholders);
    const spot = { move: IN_PLACE, indent: file.indentAt(root.start), margin: '', hasOwnLine: true };
    pen.copy(span(0, root.start));
    writer.value(finder.rootItem(result, origin), spot);
    pen.copy(span(root.value.end, file.text.length));
    return pen.finish(true);
  }
}

class JsonWriter extends FlowWriter {
  constructor(
    pen: Pen,
    habits: Habits,
    arranger: Arranger,
    private readonly placeholders: Placeholders,
  ) {
    super(pen, habits, arranger, COMMENT);
  }

  value(item: Item, spot: Spot): void {
    const { value, node, entry } = item;
    if (kindOf(item) === 'scalar') this.scalar(value, node);
    else this.collection(item, node && node !== entry?.value ? this.spotFor(node.start, spot) : spot);
  }

  protected entry(item: Item, spot: Spot): void {
    const { key, entry, isSpread } = item;
    if (key !== undefined) {
      const own = isSpread ? undefined : entry;
      this.scalar(key, own?.key);
      if (own) this.pen.copy(span(own.key!.end, own.value.start), spot.move);
      else this.pen.write(this.habits.colon);
    }
    this.value(item, spot);
  }

  private scalar(value: unknown, node: Node | undefined): void {
    const { pen } = this;
    if (node?.kind === 'scalar' && (value === node.text || !this.placeholders.areIn(node.text))) return pen.copy(node);
    if (typeof value !== 'string') return pen.writeWith((page) => writeJson(value, page));
    const spliced = node && this.splice(value, node);
    if (spliced === undefined) pen.writeQuoted(value, JSON.stringify);
    else pen.write(spliced);
  }

  /** Keeps the escapes of the template's own text. */
  private splice(text: string, node: Node): string | undefined {
    const raw = this.pen.file.slice(node).slice(1, -1);
    if (!raw.includes('\\')) return undefined;
    const inner = this.placeholders.splice(raw, node.text, text, (value) => JSON.stringify(value).slice(1, -1));
    return inner !== undefined && says(`"${inner}"`, text) ? `"${inner}"` : undefined;
  }
}

function says(json: string, text: string): boolean {
  try {
    return JSON.parse(json) === text;
  } catch {
    return false;
  }
}
