// @lazy
import { locationOf } from '../../errors/place.js';
import { withErrors, type TemplateLocation } from '../../errors/template-error.js';
import type { Options } from '../../runtime/options.js';
import { isArray, type PlainObject } from '../../syntax/plain.js';
import { Program } from '../program.js';
import { resolveOptions } from '../settings.js';
import { writePath } from '../../analysis/data-paths.js';
import type { Origin } from './origin.js';
import { traceRender } from './trace.js';

/** Where one value of a result came from. */
export interface ValueSource {
  /** Its keys in the result. */
  readonly at: readonly (string | number)[];
  /** Its keys in the template, as written. */
  readonly location: TemplateLocation;
  /** The paths of the data that it was made from, such as `users[1].email`. */
  readonly reads: readonly string[];
  /** Present if the option `overrides` gave it. */
  readonly overridden?: true;
}

/** What `explain` returns. */
export interface Explanation<Result = unknown> {
  /** What `render` gives. */
  readonly result: Result;
  /** One for each scalar of the result, or for the whole of what a reference inserted, in the result's order. */
  readonly sources: readonly ValueSource[];
}

export function explainOnce(template: unknown, data: unknown, options: Options | undefined): Explanation {
  const { result, origin, errors } = traceRender(new Program(template, resolveOptions(options)), data);
  if (errors?.length) throw withErrors(errors);
  const sources: ValueSource[] = [];
  const visit = (value: unknown, { place, kind, children, reads }: Origin, at: (string | number)[]): void => {
    if (kind === 'overridden') sources.push({ at, location: locationOf(place), reads: [], overridden: true });
    else if (!children) sources.push({ at, location: locationOf(place), reads: reads().map(writePath) });
    else if (isArray(children))
      children.forEach((child, index) => visit((value as unknown[])[index], child, [...at, index]));
    else
      for (const [key, member] of Object.entries(value as PlainObject)) visit(member, children.get(key)!, [...at, key]);
  };
  if (result !== undefined) visit(result, origin, []);
  return { result, sources };
}
