import type { Pair } from '../syntax/scanner.js';

const DEFAULT_PAIRS: Pair[] = [
  ['<<', '>>'],
  ['{{', '}}'],
];

export function pairsOf({ syntax, delimiters }: { syntax: string; delimiters: Pair[] }): Pair[] {
  if (syntax === 'shell') return [['${', '}']];
  return delimiters.length > 0 ? delimiters : DEFAULT_PAIRS;
}
