import { Spelled, Tagged } from '../../syntax/marked.js';
import { isArray, isPlainObject } from '../../syntax/plain.js';
import type { Page } from '../page.js';
import { Problem } from '../problem.js';
import { jsonSpelling } from '../spelled.js';
import { tagRefusal } from '../tagged.js';
import { isForeign, keysOf, writable } from '../writable.js';

/** An escape such as \u0000. */
const LONGEST_CHARACTER = 6;
const LONGEST_NUMBER = 25;

/** Writes JSON on one line, or indented when `newline` is a line break and the indentation to start from. */
export function writeJson(value: unknown, page: Page, newline = ''): void {
  // JSON.stringify is several times faster, but neither knows every value nor stops at a limit.
  if (newline === '' && roomAfter(value, page.room) >= 0) page.add(JSON.stringify(value));
  else write(value, page, newline);
}

/** The least room that JSON.stringify would leave. Negative also for a value that it would get wrong. */
function roomAfter(value: unknown, room: number): number {
  if (typeof value === 'string') return room - value.length * LONGEST_CHARACTER - 3;
  if (typeof value === 'number') return Number.isFinite(value) ? room - LONGEST_NUMBER - 1 : -1;
  if (typeof value === 'boolean' || value === null) return room - 6;
  room -= 3;
  if (isArray(value)) {
    for (let index = 0; index < value.length && room >= 0; index++) room = roomAfter(value[index], room);
    return room;
  }
  if (!isPlainObject(value)) return -1;
  for (const key in value) {
    room = roomAfter(value[key], room - key.length * LONGEST_CHARACTER - 3);
    if (room < 0) break;
  }
  return room;
}

function write(value: unknown, page: Page, newline: string): void {
  const inner = newline && `${newline}  `;
  if (typeof value === 'string') page.addQuoted(value, JSON.stringify);
  else if (isArray(value)) {
    value.forEach((item, index) => {
      page.add((index === 0 ? '[' : ',') + inner);
      write(item, page, inner);
    });
    page.add(value.length === 0 ? '[]' : `${newline}]`);
  } else if (isPlainObject(value)) {
    const names = keysOf(value);
    names.forEach((name, index) => {
      page.add((index === 0 ? '{' : ',') + inner);
      page.addQuoted(name, JSON.stringify);
      page.add(newline ? ': ' : ':');
      write(value[name], page, inner);
    });
    page.add(names.length === 0 ? '{}' : `${newline}}`);
  } else if (value instanceof Spelled) {
    const spelling = jsonSpelling(value);
    if (spelling === undefined) write(value.value, page, newline);
    else page.add(spelling);
  } else if (value instanceof Tagged) {
    throw tagRefusal(value, 'JSON');
  } else if (isForeign(value)) {
    write(writable(value), page, newline);
  } else if (typeof value === 'number' && !Number.isFinite(value)) {
    // Its key is not named, because a rendered key may be a data value.
    throw new Problem('The result has a number that is not finite, which JSON cannot hold', {
      flagHint: 'With --format yaml it is written as .inf or .nan.',
    });
  } else page.add(String((value as number | bigint | boolean | undefined) ?? null));
}
