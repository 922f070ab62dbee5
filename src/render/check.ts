// @lazy rare
// Going on past errors, for `check` and the option `allErrors`.
import { consequence } from '../errors/fault.js';
import { detailsOf } from '../errors/locate.js';
import type { Place } from '../errors/place.js';
import { TemplateError, withErrors } from '../errors/template-error.js';
import { OMIT } from '../runtime/omit.js';
import { throwPast, type Run } from '../runtime/run.js';
import type { Scope } from '../runtime/scope.js';
import type { Settings } from '../runtime/settings.js';
import { COST } from '../syntax/costs.js';
import type { Computed, Template } from '../syntax/nodes.js';
import type { Surroundings } from '../syntax/template-parser.js';
import { enter } from './output.js';
import { prepare, rootScopeOf, walkWhole } from './prepare.js';

const ERROR_COST = { values: COST.survivedError, characters: 0 };

/** A template, of which the parts that do not parse are left out. */
export interface Parsed {
  readonly template: Template;
  readonly syntaxErrors: readonly TemplateError[];
}

/** How a render has ended. */
export interface Outcome {
  /** It lacks what has failed. */
  readonly result: unknown;
  /** The syntax errors come first. */
  readonly errors: TemplateError[];
  /** Present if the render went on past errors: the places at which, or inside which, something has failed. */
  readonly spoilt?: ReadonlySet<Place>;
}

/** What has failed in one scope. */
interface Failed {
  readonly places: Set<Place>;
  /** For a key that was taken, that error. One that has lost a part has none: it may collide for that reason alone. */
  readonly keys: Map<Place, TemplateError | undefined>;
}

export function parsePastErrors(source: unknown, settings: Settings, surroundings?: Surroundings): Parsed {
  const errors: TemplateError[] = [];
  try {
    return { template: prepare(source, settings, { ...surroundings, errors }), syntaxErrors: errors };
  } catch (thrown) {
    // A limit or a circle has ended the parse, so there is nothing left to check.
    errors.push(lastError(thrown));
    return { template: prepare(undefined, settings), syntaxErrors: errors };
  }
}

export function walkPastErrors(
  { template, syntaxErrors }: Parsed,
  run: Run,
  scope = rootScopeOf(template, run),
): Outcome {
  const errors = new Set(syntaxErrors);
  const spoilt = watchErrors(run, (error) => errors.add(error));
  let result;
  try {
    result = walkWhole(template, run, scope);
  } catch (thrown) {
    errors.add(lastError(thrown));
  }
  return { result, errors: [...errors], spoilt };
}

/** The result, if there was no error. */
export function resultOf({ result, errors }: Outcome): unknown {
  if (errors.length > 0) throw withErrors(errors);
  return result;
}

/** What has ended a check. */
export function lastError(thrown: unknown): TemplateError {
  if (thrown instanceof TemplateError) return thrown;
  throw thrown;
}

/**
 * Has a run go on past each error, and gives the places that they spoil. `note` is told of each error, unless that only
 * follows from another. It may be told of the same one again.
 */
export function watchErrors(run: Run, note: (error: TemplateError) => void): ReadonlySet<Place> {
  const spoilt = new Set<Place>();
  const failures = new WeakMap<Scope, Failed>();
  const failedIn = (scope: Scope): Failed =>
    failures.get(scope) ?? failures.set(scope, { places: new Set(), keys: new Map() }).get(scope)!;

  run.failures.report = (_, error, site, scope) => {
    if (!(error instanceof TemplateError) || error.code === 'LIMIT') throwPast(run, error);
    const isCollision = error.code === 'DUPLICATE_KEY' && error.inKey;
    const { keys } = failedIn(scope);
    if (error.inKey && !keys.has(site.place)) keys.set(site.place, isCollision ? error : undefined);
    const news = isCollision ? keys.get(site.place) : !detailsOf(error)?.follows && error;
    if (news) note(news);
    enter(ERROR_COST, 1, site, scope, run);
    // The value under a key that is taken is sound.
    let place: Place | undefined = isCollision ? site.place.parent : site.place;
    for (let turn: Scope | undefined = scope; turn; turn = turn.parent) {
      const { places } = failedIn(turn);
      // The places above the header of a loop belong to the scope around it.
      const top: Place | undefined = turn.frame.header?.place.parent;
      for (; place && place !== top; place = place.parent) {
        places.add(place);
        spoilt.add(place);
      }
    }
    return OMIT;
  };

  // Only self-references come through here. They try every computed key on their way, so those spoil nothing.
  const { walk } = run;
  run.walk = (node, scope) => {
    const value = walk(node, scope, run);
    if (node.kind !== 'constant' && failures.get(scope)?.places.has(node.place) && !isKey(node)) throw consequence();
    return value;
  };

  return spoilt;
}

function isKey(node: Computed): boolean {
  const parts = node.kind === 'text' ? node.parts : [node];
  return parts.some((part) => typeof part !== 'string' && part.kind === 'placeholder' && part.inKey);
}
