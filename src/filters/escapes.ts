import { Fault } from '../errors/fault.js';
import { chargeEach, chargeText } from '../runtime/budget.js';
import { defineFilter } from '../runtime/built-in.js';
import type { Run } from '../runtime/run.js';
import { toText } from '../runtime/values/text.js';
import { COST } from '../syntax/costs.js';

export const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export function asEscapable(run: Run, value: unknown): string {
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
];
