import { toFault } from '../errors/fault.js';
import { locate } from '../errors/locate.js';
import type { Options } from '../runtime/options.js';
import { copy } from '../runtime/values/copy.js';
import { isObject, isPlainObject, type PlainObject } from '../syntax/plain.js';
import { Engine } from './engine.js';
import { prepare, ROOT, startRun } from './prepare.js';
import { signatureOf } from './render.js';
import { DEFAULT_SETTINGS, resolveOptions } from './settings.js';

type Applied = (data?: unknown, options?: Options) => unknown;

const NAMES = ['template', 'data', 'options'];
/** How many different sets of options one template is kept parsed for. */
const MOST_ENGINES = 8;

function isNamed(argument: unknown): argument is PlainObject {
  if (!isPlainObject(argument)) return false;
  const keys = Object.keys(argument);
  return keys.length > 0 && keys.every((key) => NAMES.includes(key));
}

/** The options come later and may raise the limits, so the copy has none for depth; the parser will apply them. */
function snapshotOf(source: unknown): unknown {
  const limits = { ...DEFAULT_SETTINGS.limits, depth: Infinity, characters: Infinity };
  try {
    return isObject(source) ? copy(startRun({ ...DEFAULT_SETTINGS, limits }), source) : source;
  } catch (thrown) {
    throw locate(toFault(thrown, DEFAULT_SETTINGS.limits), ROOT);
  }
}

/** How a template reads depends on the options, so it is parsed, and syntax errors are thrown, on the first call. */
function applyTemplate(source: unknown): Applied {
  const snapshot = snapshotOf(source);
  const engines = new Map<string, Engine>();
  return (data, given, list?: unknown) => {
    // As the callback of `map`, it is given an index and the list.
    const options = typeof given === 'number' && isObject(list) ? undefined : given;
    const settings = resolveOptions(options);
    const signature = signatureOf(options, settings);
    let engine = engines.get(signature);
    if (!engine) {
      if (engines.size >= MOST_ENGINES) engines.clear();
      engines.set(signature, (engine = new Engine(prepare(snapshot, settings))));
    }
    return engine.render(data, settings);
  };
}

/** In `held`, the template is already applied. */
function applyNamed(held: PlainObject, more: PlainObject): unknown {
  const all = { ...held, ...more };
  if ('template' in more) all.template = applyTemplate(more.template);
  if (more.options !== undefined) resolveOptions(more.options as Options);
  if ('template' in all && 'data' in all) return (all.template as Applied)(all.data, all.options as Options);
  return (next: unknown = {}) => {
    if (!isNamed(next) && !(isPlainObject(next) && Object.keys(next).length === 0)) {
      throw new TypeError('After replace({ … }), pass an object with no keys but template, data and options');
    }
    return applyNamed(all, next);
  };
}

export function replaceIn(argument: unknown): unknown {
  return isNamed(argument) ? applyNamed({}, argument) : applyTemplate(argument);
}
