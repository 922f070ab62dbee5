// Schemas that could take all time or memory. Each must end in an answer or a clear error.
import { BIN, folderWith } from '../../support/folders.js';
import { runCapped } from './capped.js';

const { list, object, MEGABYTE } = jest.requireActual('./parts.cjs');

const next = (n: number) => ({ $ref: `#/$defs/d${n + 1}` });
const definitions = (length: number, at: (n: number) => object) => ({
  $ref: '#/$defs/d0',
  $defs: object(length, (n: number) => [`d${n}`, n < length - 1 ? at(n) : { type: 'string' }]),
});
const doubling = () => definitions(60, (n) => ({ allOf: [next(n), next(n)] }));
const large = () =>
  definitions(20_000, (n) => ({
    description: 'x'.repeat(1000),
    properties: { a: next(n) },
    additionalProperties: false,
  }));

test.each<[string, () => unknown, string, RegExp]>([
  ['20 MB', large, '--schema', /^d.json:1:\d+: Unknown key at list/],
  ['20 MB, in analysis', large, '--lint --output-schema', /^t.json:1:\d+: Unknown key "b"/],
  [
    '20 MB of depth',
    () => `${'{"not":'.repeat(2.5 * MEGABYTE)}{}${'}'.repeat(2.5 * MEGABYTE)}`,
    '--schema',
    /depth limit/,
  ],
  ['references that double', doubling, '--schema', /too many/],
  ['references that double, in analysis', doubling, '--lint --output-schema', /Expected a string/],
  ['a long list of unique items', () => ({ additionalProperties: { uniqueItems: true } }), '--schema', /all differ/],
])('%s', (_, create, flags, message) => {
  const schema = create();
  const folder = folderWith({
    't.json': '{ "a": { "b": 1 } }',
    'd.json': JSON.stringify({ list: [...list(50_000, (id: number) => ({ id })), { id: 49_999 }] }),
    's.json': typeof schema === 'string' ? schema : JSON.stringify(schema),
  });
  const { status, stderr } = runCapped([BIN, 't.json', 'd.json', ...flags.split(' '), 's.json'], folder);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});
