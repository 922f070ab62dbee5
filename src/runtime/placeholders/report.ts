import { toFault, type DataSpot, type Fault } from '../../errors/fault.js';
import { locate, textOf, type Site } from '../../errors/locate.js';
import { clip } from '../../errors/place.js';
import type { Span, TemplateError } from '../../errors/template-error.js';
import { isObject } from '../../syntax/plain.js';
import type { Run } from '../run.js';
import { KEPT_TURN, type Scope } from '../scope.js';

/** How many loops around an error its message names. */
const MOST_TURNS = 5;

/** Gives what was thrown its place, and reports it. */
export function fail(thrown: unknown, site: Site, scope: Scope, run: Run): unknown {
  if (isObject(thrown) && thrown === run.failures.escaping) throw thrown as Error;
  const fault = toFault(thrown, run.settings.limits);
  if (run.references.expanding.length > 0) {
    fault.details.inData ??= spotInData(site, fault.details.span);
    // An excerpt would quote the data, so the placeholder that read it takes the blame.
    fault.details.span = undefined;
    throw fault;
  }
  return run.failures.report(run, errorAt(fault, site, scope), site, scope);
}

/** The root of a template that is found in the data has the keys of its place there as its document. */
export function spotInData(site: Site, span: Span | undefined): DataSpot {
  const keys = [];
  let { place } = site;
  for (; place.parent && !place.document; place = place.parent) keys.unshift(place.key);
  keys.unshift(...((place.document as string[] | undefined) ?? []));
  if (site.source === undefined) return { keys, span: undefined, inKey: false };
  const { start, end } = span ?? site;
  return { keys, span: { start, end }, inKey: site.inKey };
}

export function errorAt(fault: Fault, site: Site, scope: Scope): TemplateError {
  const turns = [];
  for (let turn: Scope | undefined = scope; turn && turns.length < MOST_TURNS; turn = turn.parent) {
    const { header } = turn.frame;
    if (header && turn.index !== KEPT_TURN)
      turns.push(`item ${turn.index + 1} of ${clip(textOf(header, header.expression))}`);
  }
  return locate(fault, site, { turns: turns.join(', '), callers: [] });
}
