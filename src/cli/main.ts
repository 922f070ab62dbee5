import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withImports } from '../files/imports.js';
import { readStandardInput } from '../files/input/file.js';
import { STANDARD, type Io } from '../files/io.js';
import { check } from '../files/jobs/check.js';
import { explain } from '../files/jobs/explain.js';
import { Job } from '../files/jobs/job.js';
import { lint } from '../files/jobs/lint.js';
import { render } from '../files/jobs/render.js';
import { listVariables } from '../files/jobs/variables.js';
import { ClosedPipe } from '../files/output/destination.js';
import { givenFilesOf } from '../files/project.js';
import { Problem, UsageError } from '../formats/problem.js';
import { parseArguments, type Command } from './arguments.js';
import { HELP } from './help.js';
import { progressFor, Reporter } from './report.js';

const JOBS = { render, check, lint, explain, variables: listVariables };

/** Runs the command line `args`, and gives its exit code. */
export async function main(args: string[], io: Io): Promise<number> {
  const reporter = new Reporter(io);
  try {
    await run(parseArguments(args, io.env), io, reporter);
  } catch (thrown) {
    if (thrown instanceof UsageError) {
      thrown.details.hint ??= 'Run deeplate --help for the options.';
      reporter.report(thrown);
      return 2;
    }
    if (!(thrown instanceof ClosedPipe)) reporter.report(toProblem(thrown));
  }
  reporter.end();
  return reporter.count > 0 ? 1 : 0;
}

async function run(command: Command, io: Io, reporter: Reporter): Promise<void> {
  const { action, template } = command;
  if (action === 'version') return void io.stdout.write(`${readVersion()}\n`);
  if (action === 'help' || (!command.hasFiles && io.stdin.isTTY)) return void io.stdout.write(HELP);

  const read = action === 'variables' ? [template] : [template, ...givenFilesOf(command)];
  if (read.includes(STANDARD)) command.stdin = await readStandardInput(io);
  if (command.imports.length > 0) command.language = await withImports(command.language, command.imports);
  const job = new Job(command, io, {
    report: (problem) => reporter.report(problem),
    warn: (problem) => reporter.warn(problem),
    warnLater: (problem) => reporter.warnLater(problem),
    fail: () => reporter.count++,
    progress: progressFor(command, io),
  });
  await JOBS[action](job);
}

function readVersion(): string {
  // This file is in src/cli, or in dist/cjs/cli once it is built.
  const root = __dirname.replace(/(?:src|dist.cjs).cli$/, '');
  return (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }).version;
}

function toProblem(thrown: unknown): Problem {
  if (thrown instanceof Problem) return thrown;
  const { name, message } = thrown as Error;
  if (name === 'RangeError' && /call stack|string length/.test(message)) {
    return new Problem(`Past what Node.js can hold: ${message}`, { hint: 'Use a lower --limit.' });
  }
  // The message of an error that nobody foresaw could quote data.
  return new Problem(`Unexpected ${name}`, { hint: 'This is a bug in deeplate. Please report it.' });
}
