import type { Run } from '../../runtime/run.js';
import { isMap, isSet } from '../../runtime/values/kinds.js';
import { read } from '../../runtime/values/read.js';
import { nameOf, type Step } from '../../runtime/values/steps.js';
import { bare } from '../../syntax/marked.js';
import { isArray, isObject, isPlainObject } from '../../syntax/plain.js';
import { writePath, type DataPath } from '../../analysis/data-paths.js';

/** A member as it is stored. No getter is called, as that would be a call which the render did not make. */
function stored(container: unknown, key: string): unknown {
  const object = bare(container);
  if (isMap(object)) return read(object, key);
  return isObject(object) ? Object.getOwnPropertyDescriptor(object, key)?.value : undefined;
}

/** Where things stand in the data of one render. */
export class DataMap {
  /** For each path that has been searched, where the objects under it are. One that stands twice is nowhere. */
  private readonly searched = new Map<string, Map<unknown, DataPath | undefined>>();

  constructor(private readonly run: Run) {}

  /** The path that steps take, with indexes as numbers. It ends where the data has a value without members, such as text. */
  pathOf(steps: readonly Step[]): DataPath {
    const path = [];
    let value = this.run.data;
    for (const step of steps) {
      value = bare(value);
      if (value !== undefined && value !== null && (Object(value) !== value || isSet(value))) break;
      const index = typeof step === 'number' && isArray(value) ? value.length + step : Number(bare(step));
      if (isArray(value) && index < 0) break;
      const key = isArray(value) && Number.isInteger(index) && index >= 0 ? index : nameOf(step);
      path.push(key);
      value = stored(value, String(key));
    }
    return path;
  }

  valueAt(path: DataPath): unknown {
    return path.reduce((value, key) => stored(value, String(key)), this.run.data);
  }

  /** Where an object stands at or under one of some paths, if it does so just once. */
  find(object: unknown, under: readonly DataPath[]): DataPath | undefined {
    for (const path of isObject(object) ? under : []) {
      const found = this.objectsUnder(path).get(object);
      if (found) return found;
    }
    return undefined;
  }

  private objectsUnder(root: DataPath): Map<unknown, DataPath | undefined> {
    const id = writePath(root);
    const objects = this.searched.get(id) ?? new Map<unknown, DataPath | undefined>();
    if (this.searched.has(id)) return objects;
    this.searched.set(id, objects);
    const queue: [unknown, DataPath][] = [[this.valueAt(root), root]];
    for (const [value, path] of queue) {
      if (!isObject(value)) continue;
      const isNew = !objects.has(value);
      objects.set(value, isNew ? path : undefined);
      if (!isNew || path.length >= root.length + SEARCHED_LEVELS || (!isArray(value) && !isPlainObject(value)))
        continue;
      for (const key of Object.keys(value))
        queue.push([stored(value, key), [...path, isArray(value) ? Number(key) : key]]);
    }
    return objects;
  }
}

/** How far below the list that it came from an item is looked for. Filters such as `flatMap` bring up deeper ones. */
const SEARCHED_LEVELS = 4;
