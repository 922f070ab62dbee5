import type { Limits } from '../../errors/fault.js';
import { detailsOf } from '../../errors/locate.js';
import { TemplateError } from '../../errors/template-error.js';
import { checkLater, renderLater, traceLater } from '../../render/async/later.js';
import { Program } from '../../render/program.js';
import { traceRender, type Traced } from '../../render/trace/trace.js';
import type { Trail } from '../../render/trace/trail.js';
import type { Variable } from '../../analysis/variables.js';
import type { Problem } from '../problem.js';
import type { Document } from '../reading.js';
import type { TemplateFile } from './file.js';
import { adviseOnDelimiters, isWorkflow, workflowGrammar } from './foreign.js';
import type { Home, Language } from './language.js';
import { problemOf } from './locate.js';
import { allowanceOf, usesOf, type Allowance } from './used.js';

/** Up to this many documents have the whole of the limits each. More share that much between them. */
const FULL_SHARES = 4;

/** How a document comes to be rendered within another. */
export interface Inclusion {
  holder: Home;
  /** The local names that it is given. */
  parameters: readonly string[];
}

/** One document of a template file, parsed once. Its errors are problems that point into the file. */
export class CompiledDocument implements Home {
  readonly program: Program;
  readonly isOfWorkflow: boolean;
  /** What the files that it uses may still add to it. */
  readonly allowance: Allowance;

  constructor(
    readonly file: TemplateFile,
    readonly document: Document,
    readonly language: Language,
    inclusion?: Inclusion,
  ) {
    const { settings } = language;
    const limits = shareOf(settings.limits, document, file.documents.length);
    this.isOfWorkflow = inclusion?.holder.isOfWorkflow === true || isWorkflow(document.value);
    const grammar = this.isOfWorkflow ? workflowGrammar(language) : settings.grammar;
    this.allowance = allowanceOf(inclusion ?? language, settings.limits);
    const surroundings = { parameters: inclusion?.parameters, createUses: usesOf(language, this.allowance) };
    this.program = new Program(document.value, { ...settings, limits, grammar }, this, surroundings);
  }

  /** The value, with its spellings and tags; `undefined` if the document is omitted. Under `allErrors`, its problems are added to `kept`. */
  render(data: unknown, kept?: Problem[]): unknown {
    try {
      return this.program.render(data);
    } catch (thrown) {
      return this.keep(thrown, data, kept);
    }
  }

  /** Renders, and tells where each value came from. */
  trace(data: unknown, trail?: Trail): Traced {
    try {
      return traceRender(this.program, data, trail);
    } catch (thrown) {
      throw this.placed(thrown, data);
    }
  }

  /** `data` only serves the advice. */
  syntaxProblems(data?: unknown): Problem[] {
    return this.program.syntaxErrors.map((error) => this.problem(error, data));
  }

  /** What a render with this data would meet, but for syntax errors. A mistake in a loop stands once. */
  check(data: unknown): Problem[] {
    return this.problemsOf(this.program.check(data), data);
  }

  /** `render`, `trace` and `check`, for data and functions that give promises. */
  renderLater(data: unknown, kept?: Problem[]): Promise<unknown> {
    return renderLater(this.program, data).catch((thrown) => this.keep(thrown, data, kept));
  }

  traceLater(data: unknown, trail?: Trail): Promise<Traced> {
    return traceLater(this.program, data, trail).catch((thrown: unknown) => {
      throw this.placed(thrown, data);
    });
  }

  async checkLater(data: unknown): Promise<Problem[]> {
    return this.problemsOf(await checkLater(this.program, data), data);
  }

  /** What to throw for what a render of this document has thrown. */
  placed(thrown: unknown, data: unknown): unknown {
    return thrown instanceof TemplateError ? this.problem(thrown, data) : thrown;
  }

  private keep(thrown: unknown, data: unknown, kept?: Problem[]): undefined {
    if (!kept || !this.language.settings.allErrors || !(thrown instanceof TemplateError))
      throw this.placed(thrown, data);
    for (const error of thrown.errors!) kept.push(this.problem(error, data));
    return undefined;
  }

  private problemsOf(errors: TemplateError[], data: unknown): Problem[] {
    const met = withoutRepeats(errors.slice(this.program.syntaxErrors.length));
    // A limit ends the check, and so the counting.
    const extent = errors.at(-1)?.code === 'LIMIT' ? 'or more' : 'in all';
    return met.map(({ error, count }) => this.problem(error, data, count > 1 ? `${count} times ${extent}` : ''));
  }

  problem(error: TemplateError, data: unknown, repeats = ''): Problem {
    const problem = problemOf(error, this, repeats, (spot) => this.language.placeInData?.(spot, data));
    const { length } = this.file.documents;
    if (error.code === 'LIMIT' && length > FULL_SHARES) {
      problem.addNote(`The ${length} documents of this file share the limits.`);
    }
    return adviseOnDelimiters(problem, data, this.language);
  }
}

export function compileFile(file: TemplateFile, language: Language): CompiledDocument[] {
  return file.documents.map((document) => new CompiledDocument(file, document, language));
}

/** One document after the other, so that a seeded sequence runs on through them in order. */
export async function inTurn<Result>(
  documents: readonly CompiledDocument[],
  work: (document: CompiledDocument) => Promise<Result>,
): Promise<Result[]> {
  const results = [];
  for (const document of documents) results.push(await work(document));
  return results;
}

/** Throws the first syntax error. */
export function assertParsed(documents: readonly CompiledDocument[], data?: unknown): void {
  for (const document of documents) {
    const [error] = document.program.syntaxErrors;
    if (error) throw document.placed(error, data);
  }
}

/** The data paths that any of the documents reads, each once. */
export function variablesOf(documents: readonly CompiledDocument[]): Variable[] {
  const required = new Map<string, boolean>();
  for (const variable of documents.flatMap(({ program }) => program.variables)) {
    required.set(variable.path, required.get(variable.path) === true || variable.required);
  }
  return Array.from(required, ([path, isRequired]) => ({ path, required: isRequired }));
}

/** Each document is a render of its own, so without this a file could multiply the limits at will. */
function shareOf(limits: Limits, { size }: Document, documents: number): Limits {
  const share = (name: 'values' | 'characters'): number =>
    Math.min(limits[name], Math.ceil(size[name] + (limits[name] * FULL_SHARES) / documents));
  return { depth: limits.depth, values: share('values'), characters: share('characters') };
}

interface Counted {
  error: TemplateError;
  count: number;
}

/** The first error of each mistake, which a loop meets at every turn. */
function withoutRepeats(errors: TemplateError[]): Counted[] {
  const ids = new Map<object | undefined, number>();
  const idOf = (thing: object | undefined): number => ids.get(thing) ?? ids.set(thing, ids.size).size - 1;
  const mistakes = new Map<string, Counted>();
  for (const error of errors) {
    const { site, callers = [], inData } = detailsOf(error) ?? {};
    const key = JSON.stringify([idOf(site?.place), callers.map(idOf), error.span, error.inKey, error.reason, inData]);
    const known = mistakes.get(key);
    if (known) known.count++;
    else mistakes.set(key, { error, count: 1 });
  }
  return [...mistakes.values()];
}
