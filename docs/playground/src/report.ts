import type { Span } from '../../../src/errors/template-error.js';
import { Problem } from '../../../src/formats/problem.js';
import { CompiledDocument } from '../../../src/formats/template/compile.js';
import type { Variable } from '../../../src/index.js';
import type { Pair } from '../../../src/syntax/scanner.js';
import { languageIn } from './options.js';
import { print, type Printed } from './print.js';
import { read } from './read.js';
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

  const language = attempt(() => languageIn(read(state, 'options')));
  report.pairs = language && [...language.pairs];
  const template = attempt(() => read(state, 'template', report.pairs));
  const data = attempt(() => read(state, 'data'));
  if (!language || !template) return report;

  const document = template.document ?? { value: undefined, size: { values: 0, characters: 0 } };
  const compiled = new CompiledDocument(template, document, language);
  const values = data?.document?.value;
  const problems = compiled.syntaxProblems(values);
  if (problems.length === 0) report.variables = compiled.program.variables;
  const all = data ? problems.concat(compiled.check(values)) : problems;
  report.mistakes.unshift(...all.slice(0, MOST_LISTED).map(mistakeOf));
  report.unlisted = Math.max(0, all.length - MOST_LISTED);
  if (report.mistakes.length === 0) report.result = attempt(() => print(compiled.render(values), state.format));
  return report;
}

function mistakeOf({ message, details: { source, span, hint, error } }: Problem): Mistake {
  const input = INPUTS.find((name) => name === source?.name);
  const missing = error?.code === 'MISSING' ? error.path : undefined;
  return { message, hint, missing, at: input && span && { input, ...spanOf(span) } };
}

/** An outline is a span too, but one with all its children. */
function spanOf({ start, end }: Span): Span {
  return { start, end };
}
