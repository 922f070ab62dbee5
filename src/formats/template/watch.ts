// A `${{ … }}` may be a dollar and a placeholder, or another tool's expression.
import { OMIT } from '../../runtime/omit.js';
import type { Run } from '../../runtime/run.js';
import type { Watcher } from '../../runtime/settings.js';
import type { Expression } from '../../syntax/expressions.js';
import { bare } from '../../syntax/marked.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { isObject } from '../../syntax/plain.js';
import { holds } from '../../syntax/tree.js';
import { describeSpot } from '../position.js';
import { Problem } from '../problem.js';
import { getOwn } from '../values.js';
import { DELIMITER_ADVICE } from './foreign.js';
import type { Language } from './language.js';
import { spotOf } from './locate.js';

/** Warns, once for each, of a `${{ … }}` that is filled though it reads nothing from the data. */
export function watchingForeign(language: Language, warn: (problem: Problem) => void): Language {
  if (!language.hasDefaultPairs) return language;
  const suspects = new WeakSet<Placeholder>();
  /** A file that several templates use gives each its own placeholders. */
  const told = new Set<string>();

  const watcher: Watcher = {
    watches: ({ source, start }) => start > 0 && source.startsWith('${{', start - 1),
    evaluated(at, value, run) {
      const isInData = run.references.expanding.length > 0;
      if (value === undefined || value === OMIT || isInData || suspects.has(at)) return;
      if (holds(at.expression, (node) => readsData(node, run))) return;
      suspects.add(at);
      const spot = spotOf(at);
      if (told.has(describeSpot(spot))) return;
      told.add(describeSpot(spot));
      const message = 'This ${{ }} is filled, though it reads nothing from the data';
      warn(new Problem(message, { ...spot, flagNote: DELIMITER_ADVICE }));
    },
  };
  return { ...language, settings: { ...language.settings, watcher } };
}

/** A variable, a local name and a value of the template with placeholders of its own are taken to come from the data. */
function readsData(node: Expression, run: Run): boolean {
  if (node.kind !== 'path') return node.kind === 'localCall';
  const { root, keys, reach } = node;
  if (root === 'variable' || root === 'local') return true;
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
