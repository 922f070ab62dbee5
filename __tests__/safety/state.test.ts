// A render leaves nothing behind for the next one.
import { compile, render, type Options } from '../../src/index.js';
import { errorOf } from '../support/engines.js';

const template = {
  a: '<< b >>',
  b: '<< f() | nested >>',
  c: ['@<< range(2) | i >>', { d: '&<< i >>', e: '<< .d >><< a >>' }],
};
const resultFor = (b: string) => ({ a: b, b, c: [0, 1].map((d) => ({ d, e: d + b })) });

describe.each<[string, (options: Options) => (data: object) => unknown]>([
  ['render', (options) => (data) => render(template, data, options)],
  ['compile', (options) => compile(template, options)],
])('%s, cold and hot', (_, prepare) => {
  test('after a failure', () => {
    const run = prepare({ filters: { nested: String }, limits: { characters: 50 } });
    for (let call = 0; call < 300; call++) {
      expect(errorOf(() => run({})).code).toBe('MISSING');
      expect(errorOf(() => run({ f: () => JSON.parse('') })).code).toBe('CALL');
      expect(errorOf(() => run({ f: () => 'x'.repeat(30) })).code).toBe('LIMIT');
      expect(run({ f: () => call })).toEqual(resultFor(String(call)));
    }
  });

  test('inside its own filter, also when the inner render fails', () => {
    const nested = (value: unknown) => {
      if (value !== 'outer') return value;
      errorOf(() => run({}));
      return (run({ f: () => 'inner' }) as any).a + '!';
    };
    const run = prepare({ filters: { nested } });
    for (let call = 0; call < 300; call++) expect(run({ f: () => 'outer' })).toEqual(resultFor('inner!'));
  });
});

test('what := sets ends with its render', () => {
  const run = compile('${a:-none} ${a:=set}', { syntax: 'shell' });
  expect([run({}), run({})]).toEqual(['none set', 'none set']);
});
