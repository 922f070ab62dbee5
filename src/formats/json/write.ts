import type { Page } from '../page.js';
import { Problem } from '../problem.js';
import { isEntries, isList, Spelled, type Entries } from '../values.js';

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
/** An escape such as \u0000. */
const LONGEST_CHARACTER = 6;
const LONGEST_NUMBER = 25;

/** How JSON writes a spelled number, unless its value says the same. YAML also allows `+1`, `.5` and `5.`. */
export function jsonSpelling({ text, value }: Spelled): string | undefined {
  if (typeof value === 'string') return undefined;
  const tidied = text
    .replace(/^\+/, '')
    .replace(/(?<=^-?)(?=\.)/, '0')
    .replace(/(?<=^-?)0+(?=\d)/, '')
    .replace(/\.(?!\d)/, '.0');
  return JSON_NUMBER.test(tidied) ? tidied : undefined;
}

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
  if (typeof value !== 'object' || value instanceof Spelled) return -1;
  room -= 3;
  if (isList(value)) {
    for (let index = 0; index < value.length && room >= 0; index++) room = roomAfter(value[index], room);
    return room;
  }
  for (const key in value) {
    room = roomAfter((value as Entries)[key], room - key.length * LONGEST_CHARACTER - 3);
    if (room < 0) break;
  }
  return room;
}

function write(value: unknown, page: Page, newline: string): void {
  const inner = newline && `${newline}  `;
  if (typeof value === 'string') page.addQuoted(value, JSON.stringify);
  else if (isList(value)) {
    value.forEach((item, index) => {
      page.add((index === 0 ? '[' : ',') + inner);
      write(item, page, inner);
    });
    page.add(value.length === 0 ? '[]' : `${newline}]`);
  } else if (isEntries(value)) {
    const names = Object.keys(value);
    names.forEach((name, index) => {
      page.add((index === 0 ? '{' : ',') + inner);
      page.addQuoted(name, JSON.stringify);
      page.add(newline ? ': ' : ':');
      write(value[name], page, inner);
    });
    page.add(names.length === 0 ? '{}' : `${newline}}`);
  } else if (value instanceof Spelled) {
    page.add(jsonSpelling(value) ?? JSON.stringify(value.text));
  } else if (typeof value === 'number' && !Number.isFinite(value)) {
    // Its key is not named, because a rendered key may be a data value.
    throw new Problem('The result has a number that is not finite, which JSON cannot hold', {
      hint: 'With --format yaml it is written as .inf or .nan.',
    });
  } else page.add(String((value as number | bigint | boolean | undefined) ?? null));
}
