import type { DataSpot } from '../../errors/fault.js';
import { DEFAULT_PAIRS, resolveOptions } from '../../render/settings.js';
import type { Options } from '../../runtime/options.js';
import type { Settings } from '../../runtime/settings.js';
import { isArray } from '../../syntax/plain.js';
import { isPair, type Pair } from '../../syntax/scanner.js';
import type { Details } from '../problem.js';
import type { Document } from '../reading.js';
import type { TemplateFile } from './file.js';

const SHELL_PAIR: Pair = ['${', '}'];

/** How the templates of one job are understood. */
export interface Language {
  settings: Settings;
  /** The delimiters, so that a reader can tell a placeholder from a mistake. A RegExp has none. */
  pairs: readonly Pair[];
  /** Whether `{{ }}` is a placeholder only because no delimiters were chosen. */
  hasDefaultPairs: boolean;
  /** Where a mistake that `recursive` has met in `data` stands in that data's own files. */
  placeInData?: (spot: DataSpot, data: unknown) => Details | undefined;
  /** Opens the file that a `use` names. `id` is the same for all of its names. Without a result the key is no `use`. */
  openUsed?: (name: string, holder: Home) => { id: string; file: TemplateFile } | undefined;
}

/** The document that a place of a template stands in. */
export interface Home {
  readonly file: TemplateFile;
  readonly document: Document;
  readonly language: Language;
  /** Whether it is a GitHub workflow or action, or a part of one. */
  readonly isOfWorkflow: boolean;
}

/** @throws {TypeError} If an option is unknown or of the wrong type. */
export function languageOf(options: Options): Language {
  const settings = { ...resolveOptions(options), faithful: true };
  const pairs = pairsOf(options);
  return { settings, pairs, hasDefaultPairs: pairs === DEFAULT_PAIRS };
}

/** So that all documents and files agree on `now()`. Under `error: false`, setting the time would have it filled. */
export function atOneInstant(language: Language): Language {
  const { settings } = language;
  if (settings.lenient && !settings.sequence) return language;
  return { ...language, settings: { ...settings, now: settings.now ?? Date.now() } };
}

function pairsOf({ syntax, delimiters = DEFAULT_PAIRS }: Options): readonly Pair[] {
  if (syntax === 'shell') return [SHELL_PAIR];
  if (isPair(delimiters)) return [delimiters];
  return isArray(delimiters) ? (delimiters as Pair[]) : [];
}
