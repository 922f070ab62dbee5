import type { Span } from '../../../src/errors/template-error.js';
import { Locator, parseMessage } from '../../../src/formats/locator.js';
import { Problem } from '../../../src/formats/problem.js';
import { plainValueOf } from '../../../src/formats/spelling.js';
import { compile, TemplateError, type Variable } from '../../../src/index.js';
import type { Pair } from '../../../src/syntax/scanner.js';
import { optionsOf, pairsIn } from './options.js';
import { print, type Printed } from './print.js';
import { read, type File } from './read.js';
import { INPUTS, type Input, type State } from './state.js';

/** A list longer than this helps no one, and is slow to show. */
const MOST_LISTED = 100;

export interface Mistake {
  message: string;
  hint?: string;
  /** Where it is, if it is in one place. */
  at?: Span & { input: Input };
  /** The path, if it is about a missing value. */
  missing?: string;
}

/** All that the page shows about a state. A part is absent if a mistake kept it from being found. */
export interface Report {
  mistakes: Mistake[];
  /** How many more mistakes there are. */
  unlisted?: number;
  pairs?: Pair[];
  variables?: readonly Variable[];
  result?: Printed;
}

export function reportOn(state: State): Report {
  const report: Report = { mistakes: [] };
  /** Lets the other inputs be checked when one has a mistake. */
  function attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      report.mistakes.push(mistakeOf(thrown));
      return undefined;
    }
  }

  const options = attempt(() => optionsOf(read(state, 'options')));
  report.pairs = options && pairsIn(options);
  const template = attempt(() => read(state, 'template', report.pairs));
  const data = attempt(() => read(state, 'data'));
  if (!options || !template) return report;

  try {
    const compiled = compile(valueOf(template), options);
    report.variables = compiled.variables;
    if (!data) return report;
    const errors = compiled.check(valueOf(data));
    report.mistakes = locate(errors.slice(0, MOST_LISTED), template);
    report.unlisted = errors.length - report.mistakes.length;
    if (errors.length === 0) report.result = attempt(() => print(compiled(valueOf(data)), state.format));
  } catch (thrown) {
    if (!(thrown instanceof TemplateError)) throw thrown;
    report.mistakes.unshift(...locate([thrown], template));
  }
  return report;
}

function valueOf({ document }: File): unknown {
  return document && plainValueOf(document);
}

function mistakeOf({ message, details: { source, span, hint } }: Problem): Mistake {
  const input = INPUTS.find((name) => name === source?.name);
  return { message, hint, at: input && span && { input, ...spanOf(span) } };
}

/** An outline is a span too, but one with all its children. */
function spanOf({ start, end }: Span): Span {
  return { start, end };
}

function locate(errors: TemplateError[], template: File): Mistake[] {
  const locator = new Locator(template, template.document!);
  return errors.map((error) => ({
    ...mistakeOf(locator.problem(error)),
    hint: parseMessage(error).hints.join('\n'),
    missing: error.code === 'MISSING' ? error.path : undefined,
  }));
}
