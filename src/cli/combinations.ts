import { isEnvName } from '../formats/format.js';
import { UsageError } from '../formats/problem.js';
import type { Flag, Flags } from './flags.js';

/** Flags that make no sense together, and why. */
const CONFLICTS: [first: Flag, second: Flag, reason: string][] = [
  ['check', 'variables', 'each of them takes the place of the result'],
  ['check', 'explain', 'each of them takes the place of the result'],
  ['explain', 'variables', 'each of them takes the place of the result'],
  ['lint', 'check', 'each of them takes the place of the result'],
  ['lint', 'explain', 'each of them takes the place of the result'],
  ['lint', 'variables', 'each of them takes the place of the result'],
  ['each', 'explain', 'it explains one render, so name a record as a data file'],
  ['split', 'explain', 'the paths that it prints are those of the whole list'],
  ['strict', 'variables', 'the variables are listed without reading any data'],
  ['each', 'variables', 'the variables do not depend on records'],
];

/** Flags that only say how another one works. */
const NEEDS: [flag: Flag, needed: string, isThere: (flags: Flags) => boolean, reason: string][] = [
  ['records', '--each', (flags) => flags.has('each'), 'it names the format of that file'],
  ['only', '--syntax shell', (flags) => flags.one('syntax') === 'shell', 'it chooses among $NAME and ${NAME}'],
  ['import', 'the default syntax', (flags) => flags.one('syntax') !== 'shell', '${NAME} reads only the data'],
  ['expand-env', 'a .env file', hasEnvFile, 'name one as data, or with -E'],
];

function hasEnvFile(flags: Flags): boolean {
  return flags.has('env-file') || [...flags.positionals.slice(1), ...flags.all('set-data')].some(isEnvName);
}

export function checkCombination(flags: Flags): void {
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
