import { charge, chargeEach } from '../../runtime/budget.js';
import { COST } from '../../syntax/costs.js';
import type { Run } from '../../runtime/run.js';
import { read } from '../../runtime/values/read.js';
import { hasOwnEnumerable } from '../shared/look-up.js';
import type { Separators } from './separators.js';

export interface PathOptions {
  /** Allows `a[b]` and `a[0]`. */
  allowUnquotedProps: boolean;
  /** Allows a path to start with a bracket. */
  allowRootBracket: boolean;
}

/** A way to read the start of a path: as this key, with `rest` left over. */
type Reading = { key: string; rest: string };

/** What follows one of the spellings, if the text starts with one. */
function after(text: string, spellings: string[]): string | undefined {
  const mark = spellings.find((spelling) => text.startsWith(spelling));
  return mark === undefined ? mark : text.slice(mark.length);
}

/** Every way to cut a key off the text, such that `close` accepts what follows it. */
function cuts(text: string, close: (tail: string) => string | undefined): Reading[] {
  const readings = [];
  for (let end = 0; end <= text.length; end++) {
    const rest = close(text.slice(end));
    if (rest !== undefined) readings.push({ key: text.slice(0, end), rest });
  }
  return readings;
}

/** A key may hold dots and brackets of its own, so only the data can tell which reading is meant. */
function readingsOf(text: string, atRoot: boolean, marks: Separators, options: PathOptions): Reading[] {
  const endsKey = (tail: string): boolean =>
    !tail || (after(tail, marks.per) ?? after(tail, marks.opBracket)) !== undefined;
  const closeBracket = (tail: string | undefined): string | undefined =>
    tail && after(tail.trimStart(), marks.clBracket);

  const name = atRoot ? text : after(text, marks.per);
  const readings = name === undefined ? [] : cuts(name, (tail) => (endsKey(tail) ? tail : undefined));
  const bracketed = atRoot && !options.allowRootBracket ? undefined : after(text, marks.opBracket)?.trimStart();
  if (bracketed === undefined) return readings;
  const quoted = [marks.quote, marks.apostrophe, marks.backtick].flatMap((quote) => {
    const inside = after(bracketed, quote);
    return inside === undefined ? [] : cuts(inside, (tail) => closeBracket(after(tail, quote)));
  });
  const unquoted = options.allowUnquotedProps ? cuts(bracketed, closeBracket) : [];
  return [...readings, ...quoted, ...unquoted].filter(({ rest }) => endsKey(rest));
}

/** Follows a path through own enumerable keys. Where it fails, `at` is how far it got. */
export function findPath(
  run: Run,
  context: unknown,
  path: string,
  marks: Separators,
  options: PathOptions,
): { value: unknown } | { at: number } {
  let value = context;
  let rest = path;
  do {
    chargeEach(run, rest.length, COST.listCharacter);
    const fits = readingsOf(rest, rest === path, marks, options).filter(
      ({ key }) => key && hasOwnEnumerable(value, key),
    );
    // Of several keys that fit, the object's first counts.
    const order = fits.length > 1 ? Object.keys(value as object) : [];
    charge(run, order.length);
    const [first] = fits.sort((a, b) => order.indexOf(a.key) - order.indexOf(b.key));
    if (!first) return { at: path.length - rest.length };
    [value, rest] = [read(value, first.key), first.rest];
  } while (rest);
  return { value };
}
