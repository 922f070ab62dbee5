import { render } from '../../src/index.js';
import { testFailures, testValues } from './expressions.js';

const orders = [
  { id: 1, total: 40, who: { name: 'Bo' } },
  { id: 2, total: 120.5, who: { name: 'Al' }, tip: 3 },
  { id: 3, total: 7, who: { name: 'Bo' } },
];

describe('totals', () => {
  testValues([
    ["[x | sum('total'), x | avg('id'), x | min('total'), x | max('who.name')]", orders, [167.5, 2, 7, 'Bo']],
    ['x | sum((order, index) => order.id * index)', orders, 8],
    ['x | avg(order => order.tip | optional)', orders, 3],
    ['[x | sum, x | avg, x | min, x | max]', new Set([-1, 0, -5]), [-6, -2, -5, 0]],
    ['[x | sum, x | avg | optional, x | min | optional, x | max | optional]', [], [0]],
    ['[x | min, x | max]', [new Date(2), new Date(1)], [new Date(1), new Date(2)]],
    ['x | max', [1, 2n], 2n],
    ['[x | min, x | max]', [1, NaN, 2], [NaN, NaN]],
  ]);

  testFailures([
    ["x | sum('tip')", orders, /MISSING: Missing value "tip".*item 1 of x/],
    ['x | max(order => order.tip)', orders, /MISSING: Missing value "order.tip".*item 1 of x/],
    ['x | sum', [1, '2'], /TYPE: Expected a number but got string for item 2[^]*filter number/],
    ['x | avg', [1, null], /TYPE.*null for item 2/],
    ['x | min', [1, 'a'], /TYPE: Expected a number but got string for item 2/],
    ['x | max', [null], /TYPE.*null for item 1/],
    ['x | max', [undefined, 1], /TYPE.*undefined for item 1/],
    ['x | sum', { a: 1 }, /TYPE: Expected an array/],
  ]);
});

describe('groups', () => {
  const [first, second, third] = orders;

  testValues([
    ["x | groupBy('who.name')", orders, { Bo: [first, third], Al: [second] }],
    ['x | groupBy(n => n > 1)', [1, 2, 3], { false: [1], true: [2, 3] }],
    ['x | groupBy(order => order.tip | optional)', orders, { 3: [second] }],
    ['x | groupBy(name => name) | json', ['__proto__', 'valueOf'], '{"__proto__":["__proto__"],"valueOf":["valueOf"]}'],
    ["x | keyBy('id')", orders, { 1: first, 2: second, 3: third }],
    ['x | keyBy(name => name) | keys', ['__proto__', 'toString'], ['__proto__', 'toString']],
    ["x | unique('who')", orders, [first, second]],
    ['x | unique', [1, '1', 1n, undefined, [1], [1]], [1, '1', undefined, [1]]],
  ]);

  testFailures([
    ["x | keyBy('who.name')", orders, /DUPLICATE_KEY.*item 3/],
    ['x | keyBy(n => n)', [1, '1'], /DUPLICATE_KEY/],
    ["x | groupBy('tip')", orders, /MISSING.*item 1 of x/],
    ["x | unique('tip')", orders, /MISSING.*item 1 of x/],
    ["x | groupBy('who')", orders, /TYPE.*as a key but got object for item 1/],
    ['x | groupBy', orders, /TYPE: The filter groupBy needs the argument selector/],
  ]);
});

describe('mergeBy', () => {
  const base = [
    { name: 'a', limits: { cpu: 1, memory: 1 }, args: [1] },
    { name: 'b', value: 1 },
  ];

  testValues([
    [
      "x | mergeBy('name', [{ name: 'c' }, { name: 'a', limits: { cpu: 2 } }], [{ name: 'a', args: [2] }])",
      base,
      [{ name: 'a', limits: { cpu: 2, memory: 1 }, args: [2] }, base[1], { name: 'c' }],
    ],
    ["x | mergeBy('name', null, no | optional)", base, base],
    ['x | mergeBy(p => [p.a], [{ a: 1, b: 2 }, { a: 2 }])', [{ a: 1 }], [{ a: 1, b: 2 }, { a: 2 }]],
  ]);

  testFailures([
    ["x | mergeBy('name', x, [{}])", base, /MISSING.*item 1 of argument 3 of mergeBy/],
    ["x | mergeBy('name', {})", base, /TYPE: Expected an array/],
  ]);
});

test.each([
  'rows | unique',
  "rows | unique('who')",
  "rows | groupBy('who.name')",
  "rows | keyBy('id')",
  "rows | mergeBy('who', rows)",
  'rows | where(row => row in rows)',
])('%s takes a bounded amount of work for each of many objects', (expression) => {
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id, who: { name: `user${id}` } }));
  const limits = { values: 40 * rows.length };
  expect(render(`&<< ${expression} | length >>`, { rows }, { limits })).toBe(rows.length);
});

test.each([
  ['at the end of a long list', (id: number) => [...Array(250).fill(0), id], 1500],
  ['in the middle of a long text', (id: number) => ({ body: `${'-'.repeat(500)}${1000 + id}${'-'.repeat(500)}` }), 40],
])('unique stays linear where items differ only %s', (_, create, costOfEach) => {
  const rows = Array.from({ length: 600 }, (_, index) => create(index % 300));
  const values = rows.length * costOfEach;
  expect(render('&<< rows | unique | length >>', { rows }, { limits: { values } })).toBe(300);
});
