import { oneOf, type Random } from '../mutate.js';
import { hostileText, randomData } from './data.js';
import { randomCsv, randomEnv } from './round-trip.js';
import { damage, randomTrial } from './trials.js';

export interface CommandLine {
  args: string[];
  files: Record<string, string>;
}

/** Every flag but those that write files or run code. `$` stands for hostile text. */
// prettier-ignore
const FLAGS = [
  '-k', '-k', '--keep-missing', '--keep-missing', '--typed', '--recursive', '--infer', '--split', '--env', '--check',
  '--variables', '--explain', '--strict', '--expand-env -E a.env', '-f json', '-f yaml', '-f jsonl', '-f text',
  '--from yaml', '--from json', '--from jsonl', '--from text', '--syntax shell', '--syntax shell --only s,x*',
  '--syntax shell --only $', '--delimiters $', '-s s=$', '-s $=1', '-s xs[1].a=$', '--set-json v=$', '--set-json v=[1]',
  '--unset o', '--unset $', '--set-file s=a.env', '-E a.env', 'a.env', 'more.yaml', 'more.yaml', 'more.json', 'rows.csv',
  '--each rows.csv', '--each rows.jsonl', '--each more.yaml', '--each rows.csv --records csv', '--encoding latin1',
  '--encoding $', '--seed $', '--now $', '--limit values=40', '--limit depth=2', '--limit characters=60',
];

/** Any flags, on files of every format, some of which are damaged. */
export function randomCommandLine(random: Random): CommandLine {
  const { format, template, data } = randomTrial(random, oneOf(['json', 'yaml'] as const, random), true);
  const makers: Record<string, () => string> = {
    [`t.${format}`]: () => template,
    'data.json': () => data,
    'more.yaml': () => randomTrial(random, 'yaml', !random(2)).template,
    'more.json': () => randomTrial(random, 'json', !random(2)).template,
    'a.env': () => randomEnv(random).text,
    'rows.csv': () => randomCsv(random).text,
    'rows.jsonl': () => `${randomData(random).replace('\n', '')}\n`.repeat(2),
  };
  const flags = Array.from({ length: 1 + random(4) }, () => oneOf(FLAGS, random).split(' ')).flat();
  const args = [`t.${format}`, 'data.json', ...flags.map((flag) => flag.replace('$', () => hostileText(random)))];
  const named = Object.entries(makers).filter(([name]) => args.some((arg) => arg.endsWith(name)));
  const files = named.map(([name, make]) => [name, random(5) ? make() : damage(make(), random)]);
  return { args, files: Object.fromEntries(files) };
}
