import { oneOf, type Random } from '../mutate.js';

/** What could end a scalar, start a comment or a document, or change a value's type. */
// prettier-ignore
export const HOSTILE = [
  '', ' ', '  ', '\t', '\n', '\n\n', '\r', '\r\n', '\n ', ' \n', ':', ': ', ' #', '#', '-', '- ', '? ', ',', '[', ']',
  '{', '}', '"', "'", '\\', '&a', '*a', '!', '!!str', '|', '>', '%', '@', '`', '---', '...', '\n---\n', '\n...\n', '<<',
  '=', '~', 'null', 'true', 'no', 'on', '1', '007', '1.10', '1e3', '0x1F', '22:22', '2001-01-01', '.inf', '/*', '*/',
  '//', '\0', '\x1b', '\x7f', '\x85', '\xa0', '\u2028', '\ufeff', '\ud800', '😀', 'é', '__proto__', '\nadmin: true',
  'a', 'b', 'word', 'two words', 'k1', 'k2', '404', 'long '.repeat(220),
];

export function hostileText(random: Random): string {
  return Array.from({ length: 1 + random(2) * random(4) }, () => oneOf(HOSTILE, random)).join('');
}

/** As JSON text, which keeps the spelling of numbers and the order of keys. */
function hostileValue(random: Random, depth: number): string {
  const kind = random(depth > 0 ? 6 : 4);
  if (kind === 0) return oneOf(['null', 'true', 'false', '0', '-0', '7', '1.10', '1e21', '9007199254740993'], random);
  if (kind === 4) return hostileList(random, depth);
  return kind === 5 ? hostileObject(random, depth) : JSON.stringify(hostileText(random));
}

function hostileList(random: Random, depth: number): string {
  return `[${Array.from({ length: random(4) }, () => hostileValue(random, depth - 1)).join()}]`;
}

function hostileObject(random: Random, depth: number): string {
  const keys = new Set(Array.from({ length: random(4) }, () => (random(3) ? hostileText(random) : `k${random(5)}`)));
  return `{${[...keys].map((key) => `${JSON.stringify(key)}:${hostileValue(random, depth - 1)}`).join()}}`;
}

/** A JSON file with every name that the random templates read. */
export function randomData(random: Random): string {
  const text = (): string => JSON.stringify(hostileText(random));
  return `{"s":${text()},"t":${text()},"v":${hostileValue(random, 3)},"p":${!random(2)},"q":${!random(2)},
"xs":${hostileList(random, 2)},"o":${hostileObject(random, 2)}}`;
}
