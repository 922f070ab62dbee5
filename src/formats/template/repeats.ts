import { detailsOf } from '../../errors/locate.js';
import type { TemplateError } from '../../errors/template-error.js';

export interface Counted {
  error: TemplateError;
  count: number;
}

/** The first error of each mistake, which a loop meets at every turn. */
export function withoutRepeats(errors: TemplateError[]): Counted[] {
  const ids = new Map<object | undefined, number>();
  const idOf = (thing: object | undefined): number => ids.get(thing) ?? ids.set(thing, ids.size).size - 1;
  const mistakes = new Map<string, Counted>();
  for (const error of errors) {
    const { site, callers = [], inData } = detailsOf(error) ?? {};
    const key = JSON.stringify([idOf(site?.place), callers.map(idOf), error.span, error.inKey, error.reason, inData]);
    const known = mistakes.get(key);
    if (known) known.count++;
    else mistakes.set(key, { error, count: 1 });
  }
  return [...mistakes.values()];
}
