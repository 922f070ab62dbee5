import { check, compile, explain, OMIT, render, renderAsync, replace } from '../../src/index.js';
import { deepFreeze } from '../support/cases.js';
import { ENTRIES, errorOf, type Engine } from '../support/engines.js';

const data = deepFreeze({ home: { city: 'Oslo', zip: '0150' }, on: true, key: 'k', keys: ['p', 'q'] });
const user = { name: 'Ann', email: '<< .name | lower >>@x', address: '&<< home >>', tags: ['a', 'b'] };
const BAD = '<< missing >>';
const pair = { x: BAD, y: '<< .x >>' };

/** A name, the template, the overrides and the result, whose keys are in order. */
const CASES: [string, unknown, object, unknown][] = [
  ['what derives from a key follows', user, { name: 'Bo' }, { ...user, name: 'Bo', email: 'bo@x', address: data.home }],
  ['a list is replaced', { a: [BAD], n: '&<< a.length >>' }, { a: [1, 2] }, { a: [1, 2], n: 2 }],
  ['an object merges', { a: { ...pair, z: 1 } }, { a: { x: 2, w: 3 } }, { a: { x: 2, y: '2', z: 1, w: 3 } }],
  [
    'into a reference',
    { a: '&<< home >>', b: '<< a.city >> << a.zip >>', c: '&<< a >>' },
    { a: { city: 'R' } },
    { a: { city: 'R', zip: '0150' }, b: 'R 0150', c: { city: 'R', zip: '0150' } },
  ],
  [
    'into the default of its own name',
    { a: '&<< a ?? home >>' },
    { a: { city: 'R' } },
    { a: { city: 'R', zip: '0150' } },
  ],
  [
    'into that, with keys from the data',
    { '<< key >>': '&<< k ?? home >>' },
    { k: { zip: 1 } },
    { k: { city: 'Oslo', zip: 1 } },
  ],
  ['into a root that is a reference', '&<< home >>', { zip: 1 }, { city: 'Oslo', zip: 1 }],
  [
    'an object replaces what is none',
    { a: BAD, b: [BAD], c: 'text', d: '&<< keys >>', n: '&<< c.length ?? d.length ?? 0 >>' },
    { a: {}, b: { x: 1 }, c: {}, d: {} },
    { a: {}, b: { x: 1 }, c: {}, d: {}, n: 0 },
  ],
  ['null and a Date replace an object', { a: pair, b: pair }, { a: null, b: new Date(0) }, { a: null, b: new Date(0) }],
  [
    'OMIT removes',
    { a: BAD, b: "<< a ?? 'gone' >>", c: '&<< home >>' },
    { a: OMIT, c: { zip: OMIT }, d: { e: { f: OMIT } }, g: OMIT },
    { b: 'gone', c: { city: 'Oslo' }, d: { e: {} } },
  ],
  ['undefined changes nothing', { a: 1 }, { a: undefined, b: undefined }, { a: 1 }],
  [
    'it is data',
    { a: 1, b: '<< a >>' },
    { a: '<< on >>', '<< on >>': 1 },
    { a: '<< on >>', b: '<< on >>', '<< on >>': 1 },
  ],
  [
    'an added key is seen',
    { '?<< admin >>': { level: '&<< .rank.n >>', rank2: '&<< rank >>' } },
    { admin: true, rank: { n: 9 } },
    { level: 9, rank2: { n: 9 }, admin: true, rank: { n: 9 } },
  ],
  ['the data still comes first', { on: 1, a: '&<< on >>', b: '&<< .on >>' }, { on: 2 }, { on: 2, a: true, b: 2 }],
  ['a local name is no key', { '<< let a >>': 1, b: '&<< a >>' }, { a: 2 }, { b: 1, a: 2 }],
  [
    'in a branch',
    { '?<< on >>': { a: pair }, '?<< else >>': { b: 1 } },
    { a: { x: 1 }, b: 2 },
    { a: { x: 1, y: '1' }, b: 2 },
  ],
  ['in a choice', { a: { '?<< !on >>': 1, '?<< else >>': pair } }, { a: { x: 1 } }, { a: { x: 1, y: '1' } }],
  ['where no condition holds', { a: { '?<< !on >>': { x: 1 } } }, { a: { y: 1 } }, { a: { y: 1 } }],
  ['over a spread', { '...<< home >>': true, at: '<< .city >>' }, { city: 'R' }, { city: 'R', zip: '0150', at: 'R' }],
  [
    'under a rendered key',
    { first: '<< k.y >>', '<< key >>': pair },
    { k: { x: 1 } },
    { first: '1', k: { x: 1, y: '1' } },
  ],
  ['in place of a rendered key', { '<< key >>': BAD, z: 1 }, { k: 1 }, { k: 1, z: 1 }],
  [
    'in one turn of a loop',
    { '@<< keys | k >>': { '<< k >>': { x: 0, y: '<< .x >>' } } },
    { q: { x: 1 } },
    { p: { x: 0, y: '0' }, q: { x: 1, y: '1' } },
  ],
  [
    'from inside a loop',
    { n: 1, rows: ['@<< range(n) >>', { of: '&<< ..n >>' }] },
    { n: 2 },
    { n: 2, rows: [{ of: 2 }, { of: 2 }] },
  ],
  ['a circle is broken', { a: '<< b >>', b: '<< a >>' }, { b: 1 }, { a: '1', b: 1 }],
  ['a key named as a function', { range: {}, a: '&<< range(1) >>' }, { range: { x: 1 } }, { range: { x: 1 }, a: [0] }],
  ['__proto__ is a key', {}, JSON.parse('{"__proto__":{"a":1}}'), JSON.parse('{"__proto__":{"a":1}}')],
];

const perCall: Engine = (template, given, { overrides, ...options } = {}) =>
  compile(template, options)(given, { overrides });
const explained: Engine = (template, given, options) => explain(template, given, options).result;

describe.each([...ENTRIES, ...Object.entries<Engine>({ perCall, explained, renderAsync })])('%s', (_, engine) => {
  test.each(CASES)('%s', async (_, template, overrides, result) => {
    const output = await engine(template, data, { overrides: deepFreeze(overrides) });
    expect(output).toStrictEqual(result);
    expect(JSON.stringify(output)).toBe(JSON.stringify(result));
  });
});

test('check finds nothing in what is replaced', () => {
  const template = { a: BAD, b: BAD };
  expect(check(template, {}, { overrides: { a: 1 } }).map(({ location }) => location)).toEqual([['b']]);
  expect(compile(template).check({}, { overrides: { a: 1, b: 2 } })).toEqual([]);
});

test('the result has copies, unless clone is off', () => {
  const overrides = { a: { b: [1] } };
  expect(render<any>({}, {}, { overrides }).a.b).not.toBe(overrides.a.b);
  expect(render<any>({}, {}, { overrides, clone: false }).a).toBe(overrides.a);
  expect(compile<any>({}, { overrides, clone: false })().a).toBe(overrides.a);
});

test('fixtures may point back at each other', () => {
  const author: any = { profile: {} };
  author.profile.owner = author;
  const { result } = explain<any>({ author: 'none', same: '&<< author >>' }, {}, { overrides: { author } });
  expect(result.author.profile.owner).toBe(result.author);
  expect(result.same.profile.owner).toBe(result.same);
});

test('they count towards the limits', () => {
  const overrides = { a: Array(200).fill(0) };
  expect(errorOf(() => render({}, {}, { overrides, limits: { values: 100 } })).code).toBe('LIMIT');
});

test('they need a plain object, and a template that gives one', () => {
  expect(() => render({}, {}, { overrides: [] })).toThrow('Option "overrides": expected a plain object');
  expect(errorOf(() => render([1], {}, { overrides: { a: 1 } })).reason).toMatch('an object to lay the overrides over');
  expect(render([1], {}, { overrides: {} })).toEqual([1]);
});

test('renderAsync waits for their promises', async () => {
  const overrides = { a: Promise.resolve({ x: Promise.resolve(1) }) };
  expect(await renderAsync({ a: pair }, {}, { overrides })).toEqual({ a: { x: 1, y: '1' } });
  await expect(renderAsync({}, {}, { overrides: { a: Promise.reject(new Error()) } })).rejects.toMatchObject({
    code: 'CALL',
  });
});

test('explain tells what they gave, and that it reads no data', () => {
  const template = { a: '<< key >>', b: '<< a >><< c >><< on >>', home: '&<< home >>' };
  expect(explain(template, data, { overrides: { a: 1, home: { zip: 1 }, c: 2 } }).sources).toEqual([
    { at: ['a'], location: ['a'], reads: [], overridden: true },
    { at: ['b'], location: ['b'], reads: ['on'] },
    { at: ['home', 'city'], location: ['home'], reads: ['home'] },
    { at: ['home', 'zip'], location: ['home'], reads: [], overridden: true },
    { at: ['c'], location: [], reads: [], overridden: true },
  ]);
});

describe('the options of one call', () => {
  const template = { id: '<< uuid() >>', at: '<< now() >>', a: { x: 1, y: 1 } };

  test('hold for that call alone, also once code has been generated', () => {
    const make = compile({ name: 'Ann', hi: '<< name >>' });
    for (let call = 0; call < 1000; call++) make();
    expect([make({}, { overrides: { name: 'Bo' } }).hi, make().hi]).toEqual(['Bo', 'Ann']);
  });

  test('lie over those of the template, of which it has a snapshot', () => {
    const overrides = { a: { x: 2, y: 2 } };
    const make = compile(template, { overrides });
    overrides.a.x = 9;
    expect(make({}, { overrides: { a: { y: OMIT } } }).a).toEqual({ x: 2 });
  });

  test('leave the sequence of the template where it is', () => {
    const [make, other] = [compile(template, { seed: 1, now: 0 }), compile(template, { seed: 1, now: 0 })];
    expect(make({}, { seed: 2, now: 5 })).toEqual(render(template, {}, { seed: 2, now: 5 }));
    expect([make(), make({}, { now: 0 })]).toEqual([other(), other()]);
  });

  test('are only those three', () => {
    const make = compile('<< a >>');
    expect([{ a: 1 }].map(make)).toEqual(['1']);
    expect(make.length).toBe(1);
    expect(() => make({}, { error: false, other: 1 } as object)).toThrow('Missing');
    expect(() => make({ a: 1 }, { seed: true } as object)).toThrow('Option "seed"');
  });
});

describe('replace with options', () => {
  test('keeps them, and runs on through a seed', () => {
    const options = { seed: 1, delimiters: ['[', ']'] };
    const [applied, compiled] = [replace('[uuid()]', options), compile('[uuid()]', options)];
    expect([applied(), applied({}, { now: 0 }), applied()]).toEqual([compiled(), compiled(), compiled()]);
  });

  test('starts afresh under the seed of a call', () => {
    const first = render('<< uuid() >>', {}, { seed: 2 });
    for (const applied of [replace('<< uuid() >>'), replace('<< uuid() >>', { seed: 1 })]) {
      expect([applied({}, { seed: 2 }), applied({}, { seed: 2 })]).toEqual([first, first]);
    }
  });

  test('lays the options of a call over them', () => {
    const applied = replace({ a: '<< a >>', b: 1 }, { typed: true, overrides: { b: 2 } });
    expect(applied({ a: 1 }, { typed: undefined, overrides: { c: 3 } })).toEqual({ a: 1, b: 2, c: 3 });
    expect(applied({ a: 1 }, { typed: false })).toEqual({ a: '1', b: 2 });
    expect(() => applied({}, [] as object)).toThrow('a plain object');
  });

  test('takes them in the named form, checks them at once, and is still a callback of map', () => {
    expect(replace<any>({ template: { data: '<< a >>' } }, { typed: true })({ data: { a: 1 } })).toEqual({ data: 1 });
    expect(() => replace('', { sed: 1 } as object)).toThrow('Did you mean "seed"');
    expect(['<< a >>', '<< a >>!'].map(replace).map((applied) => applied({ a: 1 }))).toEqual(['1', '1!']);
  });
});

describe('sequence', () => {
  const template = ['&<< sequence() >>', ['...@<< range(2) >>', '&<< sequence() >>']];

  test('counts the calls of each template, and is the same throughout one', () => {
    for (const make of [compile(template), replace(template), compile(template, { error: false })]) {
      const all = Array.from({ length: 1000 }, () => make());
      expect(all).toEqual(all.map((_, index) => Array(3).fill(index + 1)));
    }
  });

  test('is 1 in a single render', async () => {
    expect([render(template), render(template), await renderAsync(template)]).toEqual(Array(3).fill([1, 1, 1]));
  });

  test('counts calls that do not ask for it, and no check', () => {
    const make = compile("&<< on ? (sequence() == 2 ? 2 : fail('no')) : 0 >>");
    expect([make({}), make.check({ on: true }), make({ on: true }, { seed: 1 })]).toEqual([0, [], 2]);
  });

  test('stays the same when the template is called from within', () => {
    const make: any = compile({ boss: '&<< boss() | optional >>', id: '&<< sequence() >>' });
    expect(make({ boss: () => make({}) })).toEqual({ boss: { id: 2 }, id: 1 });
  });

  test('yields to the data, and takes no arguments', () => {
    expect(render({ sequence: 5, a: '&<< sequence() + sequence >>' }).a).toBe(6);
    expect(render('<< sequence() >>', { sequence: () => 'own' })).toBe('own');
    expect(errorOf(() => render('<< sequence(1) >>')).code).toBe('TYPE');
  });
});
