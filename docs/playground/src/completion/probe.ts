// Finds what an expression gives at the cursor, by letting the language compute it.
import type { Language } from '../../../../src/formats/template/language.js';
import type { Options } from '../../../../src/runtime/options.js';
import { Program } from '../../../../src/render/program.js';
import { localOf, type Layer } from './surroundings.js';

const PROBE = '$probe';
/** Enough turns of a loop to meet the keys that only some items have. */
const MOST_VALUES = 100;

/**
 * The values that the expression has, one for each turn of the loops around it. Conditions are left out, so that a
 * branch that is not taken gets its names too.
 */
export function valuesOf(
  expression: string,
  layers: Layer[],
  data: unknown,
  languageWith: (filters: Options['filters']) => Language,
): unknown[] {
  const values: unknown[] = [];
  const { settings, pairs } = languageWith({
    [PROBE]: (value: unknown) => values.length < MOST_VALUES && values.push(value),
  });
  const [open, close] = pairs[0]!;

  function wrap(inner: unknown, layer: Layer, depth: number): unknown {
    if (layer.kind === 'function') return inner;
    if (layer.kind === 'loop') return [`@${open}${layer.header}${close}`, inner];
    // All of the root stays, as self-references start there.
    const entries = Object.entries(layer.object).filter(([key]) => depth === 0 || localOf(key, pairs));
    return Object.fromEntries([[PROBE, inner], ...entries]);
  }

  new Program(layers.reduceRight(wrap, `&${open} (${expression}) | ${PROBE} ${close}`), settings).check(data);
  return values;
}
