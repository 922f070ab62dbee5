import { defineFilter } from '../../runtime/built-in.js';
import type { Run } from '../../runtime/run.js';
import type { Path } from '../../syntax/expressions.js';
import type { Grammar } from '../../syntax/grammar.js';
import { bare } from '../../syntax/marked.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { Problem } from '../problem.js';
import { getOwn } from '../values.js';
import { DELIMITER_ADVICE } from './foreign.js';
import type { Language } from './language.js';
import { spotOf } from './locate.js';

/** No template can spell this name. */
const WATCHER = '${{';

/** A `${{ … }}`, which may be a price or another tool's expression. */
class Suspect {
  isReported = false;

  constructor(
    readonly placeholder: Placeholder,
    readonly paths: Path[],
  ) {}
}

/**
 * Warns of a `${{ … }}` that is filled though it reads nothing from the data. Each gets a last filter that changes
 * nothing: a filter runs just when its placeholder is filled, in every engine, and costs the others nothing.
 */
export function watchingForeign(language: Language, warn: (problem: Problem) => void): Language {
  if (!language.hasDefaultPairs) return language;
  const { settings } = language;

  function watch(run: Run, value: unknown, given: unknown): unknown {
    const suspect = given as Suspect;
    const isInData = run.references.expanding.length > 0;
    if (suspect.isReported || isInData || suspect.paths.some((path) => readsData(path, run))) return value;
    suspect.isReported = true;
    const message = 'This ${{ }} is filled, though it reads nothing from the data';
    warn(new Problem(message, { ...spotOf(suspect.placeholder), flagNote: DELIMITER_ADVICE }));
    return value;
  }

  const watcher = defineFilter('watch(suspect)', 'Gives its value', (_, value) => value, watch);
  const filters = new Map(settings.filters).set(WATCHER, watcher);
  return { ...language, settings: { ...settings, filters, grammar: marking(settings.grammar) } };
}

function marking(grammar: Grammar): Grammar {
  return {
    ...grammar,
    parse(tag, placeholder, context) {
      const pathCount = context.paths.length;
      const input = grammar.parse(tag, placeholder, context);
      if (typeof input === 'string' || tag.start === 0 || !placeholder.source.startsWith(WATCHER, tag.start - 1))
        return input;
      const paths = context.paths.slice(pathCount);
      if (paths.some(({ root }) => root === 'variable' || root === 'local')) return input;
      const span = { start: input.start, end: input.end };
      const suspect = { kind: 'literal' as const, value: new Suspect(placeholder, paths), ...span };
      return { kind: 'filter', name: WATCHER, input, args: [suspect], passesNull: false, ...span };
    },
  };
}

/** A value of the template that has placeholders of its own is taken to come from the data. */
function readsData({ root, keys, reach }: Path, run: Run): boolean {
  if (isObject(reach) && (reach.node.kind === 'placeholder' || reach.node.kind === 'text')) return true;
  if (root !== 'bare' && root !== 'data') return false;
  const computed = keys.findIndex((key) => typeof key !== 'string');
  const fixed = keys.slice(0, computed < 0 ? undefined : computed) as string[];
  return run.settings.names?.has(fixed[0]!) || [fixed, [fixed.join('.')]].some((steps) => hasPath(run.data, steps));
}

/** By own keys alone, so that no getter is called. */
function hasPath(data: unknown, keys: string[]): boolean {
  return keys.reduce((value, key) => getOwn(Object(bare(value)) as object, key), data) !== undefined;
}
