// The filters that encode text for another language or a channel.
import { Fault } from '../errors/fault.js';
import { chargeEach, chargeText } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { tagOf } from '../runtime/values/kinds.js';
import { toText } from '../runtime/values/text.js';
import { COST } from '../syntax/costs.js';
import { bare } from '../syntax/marked.js';
import { asTextAt } from './arguments.js';

export const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function asEscapable(run: Run, value: unknown): string {
  const text = toText(run, value);
  chargeEach(run, text.length, COST.escapedCharacter);
  return chargeText(run, text);
}

export function escapeUrl(text: string): string {
  try {
    return encodeURIComponent(text);
  } catch {
    throw new Fault('TYPE', 'Expected text without a lone surrogate');
  }
}

/** How many arguments one call can safely take. */
const BYTES_PER_CALL = 4096;

function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return tagOf(value).endsWith('ArrayBuffer') ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** Bytes, or else the UTF-8 of the value's text, as one character for each byte. */
function asBinary(run: Run, value: unknown): string {
  const bytes = bytesOf(bare(value));
  // `unescape` turns each %XX back into one character, which gives the bytes of UTF-8 without a Node API.
  if (!bytes) return unescape(escapeUrl(asEscapable(run, value)));
  chargeEach(run, bytes.length, COST.escapedCharacter);
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return chargeText(run, binary);
}

/** It also reads the alphabet for URLs, which tokens use. */
function fromBase64(_: Run, text: string): string {
  try {
    return decodeURIComponent(escape(atob(text.replaceAll('-', '+').replaceAll('_', '/'))));
  } catch (thrown) {
    throw new Fault('TYPE', thrown instanceof URIError ? 'Expected Base64 of UTF-8 text' : 'Expected Base64');
  }
}

export const ESCAPE_FILTERS = [
  defineFilter('html -> text [never left]', 'Escaped for HTML', asEscapable, (_, text) =>
    text.replace(/[&<>"']/g, (mark) => ENTITIES[mark]!),
  ),
  defineFilter('url -> text [never left]', 'Escaped as one part of a URL', asEscapable, (_, text) => escapeUrl(text)),
  defineFilter(
    'shell -> text [never left]',
    'Quoted as one shell word',
    asEscapable,
    (_, text) => `'${text.split("'").join("'\\''")}'`,
  ),
  defineFilter('base64 -> text [never left]', 'Text or bytes encoded as Base64', asBinary, (_, binary) => btoa(binary)),
  defineFilter(
    'scalar | fromBase64 -> text',
    'The text that Base64 encodes',
    asTextAt(COST.escapedCharacter),
    fromBase64,
  ),
];
