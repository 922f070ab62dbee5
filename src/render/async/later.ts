// @lazy
import type { TemplateError } from '../../errors/template-error.js';
import { forTrial } from '../../runtime/chance.js';
import type { Options } from '../../runtime/options.js';
import type { Run } from '../../runtime/run.js';
import type { Settings } from '../../runtime/settings.js';
import type { Template } from '../../syntax/nodes.js';
import { assignmentsIn } from '../../syntax/shell-grammar.js';
import { engineFor } from '../cache.js';
import { lastError, watchErrors } from '../check.js';
import { refuseCompiled } from '../compile.js';
import { rootScopeOf, startRun, walkWhole } from '../prepare.js';
import type { Program } from '../program.js';
import { signatureOf } from '../render.js';
import { resolveOptions } from '../settings.js';
import { tracedOf, type Traced } from '../trace/trace.js';
import { Trail } from '../trace/trail.js';
import { walk } from '../walker.js';
import { Guard } from './guard.js';
import { TaskWaiter } from './task-waiter.js';

/**
 * Makes a run one that waits for promises, and gives the function that does its `work`. That is attempted again and
 * again, so it must do nothing but render.
 */
function waitingIn(run: Run, template: Template, haltsOnRejection: boolean): (work: () => unknown) => Promise<unknown> {
  const waiter = new TaskWaiter(run, assignmentsIn(template).length > 0, haltsOnRejection);
  run.waiter = waiter;
  run.walk = (node, scope) => (node.kind === 'constant' ? walk(node, scope, run) : waiter.demand(node, scope));
  return (work) => waiter.scheduler.complete(work);
}

function walkLater(template: Template, settings: Settings, data: unknown): Promise<unknown> {
  const run = startRun(settings, data);
  const complete = waitingIn(run, template, true);
  const scope = rootScopeOf(template, run);
  return complete(() => walkWhole(template, run, scope));
}

export async function renderOnceLater(source: unknown, data: unknown, options: Options | undefined): Promise<unknown> {
  refuseCompiled(source, 'renderAsync');
  new Guard().add(data);
  const settings = resolveOptions(options);
  return walkLater(engineFor(source, settings, signatureOf(options, settings)).template, settings, data);
}

export async function renderLater(program: Program, data: unknown): Promise<unknown> {
  new Guard().add(data);
  program.assertParsed();
  return walkLater(program.template, program.settings, data);
}

export async function traceLater(program: Program, data: unknown, trail = new Trail()): Promise<Traced> {
  new Guard().add(data);
  program.assertParsed();
  const { template, settings } = program;
  const run = startRun(settings, data);
  const complete = waitingIn(run, template, true);
  const scope = rootScopeOf(template, run);
  run.tracer = trail;
  return tracedOf(await complete(() => walkWhole(template, run, scope)), trail, scope, run);
}

/** As `Program.check`, but the errors come in the order in which they were met. */
export async function checkLater(
  { template, settings, syntaxErrors }: Program,
  data: unknown,
): Promise<TemplateError[]> {
  new Guard().add(data);
  const run = startRun(forTrial(settings), data);
  const complete = waitingIn(run, template, false);
  const scope = rootScopeOf(template, run);
  const errors = watchErrors(run);
  await complete(() => walkWhole(template, run, scope)).catch((thrown) => errors.push(lastError(thrown)));
  // An object meets its own errors at each attempt.
  return [...syntaxErrors, ...new Map(errors.map((error) => [error.message, error])).values()];
}
