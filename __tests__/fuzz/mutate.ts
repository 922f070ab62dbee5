/** Gives a whole number from 0 up to, but without, its argument. */
export type Random = (end: number) => number;

// prettier-ignore
const FRAGMENTS = [
  '<<', '>>', '{{', '}}', '<', '>', '{', '}', '&', '@', '?', '...', '...@', '@.', '|', '||', '&&', '??', '?.', ':', ',',
  '.', '..', '(', ')', '[', ']', '"', "'", '\\', '`', ' ', '\n', '\u2028', '\ud800', '😀', '-', '+', '*', '!', '==', '=',
  '$', '$$', '${', ':-', ':=', ':?', ':+', '#', '0', '1', '1e9', '99999999999999999999', 'a', 'x', 'i', 'xs', 'list',
  'else', 'null', '$self', '$data', '__proto__', 'constructor', 'length', 'range(3)', 'spy(a)', '.slice(1)',
  '.toString()', '.repeat(9)', '.concat(a)', '.padEnd(a)', '.split(a)', '.replace(a, a)', '.toFixed(n)', '.at(n)',
  '| x', '| x, i', '| optional', '| required', '| json(2)', '| fromJson', '| number', '| boolean', '| pad(n)', '| url',
  '| base64', '| split("")', '| sort', '| sort("a")', '| pluck("a")', '| where("a", 1)', '| merge(obj)', '| unique',
  '=>', '**', ' in ', 'let ', '<< let v >>', '<< let f(x) >>', 'f(a)', '{ a }', '[-1]', '== null', '.map(x => x)',
  '.filter(x => x.a)', '.reduce((v, x) => [v, v], a)', '| flat', '| omitEmpty', '| sum', '| groupBy(x => x)', '| entries',
  '| round(n)', '| truncate(n)', '| date', '| date("D")', '| dateAdd(n, "day")', '| pick("a")', 'uuid()', 'now()',
  '...?', 'else if ', '| render', '| render(obj)', '| mapValues(x => x)', '| dateDiff(n, "day")', '| formatNumber(n)',
  '| sample(n)', 'randomText(n)', '| lower ?? 0', '%', '%%', '/', '//', '^^', ',,', ':1:2', '[!a-z]', '[[:alpha:]]',
  '<< a >>', '&<< list >>', '<< .a >>', '<< no >>',
];

export function seeded(seed: number): Random {
  let state = seed || 1;
  return (end) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % end;
  };
}

export function oneOf<Item>(items: readonly Item[], random: Random): Item {
  return items[random(items.length)]!;
}

function mutateText(text: string, random: Random): string {
  // Half of the edits go just inside a closer, where they tend to leave a valid expression.
  const closer = text.search(/ ?(>>|}})/);
  const at = closer >= 0 && random(2) ? closer : random(text.length + 1);
  const end = at + random(4);
  const middle = [oneOf(FRAGMENTS, random), '', text.slice(at, end).repeat(2 + random(40))][random(5) % 3];
  return text.slice(0, at) + middle + text.slice(random(3) ? at : end);
}

/** A copy of a template with one change: to a string, a key or the structure. `donor` gives parts to graft in. */
export function mutate(value: unknown, donor: () => unknown, random: Random): unknown {
  if (typeof value === 'string' && random(8)) return mutateText(value, random);
  if (typeof value !== 'object' || value === null || !random(12)) return random(2) ? donor() : [value];
  const entries = Object.entries(value);
  const at = random(entries.length + 1);
  const [key, item] = entries[at] ?? [oneOf(FRAGMENTS, random), donor()];
  const action = random(8);
  if (action === 0) entries.splice(at, 1);
  else if (action === 1) entries.reverse();
  else if (action === 2) entries.splice(at, 0, ...Object.entries(Object(donor())).slice(0, 3));
  else entries[at] = action === 3 ? [mutateText(key, random), item] : [key, mutate(item, donor, random)];
  return Array.isArray(value) ? entries.map(([, element]) => element) : Object.fromEntries(entries);
}
