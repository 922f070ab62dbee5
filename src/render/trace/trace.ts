// @lazy
import type { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import { rootScopeOf, startRun, walkWhole } from '../prepare.js';
import type { Program } from '../program.js';
import { originOf, type Origin } from './origin.js';
import { Reads } from './reads.js';
import { Trail } from './trail.js';

export interface Traced {
  result: unknown;
  origin: Origin;
}

/** Renders with the walker, and tells where each value came from. */
export function traceRender(program: Program, data: unknown, trail = new Trail()): Traced {
  program.assertParsed();
  const { template, settings } = program;
  const run = startRun(settings, data);
  run.tracer = trail;
  const scope = rootScopeOf(template, run);
  return tracedOf(walkWhole(template, run, scope), trail, scope, run);
}

export function tracedOf(result: unknown, trail: Trail, scope: Scope, run: Run): Traced {
  // Working out what was read has a budget of its own, so that a template that just fits the limits gets exact answers too.
  const reads = new Reads(trail, startRun(run.settings, run.data));
  return { result, origin: originOf({ node: scope.frame.template.root, scope }, trail, reads) };
}
