// Generated code learns the keys of the objects that it copies, spreads and merges. No result may depend on that.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compile, OMIT, render, type Options } from '../../src/index.js';
import { generate } from '../../src/render/generator/generate.js';
import { prepare } from '../../src/render/prepare.js';
import { resolveOptions } from '../../src/render/settings.js';
import { Spelled } from '../../src/syntax/marked.js';
import { withEntry } from '../../src/syntax/ordered.js';
import { eagerly, walker } from '../support/engines.js';
import { show } from '../support/examine.js';

const TEMPLATES = [
  '&<< a >>',
  '&<< [a, b] >>',
  // At the root, a spread is kept for self-references, and has no mould.
  { inner: { x: 0, '...<< a >>': true, y: 1, '...<< b >>': true } },
  ['...<< [a, b] >>'],
  '&<< a | merge(b) >>',
  '&<< a | merge(b, a, { x: b }) >>',
];

/** One generated function for many calls, which makes a mould at each chance. */
function learner(template: unknown, options?: Options, faithful = false) {
  const settings = { ...resolveOptions(options), faithful };
  const generated = generate(prepare(template, settings), settings, eagerly())!;
  return (data: unknown) => generated(data, settings) as any;
}

function outcome(render: () => unknown): string {
  try {
    return show(render());
  } catch (thrown) {
    return (thrown as Error).message;
  }
}

/** Counts the calls of `new Function`. */
function functionsMadeBy(action: () => void): number {
  const spy = jest.spyOn(globalThis, 'Function');
  try {
    action();
    return spy.mock.calls.length;
  } finally {
    spy.mockRestore();
  }
}

class Point {
  x = 1;
}

const keys = fc.constantFrom('x', 'x', 'x', 'y', 'y', 'z', '7', '__proto__', 'constructor', 'toString');
const { object } = fc.letrec((tie) => ({
  object: fc.array(fc.tuple(keys, tie('value')), { maxLength: 2 }).map(Object.fromEntries),
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom<unknown>('text', 'text', 1, null, undefined, OMIT, new Date(5), new Point(), new Map([['x', 2]])),
    tie('object'),
    tie('object').map((own) => Object.setPrototypeOf(own, null)),
    fc.array(tie('value'), { maxLength: 2 }),
  ),
}));
const datas = fc.array(fc.record({ a: object, b: fc.oneof(object, object, fc.constant(null)) }), { minLength: 8 });
const limits = fc.oneof(
  fc.constant({}),
  fc.record({ values: fc.nat(25) }),
  fc.record({ characters: fc.nat(12) }),
  fc.record({ depth: fc.constant(4) }),
);

describe.each(TEMPLATES.map((template) => [template]))('%j', (template) => {
  test('gives what the walker gives, whatever came before', () => {
    fc.assert(
      fc.property(datas, limits, (datas, limits) => {
        const options = { limits };
        const render = learner(template, options);
        for (const data of datas)
          expect(outcome(() => render(data))).toBe(outcome(() => walker(template, data, options)));
      }),
      { numRuns: 60 },
    );
  });

  test('calls getters as often as the walker', () => {
    const render = learner(template);
    const reads = (engine: (data: unknown) => unknown, value: unknown) => {
      const get = jest.fn(() => value);
      engine({ a: Object.defineProperty({}, 'x', { get, enumerable: true }), b: { x: { y: 1 } } });
      return get.mock.calls.length;
    };
    for (const value of [{ y: 1 }, { z: 1 }, 'text', undefined, [1], { y: 2 }]) {
      expect(reads(render, value)).toBe(reads((data) => walker(template, data), value));
    }
  });

  test('shares nothing with the data', () => {
    const data = { a: { x: { list: [{ n: 1 }] } }, b: { y: [2] } };
    const objectsIn = (value: any): unknown[] =>
      typeof value === 'object' ? [value, ...Object.values(value).flatMap(objectsIn)] : [];
    const given = new Set(objectsIn(data));
    expect(objectsIn(learner(template)(data)).filter((one) => given.has(one))).toEqual([]);
  });

  test('gets a mould', () => {
    const render = learner(template);
    expect(functionsMadeBy(() => render({ a: { x: 1 }, b: { y: 2 } }))).toBeGreaterThan(0);
  });

  test('asks a Proxy for no key that it lacks', () => {
    const get = (own: any, key: string) => (Object.hasOwn(own, key) ? own[key] : assert.fail(`No ${key}`));
    const data = { a: { x: 1 }, b: { y: 2 } };
    expect(learner(template)({ ...data, a: new Proxy(data.a, { get }) })).toEqual(walker(template, data));
  });

  test('does not take an object that inherits for one with the same keys', () => {
    const render = learner(template);
    render({ a: { x: 1 }, b: { x: 1 } });
    const data = { a: Object.create({ x: 2 }), b: { x: 1 } };
    expect(outcome(() => render(data))).toBe(outcome(() => walker(template, data)));
  });
});

test('keys of the data stay text', () => {
  const hostile = ['"]; throw 1; //', '`${process.exit()}`', '\u2028', '\\', '*/', '', '\ud800'];
  const a = Object.fromEntries(hostile.map((key) => [key, key]));
  expect(learner(['&<< a >>', { '...<< $data.a >>': true }, '&<< a | merge(a) >>'])({ a })).toEqual([a, a, a]);
});

test('the order and the spellings of a file are kept', () => {
  const render = learner('&<< a | merge(b) >>', {}, true);
  const version = new Spelled(1.1, '1.10');
  expect(render({ a: { x: 1 }, b: { x: version } }).x).toBe(version);
  expect(Object.keys(render({ a: withEntry({ x: 1 }, '7', 2), b: { x: 3 } }))).toEqual(['x', '7']);
});

test('a mould is made only once it is likely to be used again', () => {
  const compiled = compile('&<< rows >>');
  const rows = Array.from({ length: 1000 }, (_, id) => ({ id }));
  const madeIn = (calls: number) => functionsMadeBy(() => Array.from({ length: calls }, () => compiled({ rows })));
  // The function of the template; then a mould for the list, and one for its rows.
  expect([madeIn(50), madeIn(100), madeIn(200)]).toEqual([1, 2, 0]);
});

test('one place gets at most four moulds', () => {
  const rows = Array.from({ length: 50 }, (_, n) => ({ [`k${n}`]: n }));
  // The function of the template, and the mould of the list.
  expect(functionsMadeBy(() => learner('&<< rows >>')({ rows }))).toBe(2 + 4);
});

describe('data of many shapes', () => {
  const wide = (name: string, member: () => unknown) =>
    Object.fromEntries(Array.from({ length: 32 }, (_, key) => [name.repeat(50) + key, member()]));
  const data = { tree: wide('a', () => wide('b', () => ({}))) };
  const warmed = (action: () => unknown) =>
    functionsMadeBy(() => {
      for (let call = 0; call < 320; call++) action();
      expect(action()).toEqual(data.tree);
    });

  test('gets a bounded number of moulds from a compiled template', () => {
    const compiled = compile('&<< tree >>');
    const made = warmed(() => compiled(data));
    expect(made).toBeGreaterThan(33);
    expect(made).toBeLessThan(400);
  });

  test('gets a bounded number from all the templates that render has seen', () => {
    const made = [1, 2, 3, 4, 5, 6].map((n) => warmed(() => render(`&<< tree${' '.repeat(n)}>>`, data)));
    expect([made[0]! > 1000, made.at(-1)]).toEqual([true, 1]);
  });
});
