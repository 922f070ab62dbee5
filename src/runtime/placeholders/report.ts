import { toFault, type DataSpot, type Fault } from '../../errors/fault.js';
import { locate, readerOf, type Site } from '../../errors/locate.js';
import { clip, describePlace, documentOf } from '../../errors/place.js';
import type { Span, TemplateError } from '../../errors/template-error.js';
import { isObject } from '../../syntax/plain.js';
import { OMIT } from '../omit.js';
import type { Run } from '../run.js';
import { KEPT_TURN, outsideArrows, type Scope } from '../scope.js';
import { WAITING } from '../signals.js';

/** How many loops and calls around an error its message names. */
const MOST_TURNS = 5;

/** Gives what was thrown its place, and reports it. */
export function fail(thrown: unknown, site: Site, scope: Scope, run: Run): unknown {
  // The waiter knows, and takes no notice of the result.
  if (thrown === WAITING) return OMIT;
  if (isObject(thrown) && thrown === run.failures.escaping) throw thrown as Error;
  const fault = toFault(thrown, run.settings.limits);
  if (run.references.expanding.length > 0 && !isInFile(site)) {
    fault.details.inData ??= spotInData(site, fault.details.span);
    // An excerpt would quote the data, so the placeholder that read it takes the blame.
    fault.details.span = undefined;
    throw fault;
  }
  return run.failures.report(run, errorAt(fault, site, scope), site, outsideArrows(scope));
}

/** A placeholder in the data may lead back into a template's file, or include another. */
function isInFile({ place }: Site): boolean {
  return !readerOf(place) && documentOf(place) !== undefined;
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
  const callers = [];
  for (let turn: Scope | undefined = scope; turn; turn = turn.caller?.scope ?? turn.parent) {
    const { frame, caller, index } = turn;
    const reader = caller && readerOf(caller.at.place);
    if (caller) callers.push(reader ?? caller.at);
    // The loops and calls of a template in the data are data.
    if (turns.length >= MOST_TURNS || reader || (frame.header && readerOf(frame.header.place))) continue;
    if (caller && turn.parent) turns.push(`called at ${describePlace(caller.at.place)}`);
    else if (frame.subject && index !== KEPT_TURN) turns.push(`item ${index + 1} of ${clip(frame.subject)}`);
  }
  return locate(fault, site, { turns: turns.join(', '), callers });
}
