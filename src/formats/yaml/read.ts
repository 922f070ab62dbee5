import { isAlias, isMap, isScalar, type Alias, type ParsedNode, type Scalar, type YAMLMap, type YAMLSeq } from 'yaml';
import { quote } from '../../errors/place.js';
import { at, Problem, type Details } from '../problem.js';
import type { Document, Outline, Reading, Size } from '../reading.js';
import { findUnquoted, UNQUOTED } from '../unquoted.js';
import { isEntries, isList, setOwn, type Entries } from '../values.js';
import { NO_BREAK_SPACE, parseYaml } from './syntax.js';
import { looksTyped } from './types.js';

const KNOWN_TAG = /^(?:!|tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq))$/;
/** Octal in YAML 1.1, decimal in 1.2, and often meant as neither. */
const LEADING_ZERO = /^[-+]?0\d+$/;

interface Built {
  value: unknown;
  outline: Outline;
  /** How many collections deep it is. */
  height: number;
}

/** Reads the documents that are not empty. */
export function readYaml(reading: Reading): Document[] {
  const documents = [];
  for (const { contents, directives } of parseYaml(reading)) {
    if (!contents || (isEmpty(contents) && !contents.anchor && !contents.tag)) continue;
    const { value, outline } = new Builder(reading, directives.yaml.version === '1.1').build(contents, 0);
    documents.push(reading.endDocument(value, outline));
  }
  return documents;
}

function isEmpty({ range }: ParsedNode): boolean {
  return range[0] === range[1];
}

function outlineOf({ range }: ParsedNode): Outline {
  return { start: range[0], end: range[1] };
}

/** Builds the values of one document. An alias shares its anchor's value, but is charged as a copy. */
class Builder {
  private readonly anchors = new Map<string, (Built & Size) | 'unfinished'>();

  constructor(
    private readonly reading: Reading,
    private readonly declaresOldVersion: boolean,
  ) {}

  build(node: ParsedNode, depth: number): Built {
    if (isAlias(node)) return this.alias(node, depth);
    this.checkTag(node);
    if (this.hidesPlaceholder(node)) this.refuseUnquoted(node);

    const { anchor } = node;
    const { size } = this.reading;
    const { values, characters } = size;
    if (anchor) this.anchors.set(anchor, 'unfinished');
    let built;
    if (isScalar(node)) {
      this.reading.count('scalar', node.source.length, node.range[0]);
      built = { value: this.scalar(node), outline: outlineOf(node), height: 0 };
    } else {
      this.reading.checkDepth(depth + 1, node.range[0]);
      this.reading.count('collection', 0, node.range[0]);
      built = isMap(node) ? this.map(node, depth + 1) : this.list(node, depth + 1);
    }
    if (anchor) {
      this.anchors.set(anchor, { ...built, values: size.values - values, characters: size.characters - characters });
    }
    return built;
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

  private scalar({ value, source, type, tag }: Scalar.Parsed): unknown {
    const { reading } = this;
    if (typeof value === 'number') {
      // With %YAML 1.1 the file has said what 010 and 1:30 mean.
      if (this.declaresOldVersion && (LEADING_ZERO.test(source) || /[:_b]/.test(source))) return value;
      if (!LEADING_ZERO.test(source) || tag) return reading.number(source, value, 'yaml');
    } else if (typeof value === 'boolean' || value === null) return value;
    const isBare = type === 'PLAIN' && !tag;
    return reading.isTemplate && isBare && looksTyped(source) ? reading.spell(source, source, 'yaml') : source;
  }

  private list(node: YAMLSeq.Parsed, depth: number): Built {
    const items = node.items.map((item) => this.build(item, depth));
    return {
      value: items.map(({ value }) => value),
      outline: { ...outlineOf(node), children: items.map(({ outline }) => outline) },
      height: 1 + items.reduce((most, { height }) => Math.max(most, height), 0),
    };
  }

  private map(node: YAMLMap.Parsed, depth: number): Built {
    const entries: Entries = {};
    const children = new Map<string, Outline>();
    const written = new Set<string>();
    let height = 1;
    for (const pair of node.items) {
      const key = this.key(pair.key, depth);
      if (written.has(key)) throw this.reading.duplicateKey(key, outlineOf(pair.key));
      written.add(key);
      const child = pair.value
        ? this.build(pair.value, depth)
        : { value: null, outline: outlineOf(pair.key), height: 0 };

      if (key === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        this.merge(child, entries, children, pair.key);
        height = Math.max(height, child.height);
      } else {
        setOwn(entries, key, child.value);
        children.set(key, { ...child.outline, key: outlineOf(pair.key) });
        height = Math.max(height, 1 + child.height);
      }
    }
    return { value: entries, outline: { ...outlineOf(node), children }, height };
  }

  /** A key is the text as written: `1.10` and `null` are not turned into values first. */
  private key(node: ParsedNode, depth: number): string {
    const { value } = this.build(node, depth);
    if (isAlias(node) && (typeof value === 'string' || typeof value === 'number')) return String(value);
    if (!isScalar(node)) {
      this.refuseUnquoted(node);
      throw new Problem('A key must be text', this.at(node));
    }
    if (node.type === 'PLAIN' && node.source.startsWith('\u00a0')) throw new Problem(NO_BREAK_SPACE, this.at(node));
    const { bareKeys } = this.reading;
    if (node.source && looksTyped(node.source)) {
      bareKeys.set(node.source, node.type === 'PLAIN' && !node.tag && bareKeys.get(node.source) !== false);
    }
    return node.source;
  }

  /** `<<: *base` adds the keys that the mapping does not have. Of several bases, the first wins. */
  private merge({ value, outline }: Built, entries: Entries, children: Map<string, Outline>, key: ParsedNode): void {
    const outlines = isList(value) ? (outline.children as Outline[]) : [outline];
    (isList(value) ? value : [value]).forEach((base, index) => {
      if (!isEntries(base)) throw new Problem('The merge key << takes a mapping or a list of mappings', this.at(key));
      for (const [name, child] of outlines[index]!.children as Map<string, Outline>) {
        if (children.has(name)) continue;
        setOwn(entries, name, base[name]);
        children.set(name, child);
      }
    });
  }

  private checkTag(node: ParsedNode): void {
    if (!node.tag || KNOWN_TAG.test(node.tag)) return;
    // In data, `password: !x9` is a value that lacks its quotes, and must not be shown.
    const { isTemplate, source } = this.reading;
    const tag = node.tag.replace('tag:yaml.org,2002:', '!!');
    const message = isTemplate || !isEmpty(node) ? `The tag ${quote(tag)} is not supported` : 'Tags are not supported';
    const start = source.text.lastIndexOf(tag, node.range[0] - 1);
    const hint = 'Quote a value that starts with !. To keep tags, render the file as text: deeplate -f text < FILE';
    throw new Problem(message, {
      ...(start < 0 ? this.at(node) : at(source, start, start + tag.length)),
      flagHint: hint,
    });
  }

  /** Whether YAML has taken a placeholder, or a part of one, for its own syntax. */
  private hidesPlaceholder(node: Exclude<ParsedNode, Alias>): boolean {
    const { pairs, source } = this.reading;
    const [start, end] = node.range;
    return pairs.some(([open, close]) => {
      if (node.anchor?.startsWith(open)) return true;
      if (!isScalar(node)) {
        const text = source.text.startsWith(open, start) && node.flow ? source.text.slice(start, end) : '';
        return text.endsWith(close) && /^\s*\p{L}[^[\]{}]*$/u.test(text.slice(open.length, -close.length));
      }
      // A comma in brackets, a colon or a # has cut the placeholder short.
      const opener = node.type === 'PLAIN' && node.source !== '<<' ? node.source.lastIndexOf(open) : -1;
      if (opener < 0 || node.source.includes(close, opener + open.length)) return false;
      return source.text
        .slice(end, end + 200)
        .split('\n', 1)[0]!
        .includes(close);
    });
  }

  private refuseUnquoted(node: ParsedNode): void {
    const details = findUnquoted(this.reading, node.range[0]);
    if (details) throw new Problem(UNQUOTED, details);
  }

  private at({ range }: ParsedNode): Details {
    return at(this.reading.source, range[0], range[1]);
  }
}
