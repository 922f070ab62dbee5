import type { Fault, FaultDetails } from './fault.js';
import { describePlace, locationOf, type Place } from './place.js';
import { TemplateError, type Span } from './template-error.js';

/** A placeholder: the span `start` to `end` of the template string `source`. */
export interface PlaceholderSite extends Span {
  readonly place: Place;
  readonly source: string;
  /** Whether `source` is the key of `place`, and not its value. */
  readonly inKey: boolean;
}

export type Site = PlaceholderSite | { readonly place: Place; readonly source?: undefined };

/** The root of a template that is found in the data. */
export interface DataRoot extends Place {
  /** The placeholder that has read it. */
  readonly reader: PlaceholderSite;
}

/** For a place in the data, the placeholder of a template that has led there. */
export function readerOf(place: Place): PlaceholderSite | undefined {
  for (let at: Place | undefined = place; at; at = at.parent) {
    const { reader } = at as Partial<DataRoot>;
    if (reader) return readerOf(reader.place) ?? reader;
  }
  return undefined;
}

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

/** How a render came to the place of an error. */
export interface Circumstances {
  /** The turns of the loops around it, as in `item 3 of users`. */
  readonly turns: string;
  /** The placeholders that called its function or included its template, innermost first. */
  readonly callers: readonly PlaceholderSite[];
}

/** What the layers above need to know of an error, and users do not. */
export interface ErrorDetails extends Circumstances, Pick<FaultDetails, 'inData' | 'follows' | 'limit'> {
  readonly site: Site;
}

const DIRECTLY: Circumstances = { turns: '', callers: [] };
const known = /* @__PURE__ */ new WeakMap<TemplateError, ErrorDetails>();

/** Absent for an error that a user made. */
export function detailsOf(error: TemplateError): ErrorDetails | undefined {
  return known.get(error);
}

/** Gives a fault its place. */
export function locate({ code, message, details }: Fault, site: Site, circumstances = DIRECTLY): TemplateError {
  const { turns } = circumstances;
  const lines = [`${message} at ${describePlace(site.place)}${turns && ` (${turns})`}`];
  let inString = {};
  if (site.source !== undefined) {
    const { start, end } = details.span ?? site;
    inString = { placeholder: textOf(site), span: { start, end }, inKey: site.inKey };
    lines.push(excerpt(site.source, { start, end }));
  }
  if (details.hint) lines.push(details.hint);
  const fields = { ...details, reason: message, location: locationOf(site.place), span: undefined, ...inString };
  const error = new TemplateError(code, lines.join('\n'), fields);
  known.set(error, { ...circumstances, site, inData: details.inData, follows: details.follows, limit: details.limit });
  return error;
}
