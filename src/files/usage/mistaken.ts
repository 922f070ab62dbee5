// `deeplate templates/*.yaml values.yaml` takes all templates but the first for data.
import type { Usage } from '../../analysis/usage.js';
import { isEnvName } from '../../formats/format.js';
import { Problem, type Source } from '../../formats/problem.js';
import type { Language } from '../../formats/template/language.js';
import { addToGroup, isArray, isPlainObject } from '../../syntax/plain.js';
import type { Layer } from '../data/layer.js';
import type { Template } from '../template/load.js';

/** So many unread keys in common with the template, such as `apiVersion` and `kind`, are no chance. */
const KEYS_OF_A_KIND = 2;

/** A warning for each data file that was probably meant as a template. `usageOf` is called only if need be. */
export function templatesAmongData(
  layers: readonly Layer[],
  templates: Template[],
  language: Language,
  usageOf: () => Usage,
): Problem[] {
  const files = new Map<Source, Layer[]>();
  for (const layer of layers) {
    if (layer.kind === 'data' && layer.source && !isEnvName(layer.place)) addToGroup(files, layer.source, layer);
  }
  const ownKeys = new Set(templates.flatMap(({ documents }) => documents.flatMap(({ value }) => keysOf(value))));
  let usage: Usage | undefined;
  const isRead = (key: string): boolean => typeof (usage ??= usageOf())([key]) === 'string';

  return [...files].flatMap(([source, own]) => {
    const keys = [...new Set(own.flatMap(({ value }) => keysOf(value)))];
    const unreadLikeOwn = (): number => keys.filter((key) => ownKeys.has(key) && !isRead(key)).length;
    // A sibling template may be read by chance, where a self-reference such as `metadata.name` finds it.
    const isReadAsData = (): boolean => keys.some((key) => !ownKeys.has(key) && isRead(key));
    const hasPlaceholders =
      language.pairs.some(([open]) => source.text.includes(open)) &&
      own.some(({ value }) => holdsPlaceholder(value, language));
    const isTemplate = hasPlaceholders
      ? !keys.some(isRead) || (unreadLikeOwn() > 0 && !isReadAsData())
      : mayBeUnread(keys, ownKeys, templates) && unreadLikeOwn() >= KEYS_OF_A_KIND && !keys.some(isRead);
    if (!isTemplate) return [];
    const sign = hasPlaceholders ? 'holds placeholders' : 'looks like the template';
    return new Problem(`This file ${sign}, but is taken as data: only the first file is a template`, {
      source,
      hint: 'To render several templates, name their folder.',
    });
  });
}

/** Most data has few keys of the template, or one that a path starts with, and that is known without loading the pass. */
function mayBeUnread(keys: string[], ownKeys: Set<string>, templates: Template[]): boolean {
  if (keys.filter((key) => ownKeys.has(key)).length < KEYS_OF_A_KIND) return false;
  const given = new Set<unknown>(keys);
  const paths = templates.flatMap(({ compiled }) => compiled.flatMap(({ program }) => program.template.paths));
  return !paths.some(({ root, keys: [first], isCalled }) => root === 'bare' && !isCalled && given.has(first));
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
