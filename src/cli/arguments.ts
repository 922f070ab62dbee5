import { parseArgs } from 'node:util';
import { quote } from '../errors/place.js';
import { parseAssignment } from '../files/data/assignment.js';
import { STANDARD, type Io } from '../files/io.js';
import type { DataOptions, TemplateOptions } from '../files/job.js';
import { FORMATS, type Format } from '../formats/format.js';
import { UsageError } from '../formats/problem.js';
import { languageOf } from '../formats/template/language.js';
import { DEFAULT_LIMITS } from '../syntax/grammar.js';
import type { Pair } from '../syntax/scanner.js';

/** What a command line asks for. */
export interface Command extends DataOptions, TemplateOptions {
  action: 'render' | 'check' | 'variables' | 'help' | 'version';
  /** Absent when no file is named. */
  template: string | undefined;
  each: string | undefined;
  format: Format | undefined;
  output: string;
}

const FLAGS = {
  set: { type: 'string', short: 's', multiple: true },
  'set-json': { type: 'string', multiple: true },
  env: { type: 'boolean' },
  'env-file': { type: 'string', short: 'E', multiple: true },
  each: { type: 'string' },
  from: { type: 'string' },
  format: { type: 'string', short: 'f' },
  output: { type: 'string', short: 'o' },
  'keep-missing': { type: 'boolean' },
  typed: { type: 'boolean' },
  recursive: { type: 'boolean' },
  delimiters: { type: 'string', multiple: true },
  syntax: { type: 'string' },
  limit: { type: 'string', multiple: true },
  variables: { type: 'boolean' },
  check: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Flag = keyof typeof FLAGS;
type Given = { flag: Flag; value: string };

const ACTIONS = ['help', 'version', 'variables', 'check'] as const;
const CONFLICTS: [Flag, Flag][] = [
  ['check', 'variables'],
  ['each', 'variables'],
];

export function parseArguments(args: string[], env: Io['env']): Command {
  // Not strict, because Node's own messages speak to programmers, and may repeat a value.
  const { tokens, positionals } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  const given = tokens.flatMap((token) => (token.kind === 'option' ? checkFlag(token) : []));
  const all = (name: Flag): string[] => given.filter(({ flag }) => flag === name).map(({ value }) => value);
  const has = (name: Flag): boolean => all(name).length > 0;
  const one = (name: Flag): string | undefined => {
    if (all(name).length > 1) throw new UsageError(`--${name} is given twice`);
    return all(name)[0];
  };

  for (const [first, second] of CONFLICTS) {
    if (has(first) && has(second)) throw new UsageError(`--${first} and --${second} cannot be used together`);
  }
  const limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(all('limit').map(parseLimit)) };
  const format = choose('format', one('format'), FORMATS);
  const syntax = choose('syntax', one('syntax'), ['default', 'shell'] as const) ?? 'default';
  if (syntax === 'shell' && has('delimiters')) {
    throw new UsageError('--delimiters and --syntax shell cannot be used together');
  }
  const command: Command = {
    action: ACTIONS.find(has) ?? 'render',
    template: positionals[0],
    dataFiles: positionals.slice(1),
    envFiles: all('env-file'),
    environment: has('env') ? env : undefined,
    assignments: given.flatMap(({ flag, value }) =>
      flag === 'set' || flag === 'set-json' ? parseAssignment(flag, value, limits) : [],
    ),
    each: one('each'),
    from: choose('from', one('from'), FORMATS),
    format,
    wantsText: format === 'text',
    output: one('output') ?? STANDARD,
    syntax,
    language: languageOf({
      error: !has('keep-missing'),
      typed: has('typed'),
      recursive: has('recursive'),
      syntax,
      delimiters: has('delimiters') ? all('delimiters').map(parsePair) : undefined,
      limits,
    }),
    limits,
  };
  checkCommand(command);
  return command;
}

function checkFlag(token: { name: string; rawName: string; value?: string; inlineValue?: boolean }): Given {
  const { name, rawName, value, inlineValue } = token;
  if (!Object.hasOwn(FLAGS, name)) throw new UsageError(`Unknown option ${rawName}`);
  const flag = name as Flag;
  if (FLAGS[flag].type === 'boolean') {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
  } else if (!value || (!inlineValue && /^--?[a-z]/i.test(value))) {
    throw new UsageError(`${rawName} needs a value`);
  }
  return { flag, value: value ?? '' };
}

function checkCommand({ template = STANDARD, dataFiles, envFiles, each }: Command): void {
  if ([template, ...dataFiles, ...envFiles, each].filter((file) => file === STANDARD).length > 1) {
    throw new UsageError('Standard input can be read only once: name a file for the template or the data');
  }
}

function choose<Choice extends string>(
  flag: Flag,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw new UsageError(`--${flag} takes one of ${choices.join(', ')}, not ${quote(value)}`);
}

function parsePair(text: string): Pair {
  const marks = text.trim().split(/\s+/);
  if (marks.length !== 2) throw new UsageError(`--delimiters takes an opener, a space and a closer, as in '[[ ]]'`);
  return [marks[0]!, marks[1]!];
}

function parseLimit(text: string): [name: string, value: number] {
  const [, name = text, digits] = /^([^=]*)=([1-9]\d{0,14})$/.exec(text) ?? [];
  if (!digits) throw new UsageError('--limit takes a name and a whole number above 0, as in values=10000000');
  choose('limit', name, Object.keys(DEFAULT_LIMITS));
  return [name, Number(digits)];
}
