import { pairsOf } from '../../../src/formats/delimiters.js';
import { Problem } from '../../../src/formats/problem.js';
import { plainValueOf } from '../../../src/formats/spelling.js';
import { isEntries, isList } from '../../../src/formats/values.js';
import { compile, type Options } from '../../../src/index.js';
import { DEFAULT_LIMITS } from '../../../src/syntax/grammar.js';
import type { Pair } from '../../../src/syntax/scanner.js';
import type { File } from './read.js';

/** The options that the user has written, checked by the library and fit for this page. */
export function optionsOf({ source, document }: File): Options {
  const refuse = (message: string): Problem => new Problem(message, { source, span: document?.outline });
  const given = (document && plainValueOf(document)) ?? {};
  if (!isEntries(given)) throw refuse('The options must be an object');
  try {
    compile(null, given as Options);
  } catch (thrown) {
    throw thrown instanceof TypeError ? refuse(thrown.message) : thrown;
  }

  const options: Options = given;
  // Options come with a link, and past these limits a template could run the tab out of memory.
  for (const [name, most] of Object.entries(DEFAULT_LIMITS)) {
    const limit = options.limits?.[name as keyof typeof DEFAULT_LIMITS] ?? most;
    if (limit > most) throw refuse(`In the playground, limits.${name} can be at most ${most}`);
  }
  // Even an attempt at generating code would be reported as a violation of the page's Content-Security-Policy.
  return { ...options, codegen: false };
}

export function pairsIn({ syntax = 'default', delimiters = [] }: Options): Pair[] {
  const given = isList(delimiters) && typeof delimiters[0] === 'string' ? [delimiters] : delimiters;
  return pairsOf({ syntax, delimiters: given as Pair[] });
}
