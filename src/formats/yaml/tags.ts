import { Fault } from '../../errors/fault.js';
import { quote } from '../../errors/place.js';
import { bare, Spelled, Tagged } from '../../syntax/marked.js';
import { isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import type { Spot } from '../problem.js';
import { FileTagged } from '../tagged.js';
import { floatOf, integerOf } from './numbers.js';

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
export function shortTag(resolved: string): string {
  const escape = (name: string): string =>
    name.replace(NOT_IN_TAG, (mark) => (mark === '!' ? '%21' : encodeURIComponent(mark)));
  if (resolved.startsWith(STANDARD_PREFIX)) return `!!${escape(resolved.slice(STANDARD_PREFIX.length))}`;
  return resolved.startsWith('!') ? `!${escape(resolved.slice(1))}` : `!<${encodeURI(resolved)}>`;
}

/** Whether a tag names one of the types that all formats have. It is obeyed; any other stays on its value. */
export function isObeyed(tag: string): boolean {
  return CASTS.has(tag);
}

/** `undefined` if the value does not fit the tag. */
export function obey(tag: string, value: unknown, isOldVersion: boolean): unknown {
  return CASTS.get(tag)!(value, isOldVersion);
}

export function misfit(tag: string): string {
  return `The value does not fit its tag ${tag}`;
}

/** What puts a tag on a rendered value. */
export function tagger(tag: string, spot: Spot): (rendered: unknown) => Tagged {
  return (rendered) => {
    if (!(rendered instanceof Tagged)) return new FileTagged(tag, rendered, spot);
    throw new Fault('TYPE', `A value cannot have both the tags ${quote(tag)} and ${quote(rendered.tag)}`);
  };
}

/** What gives the type of a tag to the value that `written` is rendered to. */
export function caster(
  tag: string,
  spot: Spot,
  written: string,
  isOldVersion: boolean,
): (rendered: unknown) => unknown {
  return (rendered) => {
    const value = obey(tag, rendered, isOldVersion);
    if (value !== undefined) return value;
    // A placeholder that is left for later takes its tag along.
    if (bare(rendered) === written) return new FileTagged(tag, rendered, spot);
    throw new Fault('TYPE', misfit(tag));
  };
}
