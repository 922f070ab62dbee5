import type { Options } from '../runtime/options.js';
import type { Settings } from '../runtime/settings.js';
import { engineFor } from './cache.js';
import { parsePastErrors, resultOf, walkPastErrors } from './check.js';
import { startRun } from './prepare.js';
import { resolveOptions } from './settings.js';

/** Text that is the same for two sets of options only if one parsed template, and its generated code, serves both. */
export function signatureOf(options: Options | undefined, settings: Settings): string {
  if (!options) return '';
  const { delimiters, syntax, only, filters = {} } = options;
  const { typed, keys, lenient, self, recursive, limits, codegen, transform, stringify } = settings;
  const names = Object.keys(filters).filter((name) => filters[name]);
  const switches = [typed, keys, lenient, self, recursive, codegen, typeof transform, typeof stringify];
  // A RegExp has no JSON, and pairs are ambiguous as plain text, so both forms go in.
  return JSON.stringify([delimiters, String(delimiters), syntax, only, names, limits, switches]);
}

export function renderOnce(template: unknown, data: unknown, options: Options | undefined): unknown {
  const settings = resolveOptions(options);
  if (settings.allErrors) return renderPastErrors(template, data, settings);
  return engineFor(template, settings, signatureOf(options, settings)).render(data, settings);
}

/** Its errors are objects that belong to one call, so the template is parsed anew. */
export function renderPastErrors(template: unknown, data: unknown, settings: Settings): unknown {
  return resultOf(walkPastErrors(parsePastErrors(template, settings), startRun(settings, data)));
}
