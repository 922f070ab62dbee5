import type { Options } from '../runtime/options.js';
import type { Settings } from '../runtime/settings.js';
import { isObject, isPlainObject, type PlainObject } from '../syntax/plain.js';
import { forManyCalls } from './compile.js';
import { Engine } from './engine.js';
import { prepare, snapshotOf } from './prepare.js';
import { renderPastErrors, signatureOf } from './render.js';
import { DEFAULT_SETTINGS, resolveOptions } from './settings.js';

type Applied = (data?: unknown, options?: Options) => unknown;

/** The options that were given with the template. */
interface Kept {
  readonly options: Options | undefined;
  readonly settings: Settings;
}

const NAMES = ['template', 'data', 'options'];
/** How many different sets of options one template is kept parsed for. */
const MOST_ENGINES = 8;

function isNamed(argument: unknown): argument is PlainObject {
  if (!isPlainObject(argument)) return false;
  const keys = Object.keys(argument);
  return keys.length > 0 && keys.every((key) => NAMES.includes(key));
}

/** The options of a call win, one by one. The kept seed runs on, and the kept overrides lie under the call's. */
function combined(kept: Kept, given: Options | undefined): Kept {
  if (given === undefined) return kept;
  if (!kept.options || !isPlainObject(given)) return { options: given, settings: resolveOptions(given, kept.settings) };
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const options = { ...kept.options, seed: undefined, overrides: undefined, ...Object.fromEntries(entries) };
  const { sequence, overrides, counter } = kept.settings;
  return { options, settings: resolveOptions(options, { ...DEFAULT_SETTINGS, sequence, overrides, counter }) };
}

/** How a template reads depends on the options, so it is parsed, and syntax errors are thrown, on the first call. */
function applyTemplate(source: unknown, keptOptions: Options | undefined): Applied {
  const snapshot = snapshotOf(source, DEFAULT_SETTINGS);
  const kept = { settings: forManyCalls(resolveOptions(keptOptions)), options: keptOptions && { ...keptOptions } };
  const keptSignature = signatureOf(kept.options, kept.settings);
  const engines = new Map<string, Engine>();
  return (data, given, list?: unknown) => {
    // As the callback of `map`, it is given an index and the list.
    const isIndex = typeof given === 'number' && isObject(list);
    const { options, settings } = combined(kept, isIndex ? undefined : given);
    settings.counter.value++;
    if (settings.allErrors) return renderPastErrors(snapshot, data, settings);
    const signature = settings === kept.settings ? keptSignature : signatureOf(options, settings);
    let engine = engines.get(signature);
    if (!engine) {
      if (engines.size >= MOST_ENGINES) engines.clear();
      engines.set(signature, (engine = new Engine(prepare(snapshot, settings))));
    }
    return engine.render(data, settings);
  };
}

/** In `held`, the template is already applied. */
function applyNamed(held: PlainObject, more: PlainObject, kept: Options | undefined): unknown {
  const all = { ...held, ...more };
  if ('template' in more) all.template = applyTemplate(more.template, kept);
  if (more.options !== undefined) resolveOptions(more.options as Options);
  if ('template' in all && 'data' in all) return (all.template as Applied)(all.data, all.options as Options);
  return (next: unknown = {}) => {
    if (!isNamed(next) && !(isPlainObject(next) && Object.keys(next).length === 0)) {
      throw new TypeError('After replace({ … }), pass an object with no keys but template, data and options');
    }
    return applyNamed(all, next, kept);
  };
}

export function replaceIn(argument: unknown, second: unknown): unknown {
  const options = isPlainObject(second) ? (second as Options) : undefined;
  return isNamed(argument) ? applyNamed({}, argument, options) : applyTemplate(argument, options);
}
