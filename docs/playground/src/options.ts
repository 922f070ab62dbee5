import { Problem } from '../../../src/formats/problem.js';
import { languageOf, type Language } from '../../../src/formats/template/language.js';
import type { Options } from '../../../src/runtime/options.js';
import { DEFAULT_LIMITS } from '../../../src/syntax/grammar.js';
import { toPlain } from '../../../src/syntax/marked.js';
import { isPlainObject } from '../../../src/syntax/plain.js';
import { onlyDocumentOf, type File } from './read.js';

/** The options that the user has written, checked by the library and fit for this page. */
export function languageIn(file: File, filters?: Options['filters']): Language {
  const { source } = file;
  const document = onlyDocumentOf(file);
  const refuse = (message: string): Problem => new Problem(message, { source, span: document?.outline });
  const given = toPlain(document?.value) ?? {};
  if (!isPlainObject(given)) throw refuse('The options must be an object');
  let language;
  try {
    language = languageOf(filters ? { ...given, filters } : given);
  } catch (thrown) {
    throw thrown instanceof TypeError ? refuse(thrown.message) : thrown;
  }

  // Options come with a link, and past these limits a template could run the tab out of memory.
  for (const [name, most] of Object.entries(DEFAULT_LIMITS)) {
    const limit = language.settings.limits[name as keyof typeof DEFAULT_LIMITS];
    if (limit > most) throw refuse(`In the playground, limits.${name} can be at most ${most}`);
  }
  // Even an attempt at generating code would be reported as a violation of the page's Content-Security-Policy.
  return { ...language, settings: { ...language.settings, codegen: false } };
}
