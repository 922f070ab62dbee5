// @lazy
import type { TemplateError } from '../../errors/template-error.js';
import { forTrial } from '../../runtime/chance.js';
import type { Options } from '../../runtime/options.js';
import type { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import type { Settings } from '../../runtime/settings.js';
import { assignmentsIn } from '../../syntax/shell-grammar.js';
import { engineFor, signatureOf } from '../render.js';
import { lastError, parsePastErrors, resultOf, watchErrors, type Outcome, type Parsed } from '../check.js';
import { refuseCompiled } from '../compile.js';
import { rootScopeOf, startRun, walkWhole } from '../prepare.js';
import type { Program } from '../program.js';
import { resolveOptions } from '../settings.js';
import { tracedOf, type Traced } from '../trace/trace.js';
import { Trail } from '../trace/trail.js';
import { walk } from '../walker.js';
import { ErrorLog } from './error-log.js';
import { Guard } from './pool.js';
import { TaskWaiter } from './task-waiter.js';
import { Task } from './task.js';

/** Renders with a run that waits for promises. With `goesOn`, it does so past errors. */
async function walkLater(
  { template, syntaxErrors }: Parsed,
  run: Run,
  goesOn: boolean,
): Promise<Outcome & { scope: Scope }> {
  if (!goesOn && syntaxErrors[0]) throw syntaxErrors[0];
  const log = goesOn ? new ErrorLog() : undefined;
  const waiter = new TaskWaiter(run, assignmentsIn(template).length > 0, log);
  const { scheduler } = waiter;
  run.waiter = waiter;
  run.walk = (node, scope) => (node.kind === 'constant' ? walk(node, scope, run) : waiter.demand(node, scope));
  const scope = rootScopeOf(template, run);
  // This is attempted again and again, so it must do nothing but render.
  const root = new Task(undefined, undefined, undefined, () => walkWhole(template, run, scope));
  if (!log) return { result: await scheduler.complete(root), errors: [], scope };

  const spoilt = watchErrors(run, (error) => log.note(scheduler.current, error));
  const last: TemplateError[] = [];
  const result = await scheduler.complete(root).catch((thrown) => void last.push(lastError(thrown)));
  return { result, errors: [...syntaxErrors, ...log.errorsOf(root), ...last], spoilt, scope };
}

/** A promise may reject before the render has come to it. */
function startGuarded(settings: Settings, data: unknown): Run {
  for (const value of [data, settings.overrides]) new Guard().add(value);
  return startRun(settings, data);
}

export async function renderOnceLater(source: unknown, data: unknown, options: Options | undefined): Promise<unknown> {
  refuseCompiled(source, 'renderAsync');
  new Guard().add(data);
  const settings = resolveOptions(options);
  new Guard().add(settings.overrides);
  const parsed = settings.allErrors
    ? parsePastErrors(source, settings)
    : { template: engineFor(source, settings, signatureOf(options, settings)).template, syntaxErrors: [] };
  return resultOf(await walkLater(parsed, startRun(settings, data), settings.allErrors));
}

export async function renderLater(program: Program, data: unknown): Promise<unknown> {
  const { settings } = program;
  return resultOf(await walkLater(program, startGuarded(settings, data), settings.allErrors));
}

export async function traceLater(
  program: Program,
  data: unknown,
  trail = new Trail(program.settings.limits),
): Promise<Traced> {
  const run = startGuarded(program.settings, data);
  run.tracer = trail;
  const { scope, ...outcome } = await walkLater(program, run, run.settings.allErrors);
  return tracedOf(outcome, trail, scope, run);
}

export async function checkLater(program: Program, data: unknown): Promise<TemplateError[]> {
  return (await walkLater(program, startGuarded(forTrial(program.settings), data), true)).errors;
}
