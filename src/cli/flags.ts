import { parseArgs } from 'node:util';
import { quote } from '../errors/place.js';
import { closest } from '../errors/suggest.js';
import { UsageError } from '../formats/problem.js';

const FLAGS = {
  set: { type: 'string', short: 's', multiple: true },
  'set-json': { type: 'string', multiple: true },
  'set-file': { type: 'string', multiple: true },
  'set-data': { type: 'string', multiple: true },
  unset: { type: 'string', multiple: true },
  env: { type: 'boolean' },
  'env-file': { type: 'string', short: 'E', multiple: true },
  'expand-env': { type: 'boolean' },
  encoding: { type: 'string' },
  yaml: { type: 'string' },
  each: { type: 'string' },
  records: { type: 'string' },
  columns: { type: 'string' },
  from: { type: 'string' },
  format: { type: 'string', short: 'f' },
  split: { type: 'boolean' },
  output: { type: 'string', short: 'o' },
  'keep-layout': { type: 'boolean', short: 'k' },
  'keep-missing': { type: 'boolean' },
  typed: { type: 'boolean' },
  recursive: { type: 'boolean' },
  delimiters: { type: 'string', multiple: true },
  syntax: { type: 'string' },
  only: { type: 'string', multiple: true },
  infer: { type: 'boolean' },
  root: { type: 'string' },
  import: { type: 'string', multiple: true },
  now: { type: 'string' },
  seed: { type: 'string' },
  limit: { type: 'string', multiple: true },
  variables: { type: 'boolean' },
  inputs: { type: 'boolean' },
  explain: { type: 'boolean' },
  strict: { type: 'boolean' },
  schema: { type: 'string', multiple: true },
  'output-schema': { type: 'string', multiple: true },
  check: { type: 'boolean' },
  lint: { type: 'boolean' },
  lsp: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export type Flag = keyof typeof FLAGS;
export const FLAG_NAMES = Object.keys(FLAGS) as Flag[];

interface Given {
  flag: Flag;
  value: string;
  isShort: boolean;
}

/** The flags of a command line, each known and with a value if it takes one. */
export class Flags {
  /** In the order in which they were written. */
  readonly given: Given[];
  readonly positionals: string[];

  constructor(args: string[]) {
    // Not strict, because Node's own messages speak to programmers, and may repeat a value.
    const { tokens, positionals } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
    this.given = tokens.flatMap((token) => (token.kind === 'option' ? checkFlag(token) : []));
    this.positionals = positionals;
  }

  all(name: Flag): string[] {
    return this.given.filter(({ flag }) => flag === name).map(({ value }) => value);
  }

  has(name: Flag): boolean {
    return this.all(name).length > 0;
  }

  one(name: Flag): string | undefined {
    const [value, second] = this.all(name);
    if (second !== undefined) throw new UsageError(`--${name} is given twice`);
    return value;
  }

  choice<Choice extends string>(name: Flag, choices: readonly Choice[], value = this.one(name)): Choice | undefined {
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
    throw new UsageError(`--${name} takes one of ${choices.join(', ')}, not ${quote(value)}`);
  }
}

function checkFlag(token: { name: string; rawName: string; value?: string; inlineValue?: boolean }): Given {
  const { name, rawName, value, inlineValue } = token;
  if (!Object.hasOwn(FLAGS, name)) {
    const meant = closest(name, FLAG_NAMES);
    throw new UsageError(`Unknown option ${rawName}`, { hint: meant && `Did you mean --${meant}?` });
  }
  const flag = name as Flag;
  if (FLAGS[flag].type === 'boolean') {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
  } else if (!value || (!inlineValue && /^--?[a-z]/i.test(value))) {
    throw new UsageError(`${rawName} needs a value`);
  }
  return { flag, value: value ?? '', isShort: !rawName.startsWith('--') };
}
