import type { Run } from '../runtime/run.js';
import { toText } from '../runtime/values/text.js';
import { isArray } from '../syntax/plain.js';
import { isPair, pairScanner } from '../syntax/scanner.js';
import { renderText, withinLimits } from './shared/dialect.js';
import { findPath, type PathOptions } from './subslate/paths.js';
import { getSeparators, type EscapeTypeFlags } from './subslate/separators.js';

export { createEscapes, getSeparators } from './subslate/separators.js';

/** What a sanitizer learns about a tag. */
export interface SanitizerOptions {
  /** Whether the path leads nowhere. */
  isEmpty: boolean;
  /** The path, as written. */
  id: string;
  /** For a path that leads nowhere, how many of its characters could be followed. */
  at?: number;
  value?: unknown;
}

export interface Options extends PathOptions {
  /** One string for both ends, one pair, or a list of pairs and strings. */
  startStopPairs: string | readonly (string | readonly string[])[];
  /** The spellings of dots, brackets and quotes, in place of the plain ones. */
  escapeSep: false | EscapeTypeFlags;
  /** A longer path is not a tag. */
  maxNameLength: number;
  /** Makes the text for a tag. It is called once for each distinct path. */
  sanitizer: (tag: SanitizerOptions) => string;
}

const defaultSanitizer: Options['sanitizer'] = ({ value }) => withinLimits((run) => toText(run, value));

function pairsOf(given: unknown): [string, string][] {
  const list = isArray(given) && !isPair(given) ? given : [given];
  const pairs = list.map((pair) => (typeof pair === 'string' ? [pair, pair] : pair));
  if (pairs.length === 0 || !pairs.every(isPair)) throw new Error('Invalid startStopPairs');
  return pairs as [string, string][];
}

/** The options with their defaults, and with `startStopPairs` as a list of pairs. */
export function getDefaultOptions(options: Partial<Options> = {}): Options & { startStopPairs: [string, string][] } {
  return {
    startStopPairs: pairsOf(options.startStopPairs || ['${', '}']),
    escapeSep: options.escapeSep ?? false,
    allowUnquotedProps: options.allowUnquotedProps ?? false,
    allowRootBracket: options.allowRootBracket ?? false,
    sanitizer: options.sanitizer ?? defaultSanitizer,
    maxNameLength: options.maxNameLength || 256,
  };
}

/** Fills in `${path}`, or the tags of `options.startStopPairs`. */
export function subslate(text: string, context: object | null | undefined, given?: Partial<Options>): string {
  const options = getDefaultOptions(given);
  const separators = getSeparators(options.escapeSep);
  const texts = new Map<string, string>();

  function textFor(id: string, run: Run): string {
    const found = findPath(run, context, id, separators, options);
    const info = 'at' in found ? { isEmpty: true, id, at: found.at } : { isEmpty: false, value: found.value, id };
    const result: unknown = given?.sanitizer ? given.sanitizer(info) : toText(run, info.value);
    if (typeof result !== 'string') throw new Error('Sanitizer did not provide string');
    return result;
  }

  return renderText(text, {
    scan: pairScanner(options.startStopPairs, ''),
    fill({ inner, text: written }, run) {
      const id = inner.trim();
      if (id.length > options.maxNameLength) return written;
      if (!texts.has(id)) texts.set(id, textFor(id, run));
      return texts.get(id);
    },
  });
}

export default subslate;
