import type { Language } from '../formats/template/language.js';
import { byName } from '../syntax/signature.js';
import { FILE_FILTERS } from './filters.js';
import { fileFunctions } from './includes/functions.js';
import type { Shelf } from './includes/shelf.js';

/** Adds the built-ins that only templates in files have. */
export function withFileBuiltIns(language: Language, shelf: Shelf | undefined): Language {
  const { settings } = language;
  const filters = new Map([...settings.filters, ...byName(FILE_FILTERS)]);
  const functions = new Map([...settings.functions, ...byName(fileFunctions(shelf))]);
  return { ...language, settings: { ...settings, filters, functions } };
}
