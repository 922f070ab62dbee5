import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { Limits } from '../errors/fault.js';
import { quote } from '../errors/place.js';
import { isAssigning, parseAssignment } from '../files/data/assignment.js';
import { findEncoding } from '../files/input/code-pages.js';
import { isPipe, nameOf } from '../files/input/file.js';
import { STANDARD, type Io } from '../files/io.js';
import type { JobOptions } from '../files/jobs/job.js';
import { holdsTable, RECORD_FORMATS } from '../files/options.js';
import { givenFilesOf } from '../files/project.js';
import { isFolder } from '../files/template/folder.js';
import { toDate } from '../filters/dates/instant.js';
import { FORMATS, isEnvName, isTableName } from '../formats/format.js';
import { UsageError } from '../formats/problem.js';
import { YAML_VERSIONS } from '../formats/reading.js';
import { languageOf } from '../formats/template/language.js';
import { DEFAULT_LIMITS } from '../syntax/grammar.js';
import type { Pair } from '../syntax/scanner.js';
import { chosenIn } from '../syntax/shell-grammar.js';
import { Flags, type Flag } from './flags.js';

const ACTIONS = ['help', 'version', 'variables', 'inputs', 'lint', 'check', 'explain'] as const;

/** What is printed instead of a result. */
const INSTEAD: Flag[] = ['lint', 'check', 'explain', 'variables', 'inputs'];

type Conflict = [first: Flag, second: Flag, reason: string];

/** Flags that make no sense together, and why. */
const CONFLICTS: Conflict[] = [
  ...INSTEAD.flatMap((first, at) =>
    INSTEAD.slice(at + 1).map((second): Conflict => [first, second, 'each of them takes the place of the result']),
  ),
  ['each', 'explain', 'it explains one render, so name a record as a data file'],
  ['split', 'explain', 'the paths that it prints are those of the whole list'],
  ['strict', 'variables', 'the variables are listed without reading any data'],
  ['each', 'variables', 'the variables do not depend on records'],
  ['each', 'inputs', 'the schema does not depend on records'],
];

/** Flags that only say how another one works. */
const NEEDS: [flag: Flag, needed: string, isThere: (flags: Flags) => boolean, reason: string][] = [
  ['records', '--each', (flags) => flags.has('each'), 'it names the format of that file'],
  ['only', '--syntax shell', (flags) => flags.one('syntax') === 'shell', 'it chooses among $NAME and ${NAME}'],
  ['import', 'the default syntax', (flags) => flags.one('syntax') !== 'shell', '${NAME} reads only the data'],
  ['expand-env', 'a .env file', hasEnvFile, 'name one as data, or with -E'],
];

/** What a command line asks for. */
export interface Command extends JobOptions {
  action: (typeof ACTIONS)[number] | 'render';
  /** Whether any file is named. */
  hasFiles: boolean;
}

/** `folder` is where the names of files start, if that is not the working folder. */
export function parseArguments(args: string[], env: Io['env'], folder?: string): Command {
  const flags = new Flags(args);
  if (flags.has('lsp')) throw new UsageError('--lsp takes no files and no other flags: it reads .deeplate.yaml');
  checkCombination(flags);
  const [template = STANDARD, ...dataFiles] = flags.positionals;
  const limits = limitsOf(flags);
  const format = flags.choice('format', FORMATS);
  const syntax = flags.choice('syntax', ['default', 'shell'] as const) ?? 'default';
  const command: Command = {
    action: ACTIONS.find((action) => flags.has(action)) ?? 'render',
    hasFiles: flags.positionals.length > 0,
    template,
    dataFiles,
    envFiles: flags.all('env-file'),
    environment: flags.has('env') ? env : undefined,
    assignments: flags.given.flatMap(({ flag, value }) =>
      isAssigning(flag) ? parseAssignment(flag, value, limits) : [],
    ),
    expandsEnv: flags.has('expand-env'),
    encoding: encodingOf(flags),
    yaml: flags.choice('yaml', YAML_VERSIONS),
    each: flags.one('each'),
    records: flags.choice('records', RECORD_FORMATS),
    infers: flags.has('infer'),
    from: flags.choice('from', FORMATS),
    isStrict: flags.has('strict'),
    imports: flags.all('import'),
    root: flags.one('root'),
    schemas: flags.all('schema'),
    outputSchemas: flags.all('output-schema'),
    format,
    wantsText: format === 'text',
    splits: flags.has('split'),
    keepsLayout: flags.has('keep-layout'),
    output: flags.one('output') ?? STANDARD,
    syntax,
    language: languageOf({
      error: !flags.has('keep-missing'),
      typed: flags.has('typed'),
      recursive: flags.has('recursive'),
      syntax,
      only: flags.has('only')
        ? chosenIn(flags.all('only'), (names) => new UsageError(`--only takes ${names}`))
        : undefined,
      delimiters: flags.has('delimiters') ? flags.all('delimiters').map(parsePair) : undefined,
      limits,
      now: nowOf(flags),
      seed: flags.one('seed'),
    }),
    limits,
  };
  if (folder !== undefined) nameFrom(folder, command);
  if (flags.has('columns')) command.columns = { names: parseColumns(flags.one('columns')!), file: tableOf(command) };
  checkInputs(command);
  checkEnvFiles(flags);
  return command;
}

function nameFrom(folder: string, command: Command): void {
  const moved = <Name>(name: Name): Name =>
    typeof name !== 'string' || name === STANDARD || isAbsolute(name) ? name : (join(folder, name) as Name);
  for (const key of ['template', 'output', 'each', 'root'] as const) command[key] = moved(command[key])!;
  for (const key of ['dataFiles', 'envFiles', 'schemas', 'outputSchemas'] as const) {
    command[key] = command[key]!.map(moved) as string[];
  }
  for (const assignment of command.assignments) assignment.file = moved(assignment.file);
  // Any other name is that of a package.
  command.imports = command.imports.map((name) =>
    name.startsWith('.') || existsSync(moved(name)) ? moved(name) : name,
  );
}

function parseColumns(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.includes('') || new Set(names).size < names.length) {
    throw new UsageError('--columns takes a name of its own for each column, with commas between, as in id,name');
  }
  return names;
}

/** The table that `--columns` is for. `undefined` leaves those that templates load. */
function tableOf(command: Command): string | undefined {
  const { each, dataFiles, assignments, root, template } = command;
  if (each !== undefined && holdsTable(each, command)) return nameOf(each);
  const parsed = [...dataFiles, ...assignments.map(({ flag, file }) => flag === 'set-data' && file)];
  const [table, other] = new Set(parsed.filter((file) => typeof file === 'string').filter(isTableName));
  if (other !== undefined) {
    throw new UsageError(`--columns is for one table, but ${quote(table!)} and ${quote(other)} are named`, {
      hint: 'Put a row of names above the records of each.',
    });
  }
  if (table !== undefined || root !== undefined || isFolder(template)) return table;
  throw new UsageError('--columns needs a table: name a .csv or .tsv file, or add --records csv to --each');
}

function checkInputs(command: Command): void {
  if ([command.template, ...givenFilesOf(command), command.each].filter((file) => file === STANDARD).length > 1) {
    throw new UsageError('Standard input can be read only once: name a file for the template or the data');
  }
}

/** Node.js reads what follows `--env-file` before any program starts. */
function checkEnvFiles({ given }: Flags): void {
  if (given.some(({ flag, value, isShort }) => flag === 'env-file' && !isShort && isPipe(value))) {
    throw new UsageError('--env-file cannot take a pipe, as Node.js has already read it', {
      hint: 'Write -E instead.',
    });
  }
}

function encodingOf(flags: Flags): string | undefined {
  const label = flags.one('encoding');
  const encoding = label && findEncoding(label);
  if (label === undefined || encoding) return encoding;
  throw new UsageError(`--encoding does not know ${quote(label)}`, {
    hint: 'Common ones are windows-1252, windows-1250, windows-1251, macintosh, shift_jis, gbk, big5 and euc-kr.',
  });
}

function parsePair(text: string): Pair {
  const marks = text.trim().split(/\s+/);
  if (marks.length !== 2) throw new UsageError(`--delimiters takes an opener, a space and a closer, as in '[[ ]]'`);
  return [marks[0]!, marks[1]!];
}

function limitsOf(flags: Flags): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const text of flags.all('limit')) {
    const [, name = text, digits] = /^([^=]*)=([1-9]\d{0,14})$/.exec(text) ?? [];
    if (!digits) throw new UsageError('--limit takes a name and a whole number above 0, as in values=10000000');
    limits[flags.choice('limit', Object.keys(limits) as (keyof Limits)[], name)!] = Number(digits);
  }
  return limits;
}

/** Digits alone are milliseconds, as the option's number is, but for a year. */
function nowOf(flags: Flags): Date | undefined {
  const text = flags.one('now');
  try {
    return text === undefined ? undefined : toDate(/^-?\d{5,}$/.test(text) ? Number(text) : text);
  } catch {
    throw new UsageError('--now takes an ISO 8601 time, as in 2030-05-01T12:00:00Z, or milliseconds since 1970');
  }
}

function hasEnvFile(flags: Flags): boolean {
  return flags.has('env-file') || [...flags.positionals.slice(1), ...flags.all('set-data')].some(isEnvName);
}

function checkCombination(flags: Flags): void {
  for (const [first, second, reason] of CONFLICTS) {
    if (flags.has(first) && flags.has(second)) {
      throw new UsageError(`--${first} and --${second} cannot be used together: ${reason}`);
    }
  }
  for (const [flag, needed, isThere, reason] of NEEDS) {
    if (flags.has(flag) && !isThere(flags)) throw new UsageError(`--${flag} needs ${needed}: ${reason}`);
  }
  if (flags.one('syntax') === 'shell' && flags.has('delimiters')) {
    throw new UsageError('--delimiters and --syntax shell cannot be used together: the shell has its own');
  }
}
