import type { FileText } from '../../layout/file-text.js';
import { moveLine, type Move, type Pen } from '../../layout/pen.js';
import type { Placeholders } from '../../layout/placeholders.js';
import type { Node } from '../../layout/tree.js';
import { isPrintable } from '../quoting.js';
import { says } from './scalars.js';

const LARGEST_INDICATOR = 9;

/** A `|` or `>` with its lines, which follow the rest of the header's line. */
export interface BlockScalar {
  header: string;
  /** The column of its text. */
  column: number;
  /** Where its lines end in the template, if they are copied. */
  copiedTo?: number;
  writeLines(): void;
}

/** The block scalar that made a text, if one did, and how it gets from where it stood to here. */
export interface Model {
  node: Node | undefined;
  move: Move;
  isAtHome: boolean;
}

export class BlockScalars {
  private readonly file: FileText;

  constructor(
    private readonly pen: Pen,
    private readonly placeholders: Placeholders,
  ) {
    this.file = pen.file;
  }

  /** Its first line of text says where it ends, unless a digit in the header does, on which readers differ. */
  canMove(node: Node): boolean {
    return /\S/.test(node.text) && !/\d/.test(this.file.slice(node));
  }

  copy(node: Node, move: Move): BlockScalar {
    const body = node.body!;
    const writeLines = (): void => this.pen.copyLines(body, move);
    return { header: this.file.slice(node), column: this.columnOf(node, move), copiedTo: body.end, writeLines };
  }

  /** `undefined` for a text that no block can hold. */
  create(text: string, { node, move, isAtHome }: Model, outerColumn: number, step: number): BlockScalar | undefined {
    const end = endOfLastLine(text);
    const lastLine = text.slice(text.lastIndexOf('\n', end - 1) + 1, end);
    if (!/[^ \t]/.test(lastLine) || !isPrintable(text)) return undefined;
    const keeps = text.length > end + 1 || (node && this.file.slice(node).includes('+'));
    let chomping = keeps ? '+' : '';
    if (text.length === end) chomping = '-';

    const spliced = node && (isAtHome || this.canMove(node)) ? this.splice(text, node, chomping, move) : undefined;
    if (spliced) return spliced;

    const least = Math.max(outerColumn, 0) + 1;
    const column = node ? Math.max(this.columnOf(node, move), least) : least - 1 + step;
    if (!startsWithSpace(text)) return this.literal(text, `|${chomping}`, column);
    const indicator = Math.min(column - outerColumn, LARGEST_INDICATOR);
    return outerColumn < 0 ? undefined : this.literal(text, `|${indicator}${chomping}`, outerColumn + indicator);
  }

  private literal(text: string, header: string, column: number): BlockScalar {
    const writeLines = (): void => this.pen.write(text, { from: '', to: ' '.repeat(column) });
    return { header, column, writeLines };
  }

  /** Keeps the template's own lines, and so a folded scalar's line breaks. */
  private splice(text: string, node: Node, chomping: string, move: Move): BlockScalar | undefined {
    const raw = this.file.slice(node.body!);
    const indent = ' '.repeat(this.columnOf(node));
    const own = this.file.slice(node);
    const digit = own.replace(/\D/g, '');
    if (indent === '' || (digit ? node.outerColumn! < 0 : startsWithSpace(text))) return undefined;
    const header = own.replace(/[^-+]/g, '') === chomping ? own : own[0]! + digit + chomping;
    const breakOf = (lineEnds: string): string => (header.startsWith('>') ? '\n' : '') + lineEnds + indent;
    const spliced = this.placeholders.splice(raw, node.text, text, (value) => value.replace(/\n+/g, breakOf));
    if (spliced === undefined) return undefined;

    const lines = spliced.split('\n');
    const hadBlankSpace = raw.split('\n').includes(indent);
    const whole = lines.map((line) => (line === indent && !hadBlankSpace ? '' : line)).join('\n');
    const source = chomping === '+' ? whole : whole.slice(0, endOfLastLine(whole) + 1);
    const props = [{ type: 'block-scalar-header' as const, offset: 0, indent: 0, source: header }];
    const token = { type: 'block-scalar' as const, offset: 0, indent: digit ? node.outerColumn! : 0, props, source };
    const endsWell = chomping === '-' || source.endsWith('\n');
    if (!endsWell || !says(token, text)) return undefined;
    return { header, column: this.columnOf(node, move), writeLines: () => this.pen.write(source, move) };
  }

  private columnOf(node: Node, move?: Move): number {
    const outer = Math.max(node.outerColumn!, 0);
    const indicator = /\d/.exec(this.file.slice(node));
    const lines = this.file.slice(node.body!);
    const first = lines.search(/[^ \n]/);
    let column = first < 0 ? outer + 1 : first - lines.lastIndexOf('\n', first) - 1;
    if (indicator) column = outer + Number(indicator[0]);
    return move ? moveLine(' '.repeat(column), move).length : column;
  }
}

/** Such a text needs a digit in its header, or its first line would set the indentation. */
function startsWithSpace(text: string): boolean {
  return /^\n*[ \t]/.test(text);
}

function endOfLastLine(text: string): number {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return end;
}
