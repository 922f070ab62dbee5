import type { Fault, Span } from './fault.js';
import { describePlace, locationOf, type Place } from './place.js';
import { TemplateError } from './template-error.js';

/** A placeholder: the span `start` to `end` of the template string `source`. */
export interface PlaceholderSite extends Span {
  readonly place: Place;
  readonly source: string;
}

export type Site = PlaceholderSite | { readonly place: Place; readonly source?: undefined };

export function textOf(site: PlaceholderSite, span: Span = site): string {
  return site.source.slice(span.start, span.end);
}

const SHOWN_BEFORE = 50;
const SHOWN_AFTER = 70;

/** The line that holds the span, cut to a readable width, over a line of carets. */
function excerpt(source: string, { start, end }: Span): string {
  const before = source.slice(Math.max(0, start - SHOWN_BEFORE), start).replace(/^.*[\r\n]/s, '');
  const after = source.slice(start, start + SHOWN_AFTER).replace(/[\r\n].*/s, '');
  const carets = '^'.repeat(Math.max(1, Math.min(end - start, after.length)));
  return `  ${(before + after).replace(/\p{Cc}/gu, ' ')}\n  ${' '.repeat(before.length)}${carets}`;
}

/** What an error says before its place and its excerpt. */
export function reasonOf({ message }: TemplateError): string {
  return message.split(' at ')[0]!;
}

/** Gives a fault its place. `context` follows the place in the message, as in ` (item 3 of users)`. */
export function locate({ code, message, details }: Fault, site: Site, context = ''): TemplateError {
  const lines = [`${message} at ${describePlace(site.place)}${context}`];
  let placeholder;
  if (site.source !== undefined) {
    placeholder = textOf(site);
    lines.push(excerpt(site.source, details.span ?? site));
  }
  if (details.hint) lines.push(details.hint);
  return new TemplateError(code, lines.join('\n'), { ...details, location: locationOf(site.place), placeholder });
}
