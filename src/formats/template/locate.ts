import type { DataSpot } from '../../errors/fault.js';
import { detailsOf, type Site } from '../../errors/locate.js';
import { clip, describePath, describePlace, documentOf, locationOf, type Place } from '../../errors/place.js';
import type { Span, TemplateError } from '../../errors/template-error.js';
import { limitFlagHint } from '../limits.js';
import { outlineAt, spanIn } from '../outline.js';
import { Problem, type Details, type Spot } from '../problem.js';
import type { Outline } from '../reading.js';
import type { Home } from './language.js';

const LONGEST_CAUSE = 1000;

export function homeOf(place: Place): Home {
  return documentOf(place) as Home;
}

/** Where a value of a template stands in its file. */
export function outlineOf(place: Place): Outline {
  return outlineAt(homeOf(place).document.outline!, locationOf(place));
}

/** Where a site stands in its file: the part `span` of its string, or else its whole entry. */
export function spotOf(site: Site, span?: Span): Spot {
  const { source, format } = homeOf(site.place).file;
  const outline = outlineOf(site.place);
  if (site.source === undefined) return { source, span: outline.key ?? outline };
  const { start, end } = span ?? site;
  if (format === 'text') return { source, span: { start, end } };
  return { source, span: spanIn(source, site.inKey ? (outline.key ?? outline) : outline, site.source, { start, end }) };
}

/** Text for a part of a site's string, as the file must spell it there. */
export function writtenAt(site: Site, text: string): string {
  const { source, format } = homeOf(site.place).file;
  if (site.source === undefined || format === 'text') return text;
  const outline = outlineOf(site.place);
  const style = source.text[(site.inKey ? (outline.key ?? outline) : outline).start];
  if (style === '"') return JSON.stringify(text).slice(1, -1);
  if (style === "'") return text.replaceAll("'", "''");
  // Unquoted, a mark such as & before the whole string would mean something to YAML.
  return style !== '|' && style !== '>' && text.endsWith(site.source) ? JSON.stringify(text) : text;
}

/** Gives an error its place in a file. `repeats` says how often it was met; `home` serves one that a user's function made. */
export function problemOf(
  error: TemplateError,
  home: Home,
  repeats: string,
  placeInData: (spot: DataSpot) => Details | undefined,
): Problem {
  const details = detailsOf(error);
  if (!details || !documentOf(details.site.place)) {
    return new Problem(error.reason, { source: home.file.source, hint: error.hint, error });
  }
  const { site, turns, limit, inData } = details;
  const spot = spotOf(site, error.span);
  // The calls of local functions are named among the turns.
  const callers = details.callers.filter((caller, index, all) => isInOtherFile(caller, all[index - 1] ?? site));
  const spots = [spot, ...callers.map((caller) => spotOf(caller))];
  if (error.cause instanceof Problem) return withCallers(error.cause, spots);

  const circumstances = [turns, repeats].filter(Boolean).join('; ');
  const describe = (place: string | false): string =>
    error.reason + (place ? ` at ${place}` : '') + (circumstances && ` (${circumstances})`);
  const advice = { hint: error.hint, flagHint: limit ? limitFlagHint(limit, 'template') : describeCause(error), error };
  const inItsData = inData && !limit ? placeInData(inData) : undefined;
  if (inData && inItsData) {
    // A key with a placeholder is text of the data, and no name.
    const path = describePath(inData.inKey ? inData.keys.slice(0, -1) : inData.keys);
    return new Problem(describe(path), { ...advice, ...inItsData, callers: spots });
  }
  const message = describe(site.place.parent !== undefined && describePlace(site.place));
  return new Problem(message, { ...advice, ...spot, placeholder: error.placeholder, callers: spots.slice(1) });
}

function isInOtherFile(caller: Site, called: Site): boolean {
  return homeOf(caller.place) !== homeOf(called.place);
}

/** A program can look at the cause of an error. A terminal has only what is printed. */
function describeCause(error: TemplateError): string | undefined {
  if (!('cause' in error)) return undefined;
  const { message = error.cause } = Object(error.cause) as { message?: unknown };
  return typeof message === 'string' ? `It said: ${clip(message, LONGEST_CAUSE)}` : 'It gave no message.';
}

/** A problem with a file that a placeholder has named. One that has no place of its own takes the placeholder's. */
export function withCallers({ message, details }: Problem, callers: Spot[]): Problem {
  if (details.source || details.place) return new Problem(message, { ...details, callers });
  return new Problem(message, { ...details, ...callers[0], callers: callers.slice(1) });
}
