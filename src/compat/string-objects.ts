import type { Run } from '../runtime/run.js';
import { entriesOf } from '../runtime/values/collections.js';
import { isMap } from '../runtime/values/kinds.js';
import { read } from '../runtime/values/read.js';
import { isArray, isObject } from '../syntax/plain.js';
import { renderText, type Dialect } from './shared/dialect.js';
import { follow } from './shared/look-up.js';
import { matchScanner, type Match } from './shared/scanners.js';

/** An object, an array or a Map. A key such as `'name:first:rest*'` declares a function and its parameters. */
export type Schema = object;

interface Declared {
  callee: (...args: string[]) => unknown;
  count: number;
  takesMore: boolean;
}

const scan = matchScanner(/\{([^{}]+)\}/);
/** A dot ends a segment, except between two digits of an argument. */
const SEGMENT_END = /\.(?!\d)|(?<!:-?\d{1,30})\./;

/** The functions that an object declares, by name. Of several with one name, the first counts. */
function declaredIn(run: Run, owner: object): Map<string, Declared> {
  const functions = new Map<string, Declared>();
  for (const [key, value] of entriesOf(run, isMap(owner) ? owner : { ...owner })) {
    if (typeof key !== 'string' || typeof value !== 'function') continue;
    const [name, ...parameters] = key.split(':') as [string, ...string[]];
    if (parameters.length === 0 || functions.has(name)) continue;
    functions.set(name, {
      callee: value as Declared['callee'],
      count: parameters.length,
      takesMore: key.endsWith('*'),
    });
  }
  return functions;
}

function createDialect(): Dialect<Match> {
  const known = new Map<object, Map<string, Declared>>();

  function step(run: Run, target: unknown, segment: string): unknown {
    const [name, ...args] = segment.split(':') as [string, ...string[]];
    if (args.length > 0 && isObject(target) && !isArray(target)) {
      if (!known.has(target)) known.set(target, declaredIn(run, target));
      const declared = known.get(target)!.get(name);
      if (declared) {
        const fits = args.length === declared.count || (declared.takesMore && args.length > declared.count);
        return fits ? declared.callee.apply(run.data, args) : undefined;
      }
    }
    return isMap(target) ? target.get(segment) : read(target, segment);
  }

  return {
    scan,
    fill({ tag, text }, run) {
      const segments = tag.groups[0]!.split(SEGMENT_END);
      if (segments.includes('')) return text;
      const value = follow(run.data, segments, (target, segment) => step(run, target, segment));
      return ['string', 'number', 'bigint'].includes(typeof value) ? value : text;
    },
  };
}

/** Fills in `{path}` and `{name:argument}`. A tag that leads to neither text nor a number stays as written. */
export default function fill(text: string, data: Schema): string {
  return renderText(text, createDialect(), data);
}
