import { isScalar, type Alias, type ParsedNode } from 'yaml';
import { quote } from '../../errors/place.js';
import { Decorated } from '../../syntax/marked.js';
import { isArray } from '../../syntax/plain.js';
import { at, Problem, type Spot } from '../problem.js';
import type { Reading } from '../reading.js';
import { APPEND_TAG, MERGE_TAG, RESET, RESET_TAG, type LayerTags } from '../layering.js';
import { caster, isObeyed, misfit, obey, shortTag, tagger } from './tags.js';
import { looksTyped } from './types.js';

type TaggedNode = Exclude<ParsedNode, Alias>;

/** How far before its value a tag is looked for. */
const REACH = 1000;

/** The value of a node with a tag, given what it would be without one. */
export function applyTag(node: TaggedNode, untagged: unknown, reading: Reading, isOldVersion: boolean): unknown {
  const tag = shortTag(node.tag!);
  const written = isScalar(node) ? node.source : untagged;
  // The tag `!` only says that a scalar is text.
  if (tag === '!') return written;
  const { layerTags } = reading.features;
  if (layerTags && isLayerTag(tag)) return noteLayerTag(node.tag!, untagged, spotOf(tag, node, reading), layerTags);
  if (!isObeyed(tag)) return keepTag(tag, node, written, reading);

  if (typeof written === 'string' && mayHoldPlaceholder(written, reading)) {
    return new Decorated(written, caster(tag, spotOf(tag, node, reading), written, isOldVersion));
  }
  const value = obey(tag, written, isOldVersion);
  if (value === undefined) throw new Problem(misfit(tag), spotOf(tag, node, reading));
  return value;
}

function isLayerTag(tag: string): boolean {
  return [RESET_TAG, APPEND_TAG, MERGE_TAG].includes(tag) || tag.startsWith(`${MERGE_TAG}:`);
}

function noteLayerTag(tag: string, value: unknown, spot: Spot, tags: LayerTags): unknown {
  if (tag === RESET_TAG) {
    tags.hasResets = true;
    return RESET;
  }
  const by = tag === APPEND_TAG ? undefined : unescaped(tag.slice(MERGE_TAG.length + 1));
  if (!isArray(value)) {
    const hint = 'Write the items in brackets, or each after a dash. Objects are merged without any tag.';
    throw new Problem(`The tag ${by === undefined ? APPEND_TAG : MERGE_TAG} must stand on a list`, { ...spot, hint });
  }
  if (by === '') throw new Problem(`${MERGE_TAG} needs the key that matches items, as in ${MERGE_TAG}:name`, spot);
  tags.patches.set(value, { tag, by, spot });
  return value;
}

/** A tag holds only ASCII, and writes other characters as a URL does. */
function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

function keepTag(tag: string, node: TaggedNode, written: unknown, reading: Reading): Decorated {
  const spot = spotOf(tag, node, reading);
  if (!reading.isTemplate) {
    // In data, `password: !x9` is a value that lacks its quotes, and must not be shown.
    const message = written === '' ? 'Tags are not supported' : `The tag ${quote(tag)} is not supported`;
    const hint =
      'Only a template keeps its tags; data has !reset, !append and !merge:KEY. Quote a value that starts with !.';
    throw new Problem(`${message} in data`, { ...spot, hint });
  }
  // To the tool that knows the tag, `!Number 5` may not be `!Number "5"`.
  const staysUnquoted = isScalar(node) && node.type === 'PLAIN' && (node.source === '' || looksTyped(node.source));
  return new Decorated(staysUnquoted ? reading.unquoted(node.source) : written, tagger(tag, spot));
}

export function mayHoldPlaceholder(text: string, { isTemplate, pairs }: Reading): boolean {
  // A shell variable needs no more of its opener than the dollar, and a RegExp has no pairs to look for.
  return isTemplate && (pairs.length === 0 || pairs.some(([open]) => text.includes(open[0]!)));
}

function spotOf(tag: string, { range: [start, end] }: TaggedNode, { source }: Reading): Spot {
  const from = Math.max(0, start - REACH);
  const found = source.text.slice(from, start).lastIndexOf(tag);
  return found < 0 ? at(source, start, end) : at(source, from + found, from + found + tag.length);
}
