import { Fault } from '../errors/fault.js';
import { detailsOf } from '../errors/locate.js';
import type { TemplateError } from '../errors/template-error.js';
import { charge } from '../runtime/budget.js';
import { forTrial } from '../runtime/chance.js';
import { OMIT } from '../runtime/omit.js';
import { errorAt } from '../runtime/placeholders/report.js';
import { callScope, follow } from '../runtime/references/locals.js';
import type { Run } from '../runtime/run.js';
import type { Scope } from '../runtime/scope.js';
import type { Settings } from '../runtime/settings.js';
import { once } from '../runtime/waiter.js';
import type { Call, Path } from '../syntax/expressions.js';
import type { Template } from '../syntax/nodes.js';
import type { Surroundings } from '../syntax/template-parser.js';
import { parsePastErrors, resultOf, walkPastErrors, type Parsed } from './check.js';
import { OneCallEngine } from './one-call-engine.js';
import { startRun } from './prepare.js';
import { variablesOf, type Variable } from '../analysis/variables.js';

/** A template that has been parsed once, with all that can be done with it. It keeps its syntax errors. */
export class Program implements Parsed {
  readonly template: Template;
  readonly syntaxErrors: readonly TemplateError[];
  private readonly engine: OneCallEngine;

  /**
   * `document` stands for the template's file, and `documentOf` finds it again from the place of an error or a value.
   * A template with `parameters` is one to include: `renderWithin` gives their values.
   */
  constructor(
    source: unknown,
    readonly settings: Settings,
    document?: unknown,
    surroundings?: Pick<Surroundings, 'parameters' | 'createUses'>,
  ) {
    const place = { parent: undefined, key: '', object: undefined, document };
    const { template, syntaxErrors } = parsePastErrors(source, settings, { ...surroundings, place });
    this.template = template;
    this.syntaxErrors = syntaxErrors;
    this.engine = new OneCallEngine(this.template);
  }

  get variables(): Variable[] {
    return variablesOf(this);
  }

  render(data: unknown): unknown {
    if (this.settings.allErrors) return resultOf(walkPastErrors(this, startRun(this.settings, data)));
    this.assertParsed();
    return this.engine.render(data, this.settings);
  }

  /** Renders it for a call in another render, with that one's data, options and limits. It may give `OMIT`. */
  renderWithin(run: Run, values: unknown[], call: Call, scope: Scope): unknown {
    const callee = call.target as Path;
    const at = callee.placeholder;
    const { root, frame } = this.template;
    charge(run, frame.cost.values, frame.cost.characters);
    const inner = once(run, () => callScope(undefined, frame, values, { node: call, at, scope }, run));
    for (const error of this.syntaxErrors) run.failures.report(run, calledFrom(inner, error), at, scope);
    if (this.syntaxErrors.length > 0) return OMIT;
    run.tracer?.entered(call, scope, inner);
    return follow(callee, root, inner, run);
  }

  /** The syntax errors, and then every error that the rest of the template meets with this data. */
  check(data: unknown): TemplateError[] {
    return walkPastErrors(this, startRun(forTrial(this.settings), data)).errors;
  }

  assertParsed(): void {
    if (this.syntaxErrors[0]) throw this.syntaxErrors[0];
  }
}

/** An error of the parser, with the calls that have led to its template. */
function calledFrom(scope: Scope, error: TemplateError): TemplateError {
  const { code, reason, hint, span, path } = error;
  const { site, limit } = detailsOf(error)!;
  const cause = 'cause' in error && { cause: error.cause };
  return errorAt(new Fault(code, reason, { hint, span, path, limit, ...cause }), site, scope);
}
