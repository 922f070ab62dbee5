// `deeplate templates/*.yaml values.yaml` takes all templates but the first for data.
import { isEnvName } from '../../formats/format.js';
import { Problem, type Source } from '../../formats/problem.js';
import type { Language } from '../../formats/template/language.js';
import { addToGroup, isArray, isPlainObject } from '../../syntax/plain.js';
import type { Layer } from '../data/layer.js';
import type { Template } from '../template/load.js';
import type { ReadTree } from './read-tree.js';

/** A warning for each data file that was probably meant as a template. `treeOf` is called only if need be. */
export function templatesAmongData(
  layers: readonly Layer[],
  templates: Template[],
  language: Language,
  treeOf: () => ReadTree,
): Problem[] {
  const files = new Map<Source, Layer[]>();
  for (const layer of layers) {
    if (layer.kind === 'data' && layer.source && !isEnvName(layer.place)) addToGroup(files, layer.source, layer);
  }
  const suspects = [...files].filter(
    ([{ text }, own]) =>
      language.pairs.some(([open]) => text.includes(open)) &&
      own.some(({ value }) => holdsPlaceholder(value, language)),
  );
  if (suspects.length === 0) return [];

  const tree = treeOf();
  const ownKeys = new Set(templates.flatMap(({ documents }) => documents.flatMap(({ value }) => keysOf(value))));
  const isRead = (key: string): boolean => typeof tree.verdictOn([key]) === 'string';
  return suspects.flatMap(([source, own]) => {
    const keys = own.flatMap(({ value }) => keysOf(value));
    // A sibling template may be read by chance, where a self-reference such as `metadata.name` finds it.
    const isAlike =
      keys.some((key) => ownKeys.has(key) && !isRead(key)) && keys.every((key) => ownKeys.has(key) || !isRead(key));
    if (keys.some(isRead) && !isAlike) return [];
    return new Problem('This file holds placeholders, but is taken as data: only the first file is a template', {
      source,
      hint: 'To render several templates, name their folder.',
    });
  });
}

function keysOf(value: unknown): string[] {
  if (isArray(value)) return value.length > 0 ? ['0'] : [];
  return isPlainObject(value) ? Object.keys(value) : [];
}

function holdsPlaceholder(value: unknown, language: Language): boolean {
  if (typeof value === 'string') return language.settings.grammar.scan(value, { countTag() {} }).length > 0;
  const parts = isPlainObject(value) ? Object.entries(value).flat() : isArray(value) ? value : [];
  return parts.some((part) => holdsPlaceholder(part, language));
}
