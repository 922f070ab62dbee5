import { toFault } from '../../errors/fault.js';
import { textOf } from '../../errors/locate.js';
import { TemplateError } from '../../errors/template-error.js';
import { charge, chargeEach } from '../../runtime/budget.js';
import { evaluate } from '../../runtime/expressions/evaluate.js';
import type { Run } from '../../runtime/run.js';
import { createScope, type Scope } from '../../runtime/scope.js';
import { MISSED } from '../../runtime/signals.js';
import { COST } from '../../syntax/costs.js';
import { defaultGrammar } from '../../syntax/expression-parser.js';
import type { Expression, Path } from '../../syntax/expressions.js';
import type { Placeholder } from '../../syntax/nodes.js';
import { parseTemplate } from '../../syntax/template-parser.js';
import { computed } from './computed.js';
import { parseInner, STEPS_PER_CHARACTER } from './dialect.js';
import { property } from './look-up.js';
import { wholeString } from './scanners.js';

const GRAMMAR = defaultGrammar(wholeString);
/** A hyphen that is neither in a string nor the sign of an exponent. The other alternatives pass over those. */
const HYPHEN = /\\.|["']|\b\d+e-|-/gis;
const CALL = /\s*\(/y;
const STEP = /\s*[.[(]/y;

/** In the core's language `a-b` is a name and a lone `0` is a path; spaces and parentheses make them JavaScript's. */
function respell(source: string): string {
  let quote: string | undefined;
  const spaced = source.replace(HYPHEN, (token) => {
    if (token === quote) quote = undefined;
    else if (token === '"' || token === "'") quote ??= token;
    return token === '-' && !quote ? ' - ' : token;
  });
  return `(${spaced})`;
}

function isFollowedBy(pattern: RegExp, { end }: Expression, { source }: Placeholder): boolean {
  pattern.lastIndex = end;
  return pattern.test(source);
}

function notDefined(node: Expression, at: Placeholder): Error {
  return new ReferenceError(`${textOf(at, node)} is not defined`);
}

/** Whether JavaScript would give `undefined` for a path that leads nowhere, rather than throw. */
function isMerelyUndefined(path: Path, scope: Scope, run: Run): boolean {
  const { keys, placeholder } = path;
  const name = keys[0] as string;
  if (!Object.hasOwn(Object(run.data) as object, name) && property(run.data, name) === undefined) return false;
  if (keys.length === 1 || textOf(placeholder, path).includes('?.')) return true;
  const parent = evaluate({ ...path, keys: keys.slice(0, -1), flatKey: undefined }, placeholder, scope, run);
  return parent !== undefined && parent !== null;
}

/**
 * Evaluates a JavaScript-like expression on the run's data, with the core's parser: nothing is run as code. As in
 * JavaScript, an unknown variable or a step from `undefined` throws. `find` may take over the look-up of plain paths.
 */
export function evaluateJavaScript(run: Run, source: string, find?: (keys: string[]) => unknown): unknown {
  const settings = { ...run.settings, grammar: GRAMMAR, typed: true, filters: new Map() };
  chargeEach(run, source.length, STEPS_PER_CHARACTER);
  const { root, frame, paths } = parseInner(run, () => parseTemplate(respell(source), settings, (value) => value));
  const at = root as Placeholder;
  const scope = createScope(undefined, frame, undefined);

  // A path that is called stays one, because the core takes the function's `this` from it.
  for (const node of paths.filter((path) => !isFollowedBy(CALL, path, at))) {
    const path = { ...node };
    const checked = computed(path, [], () => {
      // JavaScript has neither `$data` nor `.sibling`.
      if (path.root !== 'bare') throw notDefined(path, at);
      const value = find && path.fixed ? find(path.keys as string[]) : evaluate(path, at, scope, run);
      if (value === undefined && !isMerelyUndefined(path, scope, run)) throw notDefined(path, at);
      return value;
    });
    Object.assign(node, checked);
  }

  try {
    const value = evaluate(at.expression, at, scope, run);
    if (value !== undefined || !isFollowedBy(STEP, run.failures.missed!, at)) return value;
  } catch (thrown) {
    if (thrown !== MISSED) throw thrown;
  }
  throw notDefined(run.failures.missed!, at);
}

/** The result of `work`, or `undefined` if it fails. Only a limit ends the whole render. */
export function attempt<Result>(run: Run, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    const { code } = thrown instanceof TemplateError ? thrown : toFault(thrown, run.settings.limits);
    if (code === 'LIMIT') throw thrown;
    charge(run, COST.survivedError);
    return undefined;
  }
}
