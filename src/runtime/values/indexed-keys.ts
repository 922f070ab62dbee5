// A key such as `1000` can take 12 kB, as engines keep number-like keys in a list with room for all the smaller ones.
// This follows V8, and charges for the room that it would make.

import { COST } from '../../syntax/costs.js';
import { isNumberLike } from '../../syntax/ordered.js';
import { chargeEach } from '../budget.js';
import type { Run } from '../run.js';

/** The list grows to this many times the key, and then some. */
const GROWTH = 1.5;
const SPARE_SLOTS = 16;
/** A key this far past its end makes a table of it. */
const WIDEST_GAP = 1024;
/** A longer list is only kept if it is well filled, so its keys pay for it. */
const LONGEST_SPARSE_LIST = 5000;
/** The room of an object whose further keys cost no more than others. */
const AMPLE = Infinity;

/** Most objects are soon finished. One that is forgotten before that pays for its room again. */
const MOST_REMEMBERED = 1000;

/** Charges for one more key of an object that has `room` slots, and gives the room that it then has. */
function makeRoom(run: Run, room: number, key: string): number {
  const index = Number(key);
  if (index < room || room === AMPLE) return room;
  const grown = Math.ceil((index + 1) * GROWTH) + SPARE_SLOTS;
  if (index - room >= WIDEST_GAP || grown > LONGEST_SPARSE_LIST) {
    chargeEach(run, 1, COST.indexedTable);
    return AMPLE;
  }
  chargeEach(run, grown - room, COST.indexedSlot);
  return grown;
}

/** Charges for adding a number-like key to an object that the render is making. */
export function chargeIndexedKey(run: Run, object: object, key: string): void {
  const rooms = (run.memory.rooms ??= new Map<object, number>());
  if (rooms.size >= MOST_REMEMBERED) rooms.clear();
  const room = rooms.get(object) ?? 0;
  const grown = makeRoom(run, room, key);
  if (grown !== room) rooms.set(object, grown);
}

/** Charges for the number-like ones among the keys of a copy. */
export function chargeIndexedKeys(run: Run, keys: readonly string[]): void {
  let room = 0;
  for (const key of keys) if (isNumberLike(key)) room = makeRoom(run, room, key);
}
