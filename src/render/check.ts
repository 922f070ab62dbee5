import { consequence } from '../errors/fault.js';
import { detailsOf } from '../errors/locate.js';
import type { Place } from '../errors/place.js';
import { TemplateError } from '../errors/template-error.js';
import { OMIT } from '../runtime/omit.js';
import { throwPast, type Run } from '../runtime/run.js';
import type { Scope } from '../runtime/scope.js';
import { COST } from '../syntax/costs.js';
import type { Computed, Template } from '../syntax/nodes.js';
import { enter } from './output.js';
import { walkWhole } from './prepare.js';

const ERROR_COST = { values: COST.survivedError, characters: 0 };

function isKey(node: Computed): boolean {
  const parts = node.kind === 'text' ? node.parts : [node];
  return parts.some((part) => typeof part !== 'string' && part.kind === 'placeholder' && part.inKey);
}

/** Has a run go on past each error, and gives the list that they are added to. One that only follows from another is left out. */
export function watchErrors(run: Run): TemplateError[] {
  const errors: TemplateError[] = [];
  const failed = new WeakMap<Scope, Set<Place>>();

  run.failures.report = (_, error, site, scope) => {
    if (!(error instanceof TemplateError) || error.code === 'LIMIT') throwPast(run, error);
    // A key that has lost a part to an error may collide for that reason alone.
    const follows = error.code === 'DUPLICATE_KEY' ? failed.get(scope)?.has(site.place) : detailsOf(error)?.follows;
    if (!follows) errors.push(error);
    enter(ERROR_COST, 1, site, scope, run);
    let place: Place | undefined = site.place;
    for (let turn: Scope | undefined = scope; turn; turn = turn.parent) {
      const places = failed.get(turn) ?? new Set();
      failed.set(turn, places);
      // The places above the header of a loop belong to the scope around it.
      const top: Place | undefined = turn.frame.header?.place.parent;
      for (; place && place !== top; place = place.parent) places.add(place);
    }
    return OMIT;
  };

  // Only self-references come through here. They try every computed key on their way, so those spoil nothing.
  const { walk } = run;
  run.walk = (node, scope) => {
    const value = walk(node, scope, run);
    const spoilt = node.kind !== 'constant' && failed.get(scope)?.has(node.place) && !isKey(node);
    if (spoilt) throw consequence();
    return value;
  };

  return errors;
}

/** What has ended a check. */
export function lastError(thrown: unknown): TemplateError {
  if (thrown instanceof TemplateError) return thrown;
  throw thrown;
}

export function collectErrors(template: Template, run: Run): TemplateError[] {
  const errors = watchErrors(run);
  try {
    walkWhole(template, run);
  } catch (thrown) {
    errors.push(lastError(thrown));
  }
  return errors;
}
