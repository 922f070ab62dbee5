// YAML tags: the standard ones are obeyed, those of data layers are noted, and any other stays on its value.
import { isScalar, type Alias, type ParsedNode } from 'yaml';
import { Fault } from '../../errors/fault.js';
import { quote } from '../../errors/place.js';
import { bare, Decorated, Spelled, Tagged } from '../../syntax/marked.js';
import { isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { APPEND_TAG, MERGE_TAG, RESET, RESET_TAG, type LayerTags } from '../layering.js';
import { at, Problem, type Spot } from '../problem.js';
import type { Reading } from '../reading.js';
import { FileTagged } from '../tagged.js';
import { floatOf, integerOf } from './numbers.js';
import { mayHoldPlaceholder } from './placeholders.js';
import { looksTyped } from './quoting.js';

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

function spotOf(tag: string, { range: [start, end] }: TaggedNode, { source }: Reading): Spot {
  const from = Math.max(0, start - REACH);
  const found = source.text.slice(from, start).lastIndexOf(tag);
  return found < 0 ? at(source, start, end) : at(source, from + found, from + found + tag.length);
}

const STANDARD_PREFIX = 'tag:yaml.org,2002:';
/** What must be escaped in the short form of a tag. */
const NOT_IN_TAG = /[^\w\-#;/?:@&=+$.~*'()]/gu;

/** Gives a value the type of a standard tag, or `undefined` if it does not fit. */
type Cast = (value: unknown, isOldVersion: boolean) => unknown;

function fromText(read: (text: string, isOldVersion: boolean) => unknown): Cast {
  return (value, isOldVersion) => {
    if (value instanceof Spelled) return read(value.text, isOldVersion);
    return isObject(value) ? undefined : read(String(value), isOldVersion);
  };
}

function booleanOf(text: string): boolean | undefined {
  if (/^(?:true|yes|on|y)$/i.test(text)) return true;
  return /^(?:false|no|off|n)$/i.test(text) ? false : undefined;
}

const CASTS = new Map<string, Cast>([
  ['!!str', fromText((text) => text)],
  ['!!int', fromText(integerOf)],
  ['!!float', fromText(floatOf)],
  ['!!bool', fromText(booleanOf)],
  ['!!null', fromText((text) => (/^(?:null|~|)$/i.test(text) ? null : undefined))],
  ['!!map', (value) => (isPlainObject(value) ? value : undefined)],
  ['!!seq', (value) => (isArray(value) ? value : undefined)],
]);

/** The tag as YAML without a `%TAG` directive writes it. */
function shortTag(resolved: string): string {
  const escape = (name: string): string =>
    name.replace(NOT_IN_TAG, (mark) => (mark === '!' ? '%21' : encodeURIComponent(mark)));
  if (resolved.startsWith(STANDARD_PREFIX)) return `!!${escape(resolved.slice(STANDARD_PREFIX.length))}`;
  return resolved.startsWith('!') ? `!${escape(resolved.slice(1))}` : `!<${encodeURI(resolved)}>`;
}

/** Whether a tag names one of the types that all formats have. It is obeyed; any other stays on its value. */
function isObeyed(tag: string): boolean {
  return CASTS.has(tag);
}

/** `undefined` if the value does not fit the tag. */
function obey(tag: string, value: unknown, isOldVersion: boolean): unknown {
  return CASTS.get(tag)!(value, isOldVersion);
}

function misfit(tag: string): string {
  return `The value does not fit its tag ${tag}`;
}

/** What puts a tag on a rendered value. */
function tagger(tag: string, spot: Spot): (rendered: unknown) => Tagged {
  return (rendered) => {
    if (!(rendered instanceof Tagged)) return new FileTagged(tag, rendered, spot);
    throw new Fault('TYPE', `A value cannot have both the tags ${quote(tag)} and ${quote(rendered.tag)}`);
  };
}

/** What gives the type of a tag to the value that `written` is rendered to. */
function caster(tag: string, spot: Spot, written: string, isOldVersion: boolean): (rendered: unknown) => unknown {
  return (rendered) => {
    const value = obey(tag, rendered, isOldVersion);
    if (value !== undefined) return value;
    // A placeholder that is left for later takes its tag along.
    if (bare(rendered) === written) return new FileTagged(tag, rendered, spot);
    throw new Fault('TYPE', misfit(tag));
  };
}
