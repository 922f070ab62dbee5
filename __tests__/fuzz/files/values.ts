import { getNodeValue, parseTree, type ParseError } from 'jsonc-parser';
import { isAlias, isMap, isScalar, isSeq, parseAllDocuments, type ParsedNode, type YAMLMap } from 'yaml';

const CORE_TAG = /^(?:!|tag:yaml.org,2002:(?:str|int|float|bool|null|map|seq))$/;

/** The documents of a text as other people's parsers read them. Objects are Maps, and a tag wraps its value. */
export function valuesOf(text: string, format: 'json' | 'yaml'): unknown[] {
  return (format === 'json' ? jsonValues : yamlValues)(text.replace(/^\uFEFF/, ''));
}

function jsonValues(text: string): unknown[] {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (text === '') return [];
  if (errors[0]) throw new Error(`Not JSON at offset ${errors[0].offset}`);
  return [withMaps(getNodeValue(tree!))];
}

function withMaps(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withMaps);
  return new Map(Object.entries(value).map(([key, inner]) => [key, withMaps(inner)]));
}

function yamlValues(text: string): unknown[] {
  const options = { merge: false, uniqueKeys: false, resolveKnownTags: false };
  return parseAllDocuments(text.replace(/\r\n?/g, '\n'), options).flatMap(({ contents, errors }) => {
    // The parser also refuses a comment at the very start of a line in brackets.
    const error = errors.find(({ message, linePos }) => !message.startsWith('Comments must') || linePos![0].col > 1);
    if (error) throw error;
    const isEmpty = !contents || (contents.range[0] === contents.range[1] && !contents.tag && !contents.anchor);
    return isEmpty ? [] : [valueOf(contents, new Map())];
  });
}

function valueOf(node: ParsedNode | null, anchors: Map<string, unknown>): unknown {
  if (!node) return null;
  if (isAlias(node)) {
    if (!anchors.has(node.source)) throw new Error(`The alias ${node.source} has no anchor`);
    return anchors.get(node.source);
  }
  if (node.anchor) anchors.delete(node.anchor);
  let value;
  if (isMap(node)) value = entriesOf(node, anchors);
  else value = isSeq(node) ? node.items.map((item) => valueOf(item, anchors)) : node.value;
  if (node.tag && !CORE_TAG.test(node.tag)) value = { tag: node.tag, value };
  // The parser takes `!!float 1` for text.
  else if (node.tag?.endsWith('float') && typeof value === 'string') value = Number(value);
  if (node.anchor && !anchors.has(node.anchor)) anchors.set(node.anchor, value);
  return value;
}

function entriesOf({ items }: YAMLMap.Parsed, anchors: Map<string, unknown>): Map<string, unknown> {
  const own = new Map<string, unknown>();
  const merged: [string, unknown][] = [];
  for (const pair of items) {
    const [key, value] = [valueOf(pair.key, anchors), valueOf(pair.value, anchors)];
    const name = isScalar(pair.key) ? pair.key.source : String(key);
    if (name === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN' && !pair.key.tag) {
      for (const base of [value].flat().reverse()) merged.push(...(base as typeof own));
    } else if (own.has(name)) throw new Error(`The key ${name} stands twice`);
    else own.set(name, value);
  }
  return new Map([...merged, ...own]);
}
