import { Decorated } from '../../syntax/marked.js';
import type { Format } from '../format.js';
import type { Source } from '../problem.js';
import type { Document } from '../reading.js';

/** A first line that tells a program what the file is. To YAML it is a comment. */
const HEADING = /^#(?:cloud-config|[!%]).*/;

/** A template as it was read, before it is compiled. */
export interface TemplateFile {
  source: Source;
  format: Format;
  documents: Document[];
  /** YAML keys such as `on` or `200`, and whether they have always stood without quotes. */
  bareKeys?: Map<string, boolean>;
  /** A first line such as `#cloud-config`, which YAML output must start with too. */
  heading?: string;
}

/** For each file, those that have included or used it. */
const holders = new WeakMap<TemplateFile, Set<TemplateFile>>();

/** Keys such as `80` and `true` of an included file stay what they are in the output of its holder, and of that one's. */
export function passKeysOn(part: TemplateFile, holder: TemplateFile): void {
  const known = holders.get(part) ?? holders.set(part, new Set()).get(part)!;
  if (known.has(holder)) return;
  known.add(holder);
  for (const [key, isBare] of part.bareKeys ?? []) {
    if (isBare && (key === 'true' || key === 'false' || !Number.isNaN(Number(key)))) addBareKey(holder, key);
  }
}

function addBareKey(file: TemplateFile, key: string): void {
  if (!file.bareKeys || file.bareKeys.has(key)) return;
  file.bareKeys.set(key, true);
  for (const holder of holders.get(file) ?? []) addBareKey(holder, key);
}

export function headingOf({ text }: Pick<Source, 'text'>): string | undefined {
  return HEADING.exec(text)?.[0];
}

/** A line end is added for the render, so that a file such as `&<< x >>` is text and no typed value. */
export function textFile(source: Source): TemplateFile {
  const { text } = source;
  const value = new Decorated(`${text}\n`, (rendered) => (rendered as string).slice(0, -1));
  const size = { values: 1, characters: text.length };
  return { source, format: 'text', documents: [{ value, outline: { start: 0, end: text.length }, size }] };
}
