/** Most placeholders are this simple, and need no parser. Here `0` is a path, not a number. */
const PLAIN_PATH = /^(?:(?!(?:true|false|null)\b)[a-zA-Z_]\w*(?:\.\w+){0,9}|\d+(?:\.\d+){0,9})$/;

/** A full memo starts again. */
const MOST_REMEMBERED = 1000;
const LONGEST_REMEMBERED = 100;

/** Templates differ more often than their paths do, and engines look up a key faster that they have seen as one before. */
const remembered = new Map<string, string[]>();

/** The keys of a path that is just names between dots. The list may be shared. */
export function keysOfPlainPath(text: string): string[] | undefined {
  if (text.length > LONGEST_REMEMBERED) return PLAIN_PATH.test(text) ? text.split('.') : undefined;
  const known = remembered.get(text);
  if (known || !PLAIN_PATH.test(text)) return known;
  // A slice would keep all of its template's string in memory.
  const copy = [...text].join('');
  const keys = copy.split('.');
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(copy, keys);
  return keys;
}
