import { join } from 'node:path';
import fc from 'fast-check';
import { render, renderAsync, TemplateError } from '../../src/index.js';
import * as arbitrary from '../support/arbitraries.js';
import { readCases } from '../support/cases.js';
import { errorOf } from '../support/engines.js';
import { delayer, examineLater, promised } from '../support/promises.js';

const later = <Value>(value: Value) => new Promise<Value>((resolve) => setImmediate(resolve, value));
const rejection = (work: Promise<unknown>) =>
  work.then(
    () => Promise.reject(new Error('Expected a rejection')),
    (error) => error as TemplateError,
  );

/** A function whose calls the test settles by hand. */
function manual() {
  const calls: { argument: unknown; resolve(value: unknown): void; reject(cause: unknown): void }[] = [];
  const call = (argument: unknown) => new Promise((resolve, reject) => calls.push({ argument, resolve, reject }));
  return { call, calls, asked: () => calls.map(({ argument }) => argument) };
}

test.each(readCases(join(__dirname, '../language/cases')).map((entry, index) => ({ ...entry, index })))(
  'with promises in any order: $name',
  async ({ template, data, options, result, error, index }) => {
    const rendering = renderAsync(template, promised(data, delayer(index + 1)), options);
    if (!error) return expect(JSON.stringify(await rendering)).toBe(JSON.stringify(result));
    const [actual, expected] = [await rejection(rendering), errorOf(() => render(template, data, options))];
    expect(actual.code).toBe(expected.code);
    if (actual.code !== 'LIMIT') expect(actual.message).toBe(expected.message);
  },
);

test('random templates give the results, errors and calls of render', async () => {
  let rendered = 0;
  const { template, data, setup } = arbitrary;
  const property = fc.asyncProperty(template, data, setup, fc.nat(), async (...given) => {
    rendered += Number(await examineLater(...given));
  });
  await fc.assert(property, { seed: 12, numRuns: 600 });
  expect(rendered).toBeGreaterThan(150);
});

test('it waits for getters, filters, options and thenables, and inside what is inserted', async () => {
  class Account {
    reads = 0;
    get token() {
      return later(`t${++this.reads}`);
    }
  }
  const data = {
    account: new Account(),
    query: { then: (resolve: (value: unknown) => void) => resolve([1]) },
    nested: { list: [later({ deep: later(1) })], map: new Map([['k', later(2)]]), set: new Set([later(3)]) },
    lazy: {
      get value() {
        return later(4);
      },
    },
  };
  const template = ['<< account.token | shout >>', '&<< query >>', '&<< nested >>', '<< lazy >>', '<< no >>'];
  const options = { filters: { shout: (text: string) => later(`${text}!`) }, error: () => later('filled') };
  expect(await renderAsync<unknown>(template, data, options)).toEqual([
    't1!',
    [1],
    { list: [{ deep: 1 }], map: new Map([['k', 2]]), set: new Set([3]) },
    '{"value":4}',
    'filled',
  ]);
  expect(data.nested.list[0]).toBeInstanceOf(Promise);
});

test('a function gets settled arguments, with their getters unread and their cycles kept', async () => {
  const shared = { n: 1 };
  const value: any = { late: later(1), shared };
  value.self = value;
  Object.defineProperty(value, 'lazy', { enumerable: true, get: () => 1 / 0 });
  const look = (given: any) => [
    given.late,
    given.self === given,
    given.shared === shared,
    'get' in Object.getOwnPropertyDescriptor(given, 'lazy')!,
  ];
  expect(await renderAsync('&<< look(value) >>', { value, look })).toEqual([1, true, true, true]);
});

test('independent waits overlap, in operands, texts, arrows and loops, and none is in a branch not taken', async () => {
  const { call, calls, asked } = manual();
  const template = {
    sum: '&<< f(1) + f(2) >>',
    text: '<< f(3) >>/<< f(4) >>',
    mapped: '&<< [5, 6].map(n => f(n)) >>',
    rows: ['@<< [7, 8] | n >>', '&<< f(n) >>'],
    chosen: { '?<< f(9) >>': '&<< f(10) >>', '?<< f(11) >>': 0, '?<< else >>': '&<< f(12) >>' },
  };
  const rendering = renderAsync<unknown>(template, { f: call });
  expect(asked()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  // The last one leads on while all the others still wait.
  calls[8]!.resolve(true);
  await later(0);
  for (const { argument, resolve } of calls.toReversed()) resolve(argument);
  expect(await rendering).toEqual({ sum: 3, text: '3/4', mapped: [5, 6], rows: [7, 8], chosen: 10 });
  expect(asked()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
});

test.each([
  [undefined, 32],
  [3, 3],
])('with concurrency %s, %i calls wait at a time', async (concurrency, most) => {
  let [waiting, peak] = [0, 0];
  const f = async (n: number) => {
    peak = Math.max(peak, ++waiting);
    await later(0);
    waiting--;
    return n;
  };
  expect(await renderAsync('&<< range(100).map(n => f(f(n))) | sum >>', { f }, { concurrency })).toBe(4950);
  expect(peak).toBe(most);
});

test.each([0, 1.5, '2'])('concurrency cannot be %p', async (concurrency: any) => {
  await expect(renderAsync('', {}, { concurrency })).rejects.toThrow('Option "concurrency"');
});

test('the error is the first in the template, and after a rejection no call starts', async () => {
  const { call, calls, asked } = manual();
  const rendering = rejection(renderAsync(['@<< range(9) | n >>', '<< f(f(n)) >>'], { f: call }, { concurrency: 3 }));
  calls[2]!.reject('late in the template');
  await later(0);
  calls[0]!.reject('first');
  calls[1]!.reject('never looked at');
  expect(await rendering).toMatchObject({ code: 'CALL', cause: 'first', location: [1] });
  await later(0);
  expect(asked()).toEqual([0, 1, 2]);
});

test('a rejection ends the render though an earlier value needs another call', async () => {
  const { call, calls, asked } = manual();
  const rendering = rejection(renderAsync(['<< f(f(1)) >>', '<< f(2) >>', '<< f(3) >>'], { f: call }));
  calls[1]!.reject('down');
  await later(0);
  calls[0]!.resolve(4);
  expect(await rendering).toMatchObject({ code: 'CALL', cause: 'down', location: [1] });
  expect(asked()).toEqual([1, 2, 3]);
});

test('a promise of the data that rejects early is reported where it is read', async () => {
  const data = { slow: later(true), failed: Promise.reject(new Error('secret')) };
  const error = await rejection(renderAsync({ a: '<< slow ? failed : 0 >>' }, data));
  expect([error.code, error.reason, error.location]).toEqual(['CALL', 'A promise in the data was rejected', ['a']]);
  expect(error.message).not.toContain('secret');
});

test.each([
  ['<< users.name >>', "That is a key of the items: write list | pluck('name')."],
  [['@<< users | user >>', '<< name >>'], 'Did you mean "user.name"?'],
])('the hint for %j looks into an item that nothing else has waited for', async (template, hint) => {
  const error = await rejection(renderAsync(template, { users: [later({ name: 'ada' })] }));
  expect(error).toMatchObject({ code: 'MISSING', hint });
});

test('an item that only a hint looks into may be rejected', async () => {
  const error = await rejection(renderAsync('<< users.name >>', { users: [Promise.reject(new Error('down'))] }));
  expect(error).toMatchObject({ code: 'MISSING', path: 'users.name' });
});

test.each(['<< a.flat() >>', '<< a.stat >>'])(
  'a local name that is null gives the error of render: %s',
  async (use) => {
    const template = { '<< let a >>': '&<< none >>', use };
    const { message } = errorOf(() => render(template, { none: null }));
    expect((await rejection(renderAsync(template, { none: later(null) }))).message).toBe(message);
  },
);

test('the limits hold for the whole render, and waiting is not charged twice', async () => {
  const f = jest.fn(later);
  const rows = (count: number) => [`@<< range(${count}) | n >>`, '&<< range(40).length + f(f(n)) >>'];
  const limits = { values: 1000 };
  expect(await renderAsync(rows(20), { f }, { limits })).toHaveLength(20);
  expect((await rejection(renderAsync(rows(30), { f }, { limits }))).code).toBe('LIMIT');
  const made = f.mock.calls.length;
  await later(0);
  expect(f).toHaveBeenCalledTimes(made);
  const endless = { '<< let go(n) >>': '&<< go(f(n)) >>', a: '&<< go(0) >>' };
  expect((await rejection(renderAsync(endless, { f }))).reason).toMatch('depth');
});

test('chains of look-ups that depend on each other', async () => {
  const next = jest.fn(async (n: number) => n + 1);
  const keys = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`k${n}`, `&<< next(k${n + 1} ?? 0) >>`]));
  const steps = { steps: ['@<< range(200) | n >>', '&<< next($self.steps[n - 1] ?? 0) >>'] };
  expect((await renderAsync<any>(keys, { next })).k0).toBe(200);
  expect((await renderAsync<any>(steps, { next })).steps[199]).toBe(200);
  expect(await renderAsync('&<< range(5000).reduce(n => next(n), 0) >>', { next })).toBe(5000);
  expect(next).toHaveBeenCalledTimes(5400);
});

test.each([
  [{ "<< f('b') && c >>": 'c', '<< !c >>': 'c', "<< f(a ?? 'c') >>": 'a' }],
  [{ "<< f(b ?? 'a') >>": 'x', "<< f(a ?? 'b') >>": 'y' }],
  [{ "@<< ['a', 'b'] | x >>": { "<< f(x) + (a ?? '') >>": '1' } }],
])('keys that look each other up come out as in render: %j', async (template) => {
  const expected = render(template, { f: (value: unknown) => value });
  for (const order of [1, 2, 3]) expect(await renderAsync(template, { f: delayer(order) })).toEqual(expected);
});

test('a circle within each turn of a loop holds up no other turn', async () => {
  const f = jest.fn(later);
  const row = { '...<< .a ?? {} >>': true, '...<< .b ?? {} >>': true, n: '&<< .c ?? f(n) >>' };
  const rendering = renderAsync(['@<< range(3) | n >>', row], { f });
  expect(f).toHaveBeenCalledTimes(3);
  expect(await rendering).toEqual([{ n: 0 }, { n: 1 }, { n: 2 }]);
});

test('seeded values are those of render, and rows with an id still overlap', async () => {
  const row = { id: '<< uuid() >>', owner: '<< f(.id) >>', code: '<< f(random(1, 99)) >>' };
  const template = {
    rows: ['@<< range(3) >>', row],
    last: { '?<< f(1) >>': '<< f(0) + random() >>' },
    end: '<< uuid() >>',
  };
  const expected = render(template, { f: (value: unknown) => value }, { seed: 1 });
  for (const order of [1, 2, 3]) {
    const f = jest.fn(delayer(order));
    const rendering = renderAsync<unknown>(template, { f }, { seed: 1 });
    expect(f).toHaveBeenCalledTimes(7);
    expect(await rendering).toEqual(expected);
  }
});

test('draws in an arrow function or for a local function hold up no call', async () => {
  const template = {
    '<< let g(a) >>': '<< f(a) >>',
    a: '&<< [1, 2].map(n => f(uuid())) >>',
    b: ['@<< [1, 2] >>', '<< g(uuid()) >>'],
  };
  const f = jest.fn(later);
  const rendering = renderAsync<unknown>({ ...template, a: undefined }, { f }, { seed: 1 });
  const mapping = renderAsync<unknown>(template.a, { f }, { seed: 1 });
  expect(f).toHaveBeenCalledTimes(4);
  const direct = (source: unknown) => render(source, { f: (value: unknown) => value }, { seed: 1 });
  expect([await rendering, await mapping]).toEqual([direct({ ...template, a: undefined }), direct(template.a)]);
});

test('toJSON is called once, and its promises and those of an instance are awaited', async () => {
  const toJSON = jest.fn(() => ({ a: later(1) }));
  const data = {
    u: { toJSON },
    v: new (class {
      n = later(2);
    })(),
    f: later,
  };
  expect(await renderAsync('<< f(u | json) >> << v >>', data)).toBe('{"a":1} {"n":2}');
  expect(toJSON).toHaveBeenCalledTimes(1);
});

test('a list that gives new promises at each read is read once', async () => {
  const list = new Proxy([1, 2], { get: (items: any, key) => (key === '0' ? later(items[key]) : items[key]) });
  expect(await renderAsync('&<< list | sum >>', { list })).toBe(3);
});

test('a rejection is handled from the start, wherever its promise stands', async () => {
  const promises = Array.from({ length: 5 }, () => later(0));
  const spies = promises.map((promise) => jest.spyOn(promise, 'then'));
  const [a, b, c, d, e] = promises;
  const data = {
    map: new Map([['k', a]]),
    instance: new (class {
      k = b;
    })(),
    rows: [...Array(2000).fill({}), { c }],
  };
  await expect(renderAsync('<< ) >>', data)).rejects.toThrow(TemplateError);
  await renderAsync('<< f().x ?? g().x ?? 0 >>', { f: () => ({ d }), g: async () => ({ e }) });
  expect(spies.map((spy) => spy.mock.calls.length)).toEqual([1, 1, 1, 1, 1]);
});

test('concurrent renders share nothing', async () => {
  const template = { '<< let v >>': '&<< f(n) >>', a: '&<< v >>', b: '&<< a >>' };
  const results = await Promise.all([1, 2].map((n) => renderAsync<unknown>(template, { n, f: later })));
  expect(results).toEqual([1, 2].map((n) => ({ a: n, b: n })));
});

test.each(['<< p.a ?? 1 >>', '<< p ? 1 : 0 >>', '<< p == 1 >>', '<< p == null >>', '<< p >>', '<< 1 in p >>'])(
  'render names renderAsync at %s',
  (template) => {
    const error = errorOf(() => render(template, { p: later({}) }));
    expect([error.code, error.hint]).toEqual(['TYPE', expect.stringContaining('renderAsync')]);
  },
);
