import { closest, didYouMean } from '../../errors/suggest.js';
import { Problem } from '../../formats/problem.js';
import { getOwn } from '../../formats/values.js';
import { mergeLayers } from '../../render/merge.js';
import { withEntry } from '../../syntax/ordered.js';
import { isArray, isPlainObject, type PlainObject } from '../../syntax/plain.js';
import type { Keys, Layer } from './layer.js';

const INDEX = /^(?:0|[1-9]\d*)$/;

/** Sets the value in a copy of `data`, because YAML aliases share their objects. Only own keys are followed. */
export function assign(data: unknown, layer: Layer, step = 0): unknown {
  const key = layer.keys[step];
  if (key === undefined) return layer.value;
  if (isPlainObject(data) || (typeof key === 'string' && !isArray(data))) {
    const object = isPlainObject(data) ? mergeLayers([data]) : {};
    return withEntry(object, String(key), assign(getOwn(object, key), layer, step + 1));
  }
  const list = isArray(data) ? [...data] : [];
  if (!INDEX.test(String(key)) || Number(key) > list.length) {
    throw new Problem(`The path leads into a list, and needs an index from 0 to ${list.length} there`, {
      place: layer.place,
    });
  }
  list[Number(key)] = assign(list[Number(key)], layer, step + 1);
  return list;
}

/** A copy of `data` without the key or item, nor a flat key such as "db.host". `data` itself if it has neither. */
export function remove(data: unknown, keys: Keys): unknown {
  return removeNested(removeNested(data, keys), keys.length > 1 ? [keys.join('.')] : []);
}

function removeNested(data: unknown, [key, ...rest]: Keys): unknown {
  const child = key === undefined ? undefined : childOf(data, key);
  if (key === undefined || child === undefined) return data;
  const changed = rest.length > 0 ? removeNested(child, rest) : undefined;
  if (Object.is(changed, child)) return data;
  if (isArray(data)) {
    const list = [...data];
    list.splice(Number(key), 1, ...(rest.length > 0 ? [changed] : []));
    return list;
  }
  const object = mergeLayers([data as PlainObject]);
  if (rest.length > 0) return withEntry(object, String(key), changed);
  delete object[key];
  return object;
}

/** The warning for an `--unset` that has changed nothing. */
export function notThere(data: unknown, { keys, place }: Layer): Problem {
  const depth = keys.findIndex((_, index) => valueAt(data, keys.slice(0, index + 1)) === undefined);
  const parent = valueAt(data, keys.slice(0, depth));
  const hint = isPlainObject(parent) ? didYouMean(closest(String(keys[depth]), Object.keys(parent))) : undefined;
  return new Problem('The data has nothing at this path', { place, hint });
}

export function valueAt(data: unknown, keys: Keys): unknown {
  return keys.reduce(childOf, data);
}

function childOf(data: unknown, key: Keys[number]): unknown {
  return isPlainObject(data) || (isArray(data) && INDEX.test(String(key))) ? getOwn(data, key) : undefined;
}
