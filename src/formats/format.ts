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

function baseNameOf(file: string): string {
  return file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
}

/** In lower case, with its dot. The dot that starts a name such as `.env` is none. */
export function extensionOf(file: string): string {
  const name = baseNameOf(file);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot).toLowerCase() : '';
}

export function formatOfName(file: string): StructuredFormat | undefined {
  return BY_EXTENSION.get(extensionOf(file));
}

/** `.env`, `.env.local` or `production.env`. */
export function isEnvName(file: string): boolean {
  return !formatOfName(file) && /^\.env\.|\.env$/i.test(baseNameOf(file));
}

export function isTableName(file: string): boolean {
  return ['.csv', '.tsv'].includes(extensionOf(file));
}
