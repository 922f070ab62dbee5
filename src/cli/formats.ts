import { basename, extname } from 'node:path';

export const FORMATS = ['json', 'yaml', 'jsonl', 'text'] as const;
export type Format = (typeof FORMATS)[number];
export type StructuredFormat = Exclude<Format, 'text'>;

const BY_EXTENSION = new Map<string, StructuredFormat>([
  ['.json', 'json'],
  ['.jsonc', 'json'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
]);

export function formatOfName(file: string): StructuredFormat | undefined {
  return BY_EXTENSION.get(extname(file).toLowerCase());
}

/** `.env`, `.env.local` or `production.env`. */
export function isEnvName(file: string): boolean {
  return !formatOfName(file) && /^\.env\.|\.env$/i.test(basename(file));
}
