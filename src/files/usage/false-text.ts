import { describePath } from '../../errors/place.js';
import { Problem } from '../../formats/problem.js';
import { bare } from '../../syntax/marked.js';
import { isArray } from '../../syntax/plain.js';
import { valueAt } from '../data/layer.js';
import type { Gathered } from '../data/load.js';

const MEANS_FALSE = /^(?:false|no|off)$/i;

/** Warns where text such as that of `--set tls=false` has replaced a boolean: it turns on what it was to turn off. */
export function falseTexts({ data, provenance }: Gathered): Problem[] {
  const warnings: Problem[] = [];
  if (provenance.layers.length < 2) return warnings;
  provenance.walk((keys, value, originOf) => {
    const isSuspect = typeof value === 'string' && MEANS_FALSE.test(value) && valueAt(data, keys) === value;
    if (isSuspect && provenance.valuesAt(keys).some((other) => typeof bare(other) === 'boolean')) {
      const { layer, place, key } = originOf();
      const path = describePath(keys);
      const hint =
        layer.kind === 'set' && !layer.source ? `Write --set-json ${path}=false.` : 'Write false, without quotes.';
      const message = `Text replaces the boolean ${JSON.stringify(path)}, and counts as true in a test`;
      warnings.push(new Problem(message, { ...key, place, hint }));
    }
    // A list is replaced whole, so its items replace nothing.
    return !isArray(value);
  });
  return warnings;
}
