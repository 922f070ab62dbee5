// @lazy
import type { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import { walkPastErrors, type Outcome } from '../check.js';
import { rootScopeOf, startRun, walkWhole } from '../prepare.js';
import type { Program } from '../program.js';
import { originOf, overridden, type Origin } from './origin.js';
import { Reads } from './reads.js';
import { Trail } from './trail.js';

export interface Traced extends Partial<Outcome> {
  result: unknown;
  origin: Origin;
}

/** Renders with the walker, and tells where each value came from. Under `allErrors` it gives the errors, and throws none. */
export function traceRender(program: Program, data: unknown, trail = new Trail(program.settings.limits)): Traced {
  const { template, settings } = program;
  const run = startRun(settings, data);
  run.tracer = trail;
  const scope = rootScopeOf(template, run);
  if (settings.allErrors) return tracedOf(walkPastErrors(program, run, scope), trail, scope, run);
  program.assertParsed();
  return tracedOf({ result: walkWhole(template, run, scope), errors: [] }, trail, scope, run);
}

export function tracedOf(outcome: Outcome, trail: Trail, scope: Scope, run: Run): Traced {
  // Working out what was read has a budget of its own, so that a template that just fits the limits gets exact answers too.
  const later = startRun(run.settings, run.data);
  later.overlay = run.overlay;
  const origin = originOf({ node: scope.frame.template.root, scope }, trail, new Reads(trail, later));
  return { ...outcome, origin: run.overlay ? overridden(origin, outcome.result, run.overlay.overrides) : origin };
}
