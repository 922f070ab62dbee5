import {
  isAlias,
  isMap,
  isPair,
  isScalar,
  type Alias,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { bare, Decorated, Spelled } from '../../syntax/marked.js';
import { isBareKey, withBareKey, withEntry } from '../../syntax/ordered.js';
import { isArray, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import { at, Problem, type Details } from '../problem.js';
import type { Document, Outline, Reading, Size } from '../reading.js';
import { RESET } from '../layering.js';
import { findUnquoted, UNQUOTED } from '../slips.js';
import { hidesPlaceholder, mayHoldPlaceholder, withInferredType } from './placeholders.js';
import { oldValueOf, scalarOf, type Version } from './scalars.js';
import { NO_BREAK_SPACE, parseYaml } from './syntax.js';
import { applyTag } from './tags.js';
import { looksTyped } from './quoting.js';

interface Built {
  value: unknown;
  outline: Outline;
  /** How many collections deep it is. */
  height: number;
}

interface Member extends Pick<Built, 'value' | 'outline'> {
  isBare: boolean | undefined;
}

interface Key {
  key: string;
  /** Of a key of data that looks like more than text: whether it is. */
  isBare?: boolean;
}

const STRING_TAG = 'tag:yaml.org,2002:str';
const MERGE_TAG = 'tag:yaml.org,2002:merge';

/** Reads the documents that are not empty. */
export function readYaml(reading: Reading): Document[] {
  const documents = [];
  for (const { contents, directives } of parseYaml(reading)) {
    if (!contents || (isEmpty(contents) && !contents.anchor && !contents.tag)) continue;
    const builder = new Builder(reading, versionOf(directives.yaml, reading));
    const { value, outline } = builder.build(contents, 0);
    documents.push({ ...reading.endDocument(value, outline), hasOldValues: builder.hasOldValues });
  }
  return documents;
}

function versionOf(declared: { version: string; explicit?: boolean }, { features }: Reading): Version {
  if (declared.version === '1.1') return 'declared 1.1';
  return declared.explicit ? '1.2' : (features.yaml ?? '1.2');
}

function isEmpty({ range }: ParsedNode): boolean {
  return range[0] === range[1];
}

function isMergeKey(node: ParsedNode): boolean {
  if (!isScalar(node) || node.source !== '<<') return false;
  return node.tag ? node.tag === MERGE_TAG : node.type === 'PLAIN';
}

function outlineOf({ range }: ParsedNode): Outline {
  return { start: range[0], end: range[1] };
}

/** Builds the values of one document. An alias shares its anchor's value, but is charged as a copy. */
class Builder {
  hasOldValues = false;
  private readonly anchors = new Map<string, (Built & Size) | 'unfinished'>();

  constructor(
    private readonly reading: Reading,
    private readonly version: Version,
  ) {}

  build(node: ParsedNode, depth: number, isKey = false): Built {
    if (isAlias(node)) return this.alias(node, depth);
    if (hidesPlaceholder(node, this.reading)) this.refuseUnquoted(node);

    const { anchor } = node;
    const { size } = this.reading;
    const { values, characters } = size;
    if (anchor) this.anchors.set(anchor, 'unfinished');
    let built: Built;
    if (isScalar(node)) {
      built = this.scalar(node, isKey);
    } else {
      this.reading.checkDepth(depth + 1, node.range[0]);
      this.reading.count('collection', 0, node.range[0]);
      built = isMap(node) ? this.map(node, depth + 1) : this.list(node, depth + 1);
    }
    if (node.tag) built.value = applyTag(node, built.value, this.reading, this.version !== '1.2');
    else if (!isKey && this.isInferred(node)) built.value = withInferredType(built.value);
    // A value inside this one may have taken the name, and then keeps it.
    if (anchor && this.anchors.get(anchor) === 'unfinished') {
      this.anchors.set(anchor, { ...built, values: size.values - values, characters: size.characters - characters });
    }
    return built;
  }

  private scalar(node: Scalar.Parsed, isKey: boolean): Built {
    this.reading.count('scalar', node.source.length, node.range[0]);
    const outline = outlineOf(node);
    const oldValue = this.version === '1.2' ? oldValueOf(node) : undefined;
    if (oldValue !== undefined) {
      outline.oldValue = oldValue;
      this.hasOldValues ||= !isKey;
    }
    return { value: scalarOf(node, this.reading, this.version), outline, height: 0 };
  }

  private isInferred(node: ParsedNode): boolean {
    const { reading } = this;
    if (!reading.features.infers || !isScalar(node) || node.type !== 'PLAIN') return false;
    return mayHoldPlaceholder(node.source, reading);
  }

  private alias(node: Alias.Parsed, depth: number): Built {
    const target = this.anchors.get(node.source);
    if (target === 'unfinished') throw new Problem('This alias stands inside its own anchor', this.at(node));
    if (!target) {
      throw new Problem('This alias has no anchor', { ...this.at(node), hint: 'Quote a value that starts with *.' });
    }
    this.reading.checkDepth(depth + target.height, node.range[0]);
    this.reading.charge(target.values, target.characters, node.range[0]);
    return target;
  }

  private list(node: YAMLSeq.Parsed, depth: number): Built {
    if (node.items.some(isPair)) throw new Problem('The tags !!omap and !!pairs are not supported', this.at(node));
    const items = node.items.map((item) => this.build(item, depth));
    return {
      value: items.map(({ value }) => value),
      outline: { ...outlineOf(node), children: items.map(({ outline }) => outline) },
      height: 1 + items.reduce((most, { height }) => Math.max(most, height), 0),
    };
  }

  private map(node: YAMLMap.Parsed, depth: number): Built {
    const members = new Map<string, Member>();
    const written = new Set<string>();
    let height = 1;
    for (const pair of node.items) {
      const { key, isBare }: Partial<Key> = isMergeKey(pair.key) ? {} : this.key(pair.key, depth);
      if (key !== undefined && written.has(key)) throw this.reading.duplicateKey(key, outlineOf(pair.key));
      const child = pair.value
        ? this.build(pair.value, depth)
        : { value: null, outline: outlineOf(pair.key), height: 0 };

      if (key === undefined) {
        // The mapping's own keys win, and then the later of two merge keys.
        for (const [name, member] of this.merged(child, pair.key)) if (!written.has(name)) members.set(name, member);
        height = Math.max(height, child.height);
      } else {
        written.add(key);
        members.set(key, { value: child.value, outline: { ...child.outline, key: outlineOf(pair.key) }, isBare });
        height = Math.max(height, 1 + child.height);
      }
    }

    let value: PlainObject = {};
    const children = new Map<string, Outline>();
    for (const [key, member] of members) {
      value = withEntry(value, key, member.value);
      if (member.isBare !== undefined) value = withBareKey(value, key, member.isBare);
      children.set(key, member.outline);
    }
    return { value, outline: { ...outlineOf(node), children }, height };
  }

  /** A key is the text as written: `1.10` and `null` are not turned into values first. */
  private key(node: ParsedNode, depth: number): Key {
    const { value } = this.build(node, depth, true);
    if (value === RESET || (value instanceof Decorated && (isAlias(node) || node.tag !== STRING_TAG))) {
      throw new Problem('A key cannot keep a tag', { ...this.at(node), hint: 'Quote a key that starts with !.' });
    }
    if (isAlias(node) && value instanceof Spelled) return this.keyOf(value.text, value, true);
    if (isAlias(node) && (typeof value === 'string' || typeof value === 'number')) {
      return this.keyOf(String(value), value, true);
    }
    if (!isScalar(node)) {
      this.refuseUnquoted(node);
      throw new Problem('A key must be text', this.at(node));
    }
    if (node.type === 'PLAIN' && node.source.startsWith('\u00a0')) throw new Problem(NO_BREAK_SPACE, this.at(node));
    const { bareKeys } = this.reading;
    const isPlain = node.type === 'PLAIN' && !node.tag;
    if (looksTyped(node.source)) bareKeys.set(node.source, isPlain && bareKeys.get(node.source) !== false);
    return this.keyOf(node.source, value, isPlain);
  }

  private keyOf(key: string, value: unknown, isPlain: boolean): Key {
    if (this.reading.isTemplate || !looksTyped(key)) return { key };
    if (typeof bare(value) !== 'string') return { key, isBare: true };
    // Whether an unquoted `on` needs quotes depends on its readers, so it is written as the template has it.
    return isPlain ? { key } : { key, isBare: false };
  }

  /** What `<<: *base` or `<<: [*a, *b]` brings. Of several bases, the first wins. */
  private merged({ value, outline }: Built, key: ParsedNode): Map<string, Member> {
    const members = new Map<string, Member>();
    const outlines = isArray(value) ? (outline.children as Outline[]) : [outline];
    (isArray(value) ? value : [value]).forEach((base, index) => {
      if (!isPlainObject(base)) {
        throw new Problem('The merge key << takes a mapping or a list of mappings, without a tag', this.at(key));
      }
      for (const [name, child] of outlines[index]!.children as Map<string, Outline>) {
        if (!members.has(name)) members.set(name, { value: base[name], outline: child, isBare: isBareKey(base, name) });
      }
    });
    return members;
  }

  private refuseUnquoted(node: ParsedNode): void {
    const details = findUnquoted(this.reading, node.range[0]);
    if (details) throw new Problem(UNQUOTED, details);
  }

  private at({ range }: ParsedNode): Details {
    return at(this.reading.source, range[0], range[1]);
  }
}
