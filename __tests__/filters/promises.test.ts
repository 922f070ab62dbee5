import { render, renderAsync } from '../../src/index.js';
import { delayer, promised } from '../support/promises.js';

const data = {
  rows: [
    { n: 1, kind: 'a', more: { x: 1 } },
    { n: 2, kind: 'b', more: { y: 1 } },
    { n: 3, kind: 'a', more: { z: [1] } },
  ],
  pairs: [['a', { b: 1 }]],
  keys: ['n'],
};

test.each([
  "[rows | sum('n'), rows | max(row => row.n)]",
  "[rows | groupBy('kind'), rows | keyBy('n'), rows | unique('more')]",
  "rows | mergeBy('kind', rows)",
  'rows[0] | entries | map(entry => entry[1] | type)',
  'pairs | fromEntries',
  '[rows[0] | pick(keys), rows[0] | omit(keys)]',
  'rows.map(row => [random(row.n, 9), uuid(), (rows | sample).more])',
])('%s gives the same when every value is a promise', async (expression) => {
  const [template, options] = [`&<< ${expression} >>`, { seed: 1 }];
  const expected = render(template, data, options);
  expect(await renderAsync(template, promised(data, delayer(1)), options)).toEqual(expected);
});
