import { Fault } from '../errors/fault.js';
import { charge } from '../runtime/limits.js';
import type { Run, RunFilter } from '../runtime/run.js';
import { toText } from '../runtime/text.js';

export const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Escaping makes text several times longer and is slow, so it is charged as values too. */
function escapable(run: Run, value: unknown): string {
  const text = toText(run, value);
  charge(run, text.length >> 2, text.length);
  return text;
}

function url(run: Run, value: unknown): string {
  const text = escapable(run, value);
  try {
    return encodeURIComponent(text);
  } catch {
    throw new Fault('TYPE', 'Expected text without a lone surrogate');
  }
}

export const escapes: Record<string, RunFilter> = {
  html: (run, value) => escapable(run, value).replace(/[&<>"']/g, (character) => ENTITIES[character]!),
  url,
  // `unescape` turns each %XX back into one character, which gives the bytes of UTF-8 without a Node API.
  base64: (run, value) => btoa(unescape(url(run, value))),
  shell: (run, value) => `'${escapable(run, value).split("'").join("'\\''")}'`,
};
