import { rootScopeOf, startRun, walkWhole } from '../prepare.js';
import type { Program } from '../program.js';
import { originOf, type Origin } from './origin.js';
import { Trail } from './trail.js';

export interface Traced {
  result: unknown;
  origin: Origin;
}

/** Renders with the walker, and tells where each value came from. */
export function traceRender(program: Program, data: unknown): Traced {
  program.assertParsed();
  const { template, settings } = program;
  const run = startRun(settings, data);
  const trail = new Trail();
  run.tracer = trail;
  const scope = rootScopeOf(template, run);
  const result = walkWhole(template, run, scope);
  return { result, origin: originOf({ node: template.root, scope }, trail) };
}
