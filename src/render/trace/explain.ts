// @lazy
import { toFault } from '../../errors/fault.js';
import { locate } from '../../errors/locate.js';
import { locationOf } from '../../errors/place.js';
import { withErrors, type TemplateLocation } from '../../errors/template-error.js';
import type { Options } from '../../runtime/options.js';
import { UPKEEP } from '../../syntax/costs.js';
import { isArray, type PlainObject } from '../../syntax/plain.js';
import { Program } from '../program.js';
import { resolveOptions } from '../settings.js';
import { writePath } from '../../analysis/data-paths.js';
import { childOf, traceRender, type Origin } from './trace.js';
import { Trail } from './trail.js';

type Keys = readonly (string | number)[];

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
  const program = new Program(template, resolveOptions(options));
  const { limits } = program.settings;
  const trail = new Trail(limits);
  const { result, origin, errors } = traceRender(program, data, trail);
  if (errors?.length) throw withErrors(errors);

  const sources: ValueSource[] = [];
  const add = ({ place, kind, reads }: Origin, at: Keys): void => {
    const source = { at, location: locationOf(place), reads: reads().map(writePath) };
    trail.upkeep.charge((at.length + source.location.length) * UPKEEP.listedKey + source.reads.length);
    sources.push(kind === 'overridden' ? { ...source, overridden: true } : source);
  };
  const visit = (value: unknown, own: Origin, at: Keys): void => {
    const { children } = own;
    if (!children) return add(own, at);
    const keys = isArray(children) ? children.keys() : Object.keys(value as PlainObject);
    for (const key of keys) visit((value as PlainObject)[key], childOf(own, key)!, at.concat(key));
  };
  try {
    if (result !== undefined) visit(result, origin, []);
  } catch (thrown) {
    throw locate(toFault(thrown, limits), { place: origin.place });
  }
  return { result, sources };
}
