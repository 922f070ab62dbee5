import { Fault } from '../errors/fault.js';
import { chargeEach, chargeText } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { toText } from '../runtime/values/text.js';
import { COST } from '../syntax/costs.js';

export const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

function asEscapable(run: Run, value: unknown): string {
  const text = toText(run, value);
  chargeEach(run, text.length, COST.escapedCharacter);
  return chargeText(run, text);
}

function url(_: Run, text: string): string {
  try {
    return encodeURIComponent(text);
  } catch {
    throw new Fault('TYPE', 'Expected text without a lone surrogate');
  }
}

export const ESCAPE_FILTERS = [
  defineFilter('html', 'Escaped for HTML', asEscapable, (_, text) =>
    text.replace(/[&<>"']/g, (mark) => ENTITIES[mark]!),
  ),
  defineFilter('url', 'Escaped as one part of a URL', asEscapable, url),
  // `unescape` turns each %XX back into one character, which gives the bytes of UTF-8 without a Node API.
  defineFilter('base64', 'Encoded as Base64', asEscapable, (run, text) => btoa(unescape(url(run, text)))),
  defineFilter('shell', 'Quoted as one shell word', asEscapable, (_, text) => `'${text.split("'").join("'\\''")}'`),
];
