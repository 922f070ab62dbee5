import { testFailures, testValues, valueOf } from './expressions.js';

const map = new Map<unknown, unknown>([
  [1, 'a'],
  ['b', 2],
]);

describe('entries and keys', () => {
  testValues([
    ['x | entries', { a: 1 }, [['a', 1]]],
    ['x | entries', ['a'], [[0, 'a']]],
    ['x | entries | fromEntries', map, { 1: 'a', b: 2 }],
    ["[['a', 1], ['a', 2]] | fromEntries", null, { a: 2 }],
    ["x | pick('b', 'z', 'a') | keys", { a: 1, b: null, c: 3 }, ['b', 'a']],
    ["x | pick(['a', 'b'], no | optional)", { a: 1, b: 2, c: 3 }, { a: 1, b: 2 }],
    ["x | omit(['a'], 'b', 'z')", { a: 1, b: 2, c: 3 }, { c: 3 }],
    ['[x | pick(1), x | omit(1)]', map, [{ 1: 'a' }, { b: 2 }]],
    ["x | pick('constructor', '__proto__', 'toString') | keys", {}, []],
  ]);

  testFailures([
    ['x | entries', 'ab', /TYPE: Expected an object/],
    ['x | fromEntries', ['ab'], /TYPE.*pair but got string/],
    ['x | fromEntries', [[1, 2, 3]], /TYPE.*another length/],
    ['x | fromEntries', [[{}, 1]], /TYPE.*as a key/],
    ['x | pick(0)', ['a'], /TYPE: Expected an object but got array/],
    ['x | omit(0)', ['a'], /TYPE: Expected an object but got array/],
  ]);

  test.each(['x | entries | fromEntries', "x | pick('__proto__')", "x | omit('a')"])(
    '%s keeps __proto__ as a key',
    (expression) => {
      const result = valueOf(expression, JSON.parse('{"__proto__":{"admin":true}}'), { clone: false });
      expect([Object.keys(result), result.admin]).toEqual([['__proto__'], undefined]);
    },
  );
});

describe('type', () => {
  const kinds = {
    string: [''],
    number: [NaN, 1n],
    boolean: [false],
    null: [null],
    array: [[], new Set()],
    object: [{}, map, new (class {})()],
    date: [new Date(0)],
  };
  test.each(Object.entries(kinds))('%s', (kind, values) => {
    for (const value of values) expect(valueOf('x | type', value)).toBe(kind);
  });

  testFailures([['x | type', () => 1, /TYPE.*function/]]);
});
