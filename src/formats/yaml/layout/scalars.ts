import { CST } from 'yaml';
import { bare } from '../../../syntax/marked.js';
import type { Move, Pen } from '../../layout/pen.js';
import type { Placeholders } from '../../layout/placeholders.js';
import type { Node, Style } from '../../layout/tree.js';
import { doubleQuote, isPrintable, scalarText, suitsPlain } from '../quoting.js';

/** What ends a plain scalar in brackets, for some reader. */
const NOT_PLAIN_IN_FLOW = /[,[\]{}?]|^:|:$/;
const DOCUMENT_MARKER = /^[ \t]*(?:---|\.\.\.)(?:\s|$)/m;
const TYPES = { plain: 'scalar', single: 'single-quoted-scalar', double: 'double-quoted-scalar' } as const;

/** Where a scalar goes. */
export interface Setting {
  inFlow: boolean;
  /** Takes its node from where it stood to here. */
  move: Move;
  /** Whether its node stands in the same kind of place as in the template. */
  isAtHome: boolean;
  /** A key must stay on one line. */
  isKey?: boolean;
}

/** Writes the scalars that are not blocks: as they stood, or in their own quotes where those can hold the value. */
export class ScalarWriter {
  constructor(
    private readonly pen: Pen,
    private readonly placeholders: Placeholders,
  ) {}

  /** Whether `node`, which made the value, says it as it stands. */
  isUnchanged(value: unknown, node: Node | undefined): boolean {
    if (node?.kind !== 'scalar') return false;
    return typeof value === 'string' ? value === node.text : !this.placeholders.areIn(node.text);
  }

  write(value: unknown, node: Node | undefined, style: Style | undefined, setting: Setting): void {
    if (node && this.isUnchanged(value, node) && this.canCopy(node, setting)) return this.pen.copy(node, setting.move);
    if (typeof value === 'string') return this.string(value, node, style, setting);
    const text = scalarText(value);
    if (setting.inFlow && typeof bare(value) === 'string' && NOT_PLAIN_IN_FLOW.test(text)) {
      this.pen.writeQuoted(text, doubleQuote);
    } else this.pen.write(text);
  }

  private canCopy(node: Node, { inFlow, isAtHome, isKey, move }: Setting): boolean {
    const raw = this.pen.file.slice(node);
    if (node.style === 'block' || (move.from !== move.to && DOCUMENT_MARKER.test(raw))) return false;
    if (isAtHome) return true;
    if (raw === '' || DOCUMENT_MARKER.test(raw) || (isKey && raw.includes('\n'))) return false;
    return !inFlow || node.style !== 'plain' || !NOT_PLAIN_IN_FLOW.test(raw);
  }

  private string(text: string, node: Node | undefined, wanted: Style | undefined, setting: Setting): void {
    const { pen } = this;
    const style = styleFor(text, wanted, setting);
    const spliced = node?.style === style && !setting.isKey ? this.splice(text, node, style) : undefined;
    if (spliced !== undefined) pen.write(spliced, setting.move);
    else if (style === 'plain') pen.write(text);
    else if (style === 'single' && !text.includes('\n')) pen.writeQuoted(text, singleQuote);
    else pen.writeQuoted(text, doubleQuote);
  }

  /** Keeps the line breaks and escapes of the template's own text. */
  private splice(text: string, node: Node, style: keyof typeof TYPES): string | undefined {
    const raw = this.pen.file.slice(node);
    if (!/[\n\\]/.test(raw)) return undefined;
    const mark = style === 'plain' ? '' : raw[0]!;
    const quote = { plain: String, single: singleQuote, double: doubleQuote }[style];
    const inside = (quoted: string): string => quoted.slice(mark.length, quoted.length - mark.length);
    const encode = (value: string): string => inside(quote(value)).replaceAll('\n', ' ');
    const inner = this.placeholders.splice(inside(raw), node.text, text, encode);
    if (inner === undefined || DOCUMENT_MARKER.test(inner) || (style === 'plain' && /^\s|\s$/.test(inner))) return;
    const source = mark + inner + mark;
    return says({ type: TYPES[style], offset: 0, indent: 0, source }, text) ? source : undefined;
  }
}

export function isTextTag(tag: string | undefined): boolean {
  return tag === '!!str' || tag === '!';
}

export function says(token: CST.FlowScalar | CST.BlockScalar, text: string): boolean {
  let isValid = true;
  return CST.resolveAsScalar(token, true, () => (isValid = false)).value === text && isValid;
}

function styleFor(text: string, wanted: Style | undefined, { inFlow }: Setting): keyof typeof TYPES {
  if (wanted === 'single') return isPrintable(text) ? 'single' : 'double';
  const isPlain = wanted !== 'double' && suitsPlain(text) && !(inFlow && NOT_PLAIN_IN_FLOW.test(text));
  return isPlain ? 'plain' : 'double';
}

function singleQuote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
