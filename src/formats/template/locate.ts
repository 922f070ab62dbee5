import { detailsOf, type Site } from '../../errors/locate.js';
import { describePlace, documentOf, locationOf, type Place } from '../../errors/place.js';
import type { Span, TemplateError } from '../../errors/template-error.js';
import { limitFlagHint } from '../limits.js';
import { outlineAt, spanIn } from '../outline.js';
import { Problem, type Spot } from '../problem.js';
import type { Document, Outline } from '../reading.js';
import type { TemplateFile } from './file.js';

/** The document that a place of a template stands in. */
export interface Home {
  readonly file: TemplateFile;
  readonly document: Document;
}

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

/** Gives an error its place in a file. `count` is how often it was met; `home` serves one that a user's function made. */
export function problemOf(error: TemplateError, home: Home, count = 1): Problem {
  const details = detailsOf(error);
  if (!details || !documentOf(details.site.place)) {
    return new Problem(error.message.split('\n', 1)[0]!, { source: home.file.source, hint: error.hint, error });
  }
  const { site, turns, callers, limit } = details;
  const place = site.place.parent ? ` at ${describePlace(site.place)}` : '';
  const circumstances = [turns, count > 1 && `${count} times in all`].filter(Boolean).join('; ');
  return new Problem(error.reason + place + (circumstances && ` (${circumstances})`), {
    ...spotOf(site, error.span),
    hint: error.hint,
    flagHint: limit && limitFlagHint(limit, 'template'),
    placeholder: error.placeholder,
    callers: callers.map((caller) => spotOf(caller)),
    error,
  });
}
