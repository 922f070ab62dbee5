// What takes more memory than a plain value is charged for it. `runaways/memory` shows that the prices are high enough.
import { explain, render, renderAsync } from '../../src/index.js';
import { ENGINES, errorOf, type Engine } from '../support/engines.js';

const data = { sparse: { 1000: 1 }, odd: { constructor: 1, 1000: 1 }, key: 1000 };

/** The lowest limit under which a template renders. */
function priceOf(engine: Engine, template: unknown): number {
  let [low, high] = [0, 2 ** 14];
  while (low < high) {
    const values = (low + high) >> 1;
    try {
      engine(template, data, { limits: { values } });
      high = values;
    } catch {
      low = values + 1;
    }
  }
  return low;
}

test.each<[string, unknown]>([
  ['written', { 1000: 1 }],
  ['rendered', { '<< key >>': 1 }],
  ['in a branch', { '?<< key >>': { 1000: 1 } }],
  ['in a loop', { '@<< [key] | k >>': { '<< k >>': 1 } }],
  ['spread', { '...<< sparse >>': true }],
  ['copied', '&<< sparse >>'],
  ['copied with care', '&<< odd >>'],
  ['in an expression', '&<< { [key]: 1 } >>'],
  ['from a filter', '<< [key] | keyBy(n => n) | length >>'],
])('a sparse key costs its room, the same in both engines: %s', (_, template) => {
  const [walked, generated] = ENGINES.map(([, engine]) => priceOf(engine, template));
  expect(walked).toBeGreaterThan(90);
  expect(generated).toBe(walked);
});

test('dense keys, and those that go into a table, cost little', () => {
  const keyed = (numbers: string) => priceOf(render, `<< ${numbers} | keyBy(n => n) | length >>`);
  const named = keyed("range(1000).map(n => 'k' + n)");
  expect(keyed('range(1000).map(n => 0 + n)')).toBeLessThan(named * 1.05);
  expect(keyed('range(1000).map(n => 8000 + n)')).toBeLessThan(named * 1.05);
});

test('what fits a low limit also fits it traced, or with promises', async () => {
  const template = ['@<< range(20) >>', '<< key >>'];
  const limits = { values: priceOf(render, template) };
  expect(explain(template, data, { limits }).sources).toHaveLength(20);
  expect(await renderAsync(template, { key: Promise.resolve(1) }, { limits })).toHaveLength(20);
  expect(errorOf(() => render(template, data, { limits: { values: limits.values - 1 } })).code).toBe('LIMIT');
});
