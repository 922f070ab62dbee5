import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withImports } from '../files/imports.js';
import { readStandardInput } from '../files/input/file.js';
import { STANDARD, type Io } from '../files/io.js';
import { check } from '../files/jobs/check.js';
import { explain } from '../files/jobs/explain.js';
import { Job, type JobOptions, type Listener } from '../files/jobs/job.js';
import { lint } from '../files/jobs/lint.js';
import { render } from '../files/jobs/render.js';
import { describeInputs, listVariables } from '../files/jobs/variables.js';
import { ClosedPipe } from '../files/output/destination.js';
import { givenFilesOf } from '../files/project.js';
import { lintRuns, readRuns, runsFilesAbove, type CommandReader } from '../files/runs.js';
import { asProblem, UsageError } from '../formats/problem.js';
import { serve } from '../server/server.js';
import { parseArguments } from './arguments.js';
import { Flags } from './flags.js';
import { HELP } from './help.js';
import { progressFor, Reporter } from './report.js';

const JOBS = { render, check, lint, explain, variables: listVariables, inputs: describeInputs };

/** Editors add the last two by themselves. */
const FOR_THE_SERVER = /^--(?:lsp|stdio|clientProcessId=\d+)$/;

/** Runs the command line `args`, and gives its exit code. */
export async function main(args: string[], io: Io): Promise<number> {
  const reporter = new Reporter(io);
  try {
    await run(args, io, reporter);
  } catch (thrown) {
    if (thrown instanceof UsageError) {
      thrown.details.hint ??= 'Run deeplate --help for the options.';
      reporter.report(thrown);
      return 2;
    }
    if (!(thrown instanceof ClosedPipe)) reporter.report(asProblem(thrown));
  }
  reporter.end();
  return reporter.count > 0 ? 1 : 0;
}

async function run(args: string[], io: Io, reporter: Reporter): Promise<void> {
  const readCommand: CommandReader = (given, folder) => parseArguments(given, io.env, folder);
  if (args.includes('--lsp') && args.every((arg) => FOR_THE_SERVER.test(arg))) return serve(io, readCommand);
  const command = parseArguments(args, io.env);
  const { action, template, hasFiles } = command;
  if (action === 'version') return void io.stdout.write(`${readVersion()}\n`);
  if (action === 'help') return void io.stdout.write(HELP);

  const listener: Listener = {
    report: (problem) => reporter.report(problem),
    warn: (problem) => reporter.warn(problem),
    warnLater: (problem) => reporter.warnLater(problem),
    fail: () => reporter.count++,
    progress: progressFor(command, io),
  };
  const start = async (options: JobOptions): Promise<Job> => {
    if (options.imports.length > 0) options.language = await withImports(options.language, options.imports);
    return new Job(options, io, listener);
  };
  const [runsFile] = action === 'lint' && !hasFiles ? runsFilesAbove('.') : [];
  if (runsFile !== undefined) {
    if (new Flags(args).given.some(({ flag }) => flag !== 'lint' && flag !== 'format')) {
      const hint = 'Put other flags into its runs, or name a template: - is standard input.';
      throw new UsageError(`--lint with no template lints the runs of ${runsFile}, and takes only --format`, { hint });
    }
    return lintRuns(readRuns(runsFile, readCommand), start, { options: command, io, listener });
  }
  if (!hasFiles && io.stdin.isTTY) return void io.stdout.write(HELP);

  const read = action === 'variables' ? [template] : [template, ...givenFilesOf(command)];
  if (read.includes(STANDARD)) command.stdin = await readStandardInput(io);
  await JOBS[action](await start(command));
}

function readVersion(): string {
  // This file is in src/cli, or in dist/cjs/cli once it is built.
  const root = __dirname.replace(/(?:src|dist.cjs).cli$/, '');
  return (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }).version;
}
