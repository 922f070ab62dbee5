import type { FileText } from './file-text.js';
import { forEachEntry, isBlockCollection, type Entry } from './tree.js';

/** How a file lays out its collections. What placeholders insert follows it. */
export interface Habits {
  /** In brackets: one level of indentation, and what follows a key, a comma and an opening brace. */
  unit: string;
  colon: string;
  afterComma: string;
  padding: string;
  /** In YAML's blocks: how many columns a mapping and a list stand from their key, and an item from its dash. */
  mapStep: number;
  listStep: number;
  dashStep: number;
}

const DEFAULT_STEP = 2;

/** Each habit is taken from the first place that shows it. */
export function habitsOf(file: FileText, roots: Entry[]): Habits {
  const seen: Partial<Habits> = {};
  for (const root of roots) {
    forEachEntry(root.value, (entry) => {
      if (entry.owner.style === 'block') noteBlock(seen, entry, file);
      else if (entry.owner.style === 'flow') noteBrackets(seen, entry, file);
    });
  }
  const { listStep, dashStep = DEFAULT_STEP, colon = ': ', padding = '' } = seen;
  const { mapStep = listStep || DEFAULT_STEP, unit = ' '.repeat(mapStep) } = seen;
  const { afterComma = colon === ':' ? '' : ' ' } = seen;
  return { unit, colon, afterComma, padding, mapStep, listStep: listStep ?? mapStep, dashStep };
}

function noteBlock(seen: Partial<Habits>, { owner, key, isExplicit, start, value }: Entry, file: FileText): void {
  if (!isBlockCollection(value) || isExplicit) return;
  const step = value.column! - owner.column!;
  if (key) seen[value.kind === 'map' ? 'mapStep' : 'listStep'] ??= step;
  else if (value.start < file.nextLineAt(start)) seen.dashStep ??= step;
}

function noteBrackets(seen: Partial<Habits>, entry: Entry, file: FileText): void {
  const { owner, key, index, start, value } = entry;
  const colon = key && file.text.slice(key.end, value.start);
  if (colon && /^ ?: ?$/.test(colon)) seen.colon ??= colon;
  const space = file.slice(entry.space!);
  if (!space.includes('\n')) {
    if (index > 0) seen.afterComma ??= space.slice(0, 1);
    else if (key) seen.padding ??= space.slice(0, 1);
  } else if (seen.unit === undefined) {
    const [outer, inner] = [file.indentAt(owner.start), file.indentAt(start)];
    if (inner !== outer && inner.startsWith(outer)) seen.unit = inner.slice(outer.length);
  }
}
