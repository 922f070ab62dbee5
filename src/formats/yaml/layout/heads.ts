import { Tagged } from '../../../syntax/marked.js';
import { kindOf, untagged, type Item } from '../../layout/items.js';
import type { Move, Pen } from '../../layout/pen.js';
import { resolved, span, type Entry, type Node } from '../../layout/tree.js';
import { LONGEST_SIMPLE_KEY, scalarText } from '../quoting.js';
import { isTextTag, type ScalarWriter } from './scalars.js';

/** The standard tags, and the unquoted text that each fits. */
const STANDARD_TAGS: Record<string, RegExp | undefined> = {
  '!!int': /^-?\d+$/,
  '!!float': /^-?\d+\.\d+$/,
  '!!bool': /^(?:true|false)$/,
  '!!null': /^null$/,
};

/** Writes what stands before a value: the key with its colon, the anchor and the tag. */
export class HeadWriter {
  constructor(
    private readonly pen: Pen,
    private readonly scalars: ScalarWriter,
  ) {}

  /** Whether the text from the start of an item's entry to its slot can be kept, if need be with another key. */
  canKeep({ entry, key, keyLink, isSpread }: Item, move: Move): boolean {
    const node = entry!.key;
    if (!node) return true;
    if (isSpread || keyLink?.anchor !== node.anchor) return false;
    if (node.kind === 'alias') return keyLink?.alias === node.text;
    if (key === node.text) return move.from === move.to || !/^(?:---|\.\.\.)/.test(key);
    return !entry!.isExplicit && node.tag === undefined && key!.length <= LONGEST_SIMPLE_KEY;
  }

  keep({ entry, key }: Item, move: Move, inFlow: boolean): void {
    const { start, slot, key: node } = entry!;
    if (!node || node.kind === 'alias' || key === node.text) return this.pen.copy(span(start, slot), move);
    this.pen.copy(span(start, node.start), move);
    this.scalars.write(key, node, node.style, { inFlow, move, isAtHome: false, isKey: true });
    this.pen.copy(span(node.end, slot), move);
  }

  /** Writes a key afresh. `lineBreak` goes between a long one and its colon. */
  key({ entry, key, keyLink, isSpread, isBareKey }: Item, move: Move, inFlow: boolean, lineBreak: string): void {
    const { pen } = this;
    if (keyLink?.alias !== undefined) return pen.write(`*${keyLink.alias} :`);
    if (entry?.isMerge) return pen.write('<<:');
    const node = isSpread || !entry ? undefined : resolved(entry.key!);
    const isLong = key!.length > LONGEST_SIMPLE_KEY;
    if (isLong) pen.write('? ');
    if (keyLink?.anchor !== undefined) pen.write(`&${keyLink.anchor} `);
    const source = node?.tag === undefined ? node : undefined;
    if (isBareKey && !node) pen.write(key!);
    else this.scalars.write(key, source, node?.style, { inFlow, move, isAtHome: false, isKey: true });
    pen.write(isLong ? `${lineBreak}:` : ':');
  }

  /** Whether an item's anchor and tag are those that its entry has in the template. */
  hasSameMarks(item: Item, { value }: Entry): boolean {
    return item.link?.anchor === value.anchor && this.tagOf(item) === value.tag;
  }

  marksOf(item: Item): string {
    const anchor = item.link?.anchor;
    return [anchor && `&${anchor}`, this.tagOf(item)].filter(Boolean).join(' ');
  }

  private tagOf(item: Item): string | undefined {
    const { value, node } = item;
    if (item.link?.alias !== undefined) return undefined;
    if (value instanceof Tagged) return writtenTag(item) ?? value.tag;
    if (node?.tag === undefined) return undefined;
    if (item.children || this.scalars.isUnchanged(value, node)) return node.tag;
    return kindOf(item) === 'scalar' && fits(node.tag, untagged(value)) ? node.tag : undefined;
  }
}

/** The template's own spelling of the tag on a value, which may use a handle of its `%TAG` line. */
function writtenTag({ node, entry, choices }: Item): string | undefined {
  if (!node) return undefined;
  const tags = [entry!, ...choices].map((each) => resolved(each.value).tag);
  return tags.find((tag) => tag !== undefined && tag !== '!');
}

function fits(tag: Node['tag'], value: unknown): boolean {
  if (typeof value === 'string') return isTextTag(tag);
  return STANDARD_TAGS[tag!]?.test(scalarText(value)) ?? false;
}

/** The quotes that an item's string should have: those of what made it, or of the value that it overrides. */
export function styleOf({ node, entry, isSpread }: Item): Node['style'] | undefined {
  const model = node ?? (isSpread ? undefined : entry?.value);
  return model?.kind === 'scalar' ? model.style : undefined;
}
