import { TemplateError, type Span } from '../../../src/errors/template-error.js';
import { overlap, Problem } from '../../../src/formats/problem.js';
import { compileFile, variablesOf } from '../../../src/formats/template/compile.js';
import type { Variable } from '../../../src/index.js';
import type { Pair } from '../../../src/syntax/scanner.js';
import { findingsIn } from './assist.js';
import { linksIn, type Link } from './links.js';
import { languageIn } from './options.js';
import { print, type Printed } from './print.js';
import { dataOf, read, unlessProblem, type File } from './read.js';
import { INPUTS, type Input, type State } from './state.js';

/** A list longer than this helps no one, and is slow to show. */
const MOST_LISTED = 100;
/** Tracing a longer result would hold up typing. */
const LONGEST_LINKED = 100_000;

export interface Mistake {
  message: string;
  hint?: string;
  /** Where it is, if it is in one place. */
  at?: Span & { input: Input };
  /** The path, if it is about a missing value. */
  missing?: string;
  isWarning?: boolean;
}

export interface Result extends Printed {
  /** Absent for a very long result. */
  links?: Link[];
}

/** All that the page shows about a state. A part is absent if a mistake kept it from being found. */
export interface Report {
  mistakes: Mistake[];
  /** How many more mistakes there are. */
  unlisted?: number;
  pairs?: Pair[];
  variables?: readonly Variable[];
  result?: Result;
}

export function reportOn(state: State): Report {
  const report: Report = { mistakes: [] };
  /** Lets the other inputs be checked when one has a mistake. */
  const attempt = <Value>(work: () => Value): Value | undefined =>
    unlessProblem(work, (problem) => report.mistakes.push(mistakeOf(problem)));

  const language = attempt(() => languageIn(read(state, 'options')));
  report.pairs = language && [...language.pairs];
  const template = attempt(() => read(state, 'template', report.pairs));
  const dataFile = attempt(() => read(state, 'data'));
  const data = dataFile && attempt(() => ({ file: dataFile, value: dataOf(dataFile) }));
  if (!language || !template) return report;

  const documents = compileFile(template, language);
  const problems = documents.flatMap((document) => document.syntaxProblems(data?.value));
  if (problems.length === 0) report.variables = variablesOf(documents);
  const all = data ? problems.concat(documents.flatMap((document) => document.check(data.value))) : problems;
  const canRender = data && all.length + report.mistakes.length === 0;
  // What the render has met itself stands once.
  const met = all.slice(0, MOST_LISTED);
  const found = findingsIn(documents, data?.value).filter(
    ({ details }) => !met.some((one) => overlap(one.details, details)),
  );
  report.mistakes.unshift(...[...met, ...found].slice(0, MOST_LISTED).map(mistakeOf));
  report.unlisted = Math.max(0, all.length + found.length - MOST_LISTED);
  if (!canRender) return report;

  report.result = attempt(() => {
    const results = documents.map((document) => document.render(data.value));
    const printed = print(results, state.format, template.bareKeys);
    return (printed.text.length <= LONGEST_LINKED && linkedResult(state, template, data.file)) || printed;
  });
  return report;
}

/** This renders again and reads the printed text back. If either fails, the result shows without links. */
function linkedResult(state: State, template: File, data: File): Result | undefined {
  // The options are read afresh, so that a seeded sequence starts again.
  const documents = compileFile(template, languageIn(read(state, 'options')));
  const values = dataOf(data);
  try {
    const traces = documents.map((document) => document.trace(values)).filter(({ result }) => result !== undefined);
    const [results, origins] = [traces.map(({ result }) => result), traces.map(({ origin }) => origin)];
    const printed = print(results, state.format, template.bareKeys);
    return { ...printed, links: linksIn(printed.text, state.format, origins, data) };
  } catch (thrown) {
    if (thrown instanceof Problem || thrown instanceof TemplateError) return undefined;
    throw thrown;
  }
}

function mistakeOf({ message, details: { source, span, hint, error, finding } }: Problem): Mistake {
  const input = INPUTS.find((name) => name === source?.name);
  const missing = error?.code === 'MISSING' ? error.path : undefined;
  return {
    message,
    hint,
    missing,
    isWarning: finding?.severity === 'warning',
    at: input && span && { input, start: span.start, end: span.end },
  };
}
