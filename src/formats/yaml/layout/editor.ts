import type { Traced } from '../../../render/trace/trace.js';
import type { Grammar } from '../../../syntax/grammar.js';
import { Arranger } from '../../layout/arrange.js';
import { FileText } from '../../layout/file-text.js';
import { habitsOf, type Habits } from '../../layout/habits.js';
import { ItemFinder } from '../../layout/items.js';
import type { Layout, Results } from '../../layout/edition.js';
import { IN_PLACE, Pen } from '../../layout/pen.js';
import { Placeholders } from '../../layout/placeholders.js';
import { span } from '../../layout/tree.js';
import type { Page } from '../../page.js';
import { BlockWriter } from './block.js';
import { parseSections, type Section } from './documents.js';
import { Lines } from './lines.js';
import { Linker } from './links.js';

const START = '---\n';
const END = '...\n';

export class YamlLayout implements Layout {
  readonly format = 'yaml';
  private readonly file: FileText;
  private readonly sections: Section[];
  /** The sections that are not empty. */
  private readonly filled: Section[];
  private readonly habits: Habits;

  /** `text` has been read without fault. `grammars` are those of its documents that are not empty. */
  constructor(
    text: string,
    private readonly grammars: readonly Grammar[],
  ) {
    this.file = new FileText(text);
    this.sections = parseSections(this.file);
    this.filled = this.sections.filter(({ root }) => root);
    this.habits = habitsOf(
      this.file,
      this.filled.map(({ root }) => root!),
    );
  }

  write(page: Page, results: Results, follows: boolean): string {
    const { file, sections } = this;
    const kept = results.size === this.filled.length ? sections : Array.from(results.keys(), (at) => this.filled[at]!);

    const lines = new Lines(new Pen(file, page));
    const { pen } = lines;
    if (follows) pen.write(this.markerAfterOtherFile(kept[0]!));
    pen.copy(span(0, sections[0]?.start ?? file.text.length));
    kept.forEach((section, at) => {
      const marker = at > 0 && markerBetween(kept[at - 1]!, section);
      if (marker) {
        lines.start(0);
        pen.write(marker);
      }
      if (section.root) this.document(lines, section, results.get(section.index)!);
      else lines.copy(section, IN_PLACE, 0);
    });
    return pen.finish(file.text.endsWith('\n') || lines.needsLineEnd) + (lines.takesComments ? END : '');
  }

  private document(lines: Lines, section: Section, { result, origin }: Traced): void {
    const { start, root, index, contentEnd, end, anchorNames } = section;
    const placeholders = new Placeholders(this.grammars[index]!);
    const finder = new ItemFinder(root!, placeholders);
    const item = finder.rootItem(result, origin);
    new Linker(anchorNames, finder.places, placeholders, lines.pen.page).link(item);

    lines.copy(span(start, root!.slot), IN_PLACE, 0);
    new BlockWriter(lines, this.habits, new Arranger(finder.places, placeholders), placeholders).root(item);
    lines.copy(span(contentEnd, end), IN_PLACE, 0);
  }

  /** Blank space before the file's own marker could go on a block scalar that ends the other file. */
  private markerAfterOtherFile({ hasMarker, hasDirectives, start }: Section): string {
    if (!hasMarker) return START;
    const { text } = this.file;
    return hasDirectives || /\s/.test(text[0]! + text[start]!) ? END : '';
  }
}

/** A document that follows another than in the template may lack the marker that parts them. */
function markerBetween(before: Section, section: Section): string {
  if (before.end === section.start) return '';
  if (section.hasDirectives && !before.isClosed) return END;
  return section.hasMarker ? '' : START;
}
