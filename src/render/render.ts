import type { Options } from '../runtime/options.js';
import type { Settings } from '../runtime/run.js';
import { prepareCached } from './cache.js';
import { finishRun, startRun } from './program.js';
import { resolveOptions } from './settings.js';

/** Text that is the same for two sets of options exactly when they read every template alike. */
export function signatureOf(options: Options | undefined, settings: Settings): string {
  if (!options) return '';
  const { delimiters, syntax, filters = {} } = options;
  const { typed, keys, lenient, self, recursive, limits } = settings;
  const names = Object.keys(filters).filter((name) => filters[name]);
  // A RegExp has no JSON, and pairs are ambiguous as plain text, so both forms go in.
  return JSON.stringify([delimiters, String(delimiters), syntax, names, typed, keys, lenient, self, recursive, limits]);
}

export function renderOnce(template: unknown, data: unknown, options: Options | undefined): unknown {
  const settings = resolveOptions(options);
  return finishRun(startRun(prepareCached(template, settings, signatureOf(options, settings)), settings, data));
}
