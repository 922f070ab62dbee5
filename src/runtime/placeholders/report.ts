import { toFault, type Fault } from '../../errors/fault.js';
import { locate, textOf, type Site } from '../../errors/locate.js';
import { clip } from '../../errors/place.js';
import type { TemplateError } from '../../errors/template-error.js';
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
    // An excerpt would quote the data, so the placeholder that read it takes the blame.
    fault.details.span = undefined;
    throw fault;
  }
  return run.failures.report(run, errorAt(fault, site, scope), site, scope);
}

export function errorAt(fault: Fault, site: Site, scope: Scope): TemplateError {
  const turns = [];
  for (let turn: Scope | undefined = scope; turn && turns.length < MOST_TURNS; turn = turn.parent) {
    const { header } = turn.frame;
    if (header && turn.index !== KEPT_TURN)
      turns.push(`item ${turn.index + 1} of ${clip(textOf(header, header.expression))}`);
  }
  return locate(fault, site, turns.length > 0 ? ` (${turns.join(', ')})` : '');
}
