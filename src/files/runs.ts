// @lazy runs
// The file .deeplate.yaml, which lists the command lines by which a project is rendered.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { quote } from '../errors/place.js';
import { closest, didYouMean } from '../errors/suggest.js';
import { Problem, UsageError, type Spot } from '../formats/problem.js';
import { Reading, type Outline } from '../formats/reading.js';
import { arranged } from '../formats/template/findings.js';
import { DEFAULT_LIMITS } from '../syntax/grammar.js';
import { asWritten } from '../syntax/marked.js';
import { isArray, isPlainObject } from '../syntax/plain.js';
import { readDocuments } from './input/documents.js';
import { readSource, withUnixLines } from './input/file.js';
import { STANDARD } from './io.js';
import type { Job, JobOptions } from './jobs/job.js';
import { findingsOf, printFindings, samplesOf, type Audience } from './jobs/lint.js';
import type { Desk } from './options.js';
import { givenFilesOf } from './project.js';

const RUNS_FILE = '.deeplate.yaml';
const EXAMPLE = 'Write it as in: runs: [templates values.yaml --strict]';

/** Text in quotes, an escaped character, blank space, or any other character. */
const PIECE = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)|(\s+)|./gs;
const FOR_A_SHELL = /['"|&;<>`$*]/;

/** Makes options of a command line whose files are named from `folder`. */
export type CommandReader = (args: string[], folder: string) => JobOptions;

export interface Run {
  options: JobOptions;
  /** Its line. */
  spot: Spot;
}

/** Those in a folder and above it, the nearest first. They are named in the way that the folder is. */
export function runsFilesAbove(folder: string): string[] {
  const [file, parent] = [join(folder, RUNS_FILE), join(folder, '..')];
  const own = isFile(file) ? [file] : [];
  return resolve(parent) === resolve(folder) ? own : [...own, ...runsFilesAbove(parent)];
}

function isFile(name: string): boolean {
  try {
    return statSync(name).isFile();
  } catch {
    return false;
  }
}

/** A run that makes no sense is a problem, and leaves the others as they are. Throws if the file has no runs. */
export function readRuns(file: string, readCommand: CommandReader, desk?: Desk): (Run | Problem)[] {
  // As data, its lines are not shown: a --set may hold a secret.
  const source = withUnixLines(readSource(file, 'data', { limits: DEFAULT_LIMITS, desk }));
  const [document, second] = readDocuments('yaml', new Reading(source, DEFAULT_LIMITS));
  const value = isPlainObject(document?.value) ? document.value : {};
  const outlines = document?.outline!.children as Map<string, Outline>;
  for (const key of Object.keys(value).filter((name) => name !== 'runs')) {
    const hint = didYouMean(closest(key, ['runs'])) ?? EXAMPLE;
    throw new Problem(`Unknown key ${quote(key)}`, { source, span: outlines.get(key)!.key, hint });
  }
  if (!isArray(value.runs) || value.runs.length === 0 || second) {
    throw new Problem('This file must have one list of runs', { source, span: { start: 0, end: 0 }, hint: EXAMPLE });
  }
  return value.runs.map((line, index) => {
    const spot = { source, span: (outlines.get('runs')!.children as Outline[])[index]! };
    try {
      const options = readCommand(argumentsOf(line), join(file, '..'));
      if (![options.template, options.each, ...givenFilesOf(options)].includes(STANDARD)) return { options, spot };
      throw new UsageError('A run must name its template, and cannot read standard input');
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      return new Problem(thrown.message, { hint: thrown.details.hint, ...spot });
    }
  });
}

/** Splits a line as a shell does, but expands nothing. A list is taken as it is. */
function argumentsOf(line: unknown): string[] {
  const parts = (isArray(line) ? line : [line]).map(asWritten);
  if (!parts.every((part) => typeof part === 'string' || typeof part === 'number')) {
    throw new UsageError('A run is a command line, or a list of its arguments', { hint: 'Quote one that has ": ".' });
  }
  if (isArray(line)) return parts.map(String);
  const args: string[] = [];
  let isInWord = false;
  for (const [piece, single, double, escaped, blank] of String(parts[0]).matchAll(PIECE)) {
    const quoted = single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped;
    if (quoted === undefined && FOR_A_SHELL.test(piece)) {
      throw new UsageError(`No shell reads a run, so its ${piece} must stand in quotes`);
    }
    if (!blank) args.push((isInWord ? args.pop()! : '') + (quoted ?? piece));
    isInWord = !blank;
  }
  return args;
}

/** A problem with no line of its own, such as a file that is not there, stands at that of its run. */
export function atRun(problem: Problem, spot: Spot): Problem {
  const { message, details } = problem;
  if (details.source) return problem;
  return new Problem(details.place ? `${details.place}: ${message}` : message, { ...details, ...spot });
}

/** Lints all runs of a project. What they have in common is reported once. */
export async function lintRuns(
  runs: readonly (Run | Problem)[],
  start: (options: JobOptions) => Promise<Job>,
  audience: Audience,
): Promise<void> {
  const findings: Problem[][] = [];
  for (const run of runs) {
    try {
      if (run instanceof Problem) throw run;
      const job = await start(run.options);
      findings.push(findingsOf(job, await samplesOf(job)));
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      audience.listener.report(run instanceof Problem ? run : atRun(thrown, run.spot));
    }
  }
  await printFindings(arranged(findings.flat()), audience);
}
