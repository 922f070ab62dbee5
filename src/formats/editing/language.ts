// The language as an editor needs it.
import type { Filter } from '../../runtime/options.js';
import type { Settings } from '../../runtime/settings.js';
import { PRESENCE_FILTERS } from '../../syntax/signature.js';
import { keepingUnfinished } from '../../syntax/unfinished.js';
import type { Language } from '../template/language.js';

class AnyFilters extends Map<string, Filter> {
  constructor(private readonly builtIns: Settings['filters']) {
    super();
  }

  override has(name: string): boolean {
    return !this.builtIns.has(name) && !PRESENCE_FILTERS.has(name);
  }
}

/** Takes every name that is no built-in filter for one of the user's. Templates can then be analysed, but not rendered. */
export function withAnyFilter(language: Language): Language {
  const { settings } = language;
  return { ...language, settings: { ...settings, userFilters: new AnyFilters(settings.filters) } };
}

/** Parses as much as it can of each placeholder. */
export function forgiving(language: Language): Language {
  const { settings } = withAnyFilter(language);
  return { ...language, settings: { ...settings, grammar: keepingUnfinished(settings.grammar) } };
}
