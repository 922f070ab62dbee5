// Common values take shorter ways through a render than the rest. Those must give the same, and cost the same.
import fc from 'fast-check';
import { compile, OMIT } from '../../src/index.js';
import { ENGINES, errorOf, generated, walker } from '../support/engines.js';

test('round gives the digits that formatNumber gives, also next to a half', () => {
  const both = compile(['&<< n | round(places) >>', "&<< n | formatNumber(places, '') | number >>"]);
  const units = fc.oneof(fc.integer({ min: -2000, max: 2000 }), fc.integer({ min: -2e14, max: 2e14 }));
  const nudge = fc.constantFrom(1, 1 + Number.EPSILON, 1 - Number.EPSILON, 1.003);
  fc.assert(
    fc.property(units, fc.integer({ min: 1, max: 16 }), nudge, fc.boolean(), (units, places, nudge, isHalf) => {
      const [rounded, formatted] = both({ n: Number(`${units}${isHalf ? '.5' : ''}e-${places}`) * nudge, places });
      expect(rounded).toBe(formatted);
    }),
    { numRuns: 2000 },
  );
});

test('the usual forms of a date are read as the engine reads them', () => {
  const read = compile('&<< text | date >>');
  const dates = fc.date({ min: new Date('0000-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
  fc.assert(
    fc.property(dates, fc.constantFrom(19, 23), fc.constantFrom('Z', '+05:30', '-11:00'), (date, length, zone) => {
      const [day, moment] = [date.toISOString().slice(0, 10), date.toISOString().slice(0, length)];
      expect(read({ text: day })).toEqual(new Date(day));
      expect(read({ text: moment })).toEqual(new Date(`${moment}Z`));
      expect(read({ text: moment.replace('T', ' ') + zone })).toEqual(new Date(moment + zone));
    }),
  );
  for (const text of ['2023-02-29', '0099-02-29', '2024-13-01', '2024-00-10', '2024-04-31T10:00:00Z', '2024-04-00']) {
    expect(errorOf(() => read({ text })).reason).toBe('Expected a day and a time that exist');
  }
});

test('a date pattern is right after many others, and when it is long', () => {
  const write = compile('<< 0 | date(pattern) >>');
  for (let length = 0; length < 200; length++) {
    expect(write({ pattern: `${'-'.repeat(length)}YYYY` })).toBe(`${'-'.repeat(length)}1970`);
  }
});

test('sort is stable for plain keys, and puts absent ones last', () => {
  const sorted = compile("&<< rows | sort('key') >>");
  const lists = [fc.integer({ min: -5, max: 5 }), fc.string({ maxLength: 2 }), fc.constantFrom(1, -Infinity, null)];
  fc.assert(
    fc.property(fc.oneof(...lists.map((key) => fc.array<any>(key, { size: 'medium' }))), (keys) => {
      const rows = keys.map((key, index) => ({ key, index }));
      const rank = ({ key }: any) => key ?? Infinity;
      expect(sorted({ rows })).toEqual(rows.toSorted((a, b) => +(rank(a) > rank(b)) - +(rank(a) < rank(b))));
    }),
  );
});

class Pair extends Array {
  constructor(first: number, second: number) {
    super();
    this.push(first.valueOf(), second.valueOf());
  }
}

const nested = (levels: number): unknown => (levels === 0 ? 'end' : { inner: [nested(levels - 1)] });
const data = {
  user: { name: 'Ada', tags: ['a', 'b'], none: undefined, gone: OMIT },
  flat: Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`k${n}`, `v${n}`])),
  wide: Object.fromEntries(Array.from({ length: 120 }, (_, n) => [`k${n}`, n])),
  deep: nested(6),
  rows: [{ n: 1, at: new Date(5) }, { n: 2, tags: ['x'] }, { n: 3 }],
  pair: new Pair(1, 2),
  byId: { 7: 'seven', 1.5: 'half' },
};

describe.each([
  ["&<< user | pick('name', 'none', 'nothing', 'constructor', 'toString') >>", { name: 'Ada' }],
  ["&<< user | pick('name', 'tags') >>", { name: 'Ada', tags: ['a', 'b'] }],
  ['&<< flat | omit(flat | keys | slice(1)) >>', { k0: 'v0' }],
  ['&<< flat | merge({}) >>', data.flat],
  ['&<< wide | merge({}) >>', data.wide],
  ['&<< deep >>', data.deep],
  ['&<< { deep: deep, user: user.name } >>', { deep: data.deep, user: 'Ada' }],
  ['&<< { 100: user.name } >>', { 100: 'Ada' }],
  ['&<< rows.map(r => { n: r.n, tags: user.tags }) | sort(r => -r.n) | slice(2) >>', [{ n: 1, tags: ['a', 'b'] }]],
  ['&<< [user, null] | map(u => u == null ? u : u.name) >>', ['Ada', null]],
  ["&<< user | pick(['name'], 'tags') >>", { name: 'Ada', tags: ['a', 'b'] }],
  [
    '&<< [rows.find(r => r.tags).n, rows | findIndex(r => r.n > 3), rows.some(r => r.n > 2), rows.every(r => r.n < 2)] >>',
    [2, -1, true, false],
  ],
  [
    "&<< [rows | pluck('n'), rows | pluck('tags') ?? 'no', rows | pluck(r => r.at | optional) | length] >>",
    [[1, 2, 3], 'no', 1],
  ],
  ["&<< [rows[0].at.getTime(), rows[-1].n, rows[-4] ?? 'no', user | keys | length] >>", [5, 3, 'no', 4]],
  ['&<< {a: {x: 1}} | merge({a: {y: 2}}, {a: 0}, {a: {z: 3}}, {a: {w: 4}}) >>', { a: { z: 3, w: 4 } }],
  [
    { '...<< flat >>': true, last: 1 },
    { ...data.flat, last: 1 },
  ],
  [
    { gone: 1, '...<< user >>': true },
    { gone: 1, name: 'Ada', tags: ['a', 'b'], none: undefined },
  ],
  [{ '<< let f(n) >>': { n: '<< n >>' }, a: '&<< f(user.name) >>' }, { a: { n: 'Ada' } }],
  [
    {
      '<< let f(a, b) >>': { list: ['@<< a | x >>', '<< x >>!'], '?<< b >>': { b: '&<< b >>' } },
      a: '&<< [f(user.tags), f([], 2)] >>',
    },
    { a: [{ list: ['a!', 'b!'] }, { list: [], b: 2 }] },
  ],
  [
    ['first', '...<< rows >>', '...<< [user.name] >>', '...<< nothing | optional >>'],
    ['first', ...data.rows, 'Ada'],
  ],
  ["&<< [user.name + '-' + user.name | upper, user.name + 1, rows[0].n / 8 | round(2)] >>", ['ADA-ADA', 'Ada1', 0.13]],
  [['...<< $data.pair >>'], [1, 2]],
  ['&<< range(60).map(n => user.tags) >>', Array(60).fill(['a', 'b'])],
  ['&<< [user.tags, wide] >>', [['a', 'b'], data.wide]],
  ["&<< [byId[3 + 4], byId[3 / 2], user.tags[2 - 1], user.tags[0 - 1] ?? 'no'] >>", ['seven', 'half', 'b', 'no']],
  ["&<< [user['to' + 'String'] ?? 0, user.tags['pu' + 'sh'] ?? 0] >>", [0, 0]],
])('%j', (template, expected) => {
  test.each(ENGINES)('gives its value in the %s engine', (_, engine) => {
    expect(engine(template, data)).toEqual(expected);
  });

  test.each(['values', 'characters', 'depth'])('needs as many %s in both engines', (limit) => {
    const passes = (engine: typeof walker, most: number) => {
      try {
        return !!engine(template, data, { limits: { [limit]: most } });
      } catch {
        return false;
      }
    };
    let least = 0;
    while (!passes(walker, least)) least++;
    expect([least > 0 && passes(generated, least - 1), passes(generated, least)]).toEqual([false, true]);
  });
});

test('a spread with number-like keys passes a limit at the same place in both engines', () => {
  const template = ['@<< rows | row >>', { '...<< row >>': true, list: [1] }];
  const messageOf = (engine: typeof walker, values: number) =>
    errorOf(() => engine(template, { rows: [{ 2: 1, a: 2 }] }, { limits: { values } })).message;
  for (let values = 1; values < 10; values++) expect(messageOf(generated, values)).toBe(messageOf(walker, values));
});

describe.each(ENGINES)('in the %s engine, a new object', (_, engine) => {
  test('shares nothing with the data', () => {
    const [first, second] = engine('&<< rows | map(r => { tags: user.tags }) >>', data);
    expect(new Set([first.tags, second.tags, data.user.tags]).size).toBe(3);
    expect(engine('&<< rows.map(r => r) | reverse >>', data)[0]).not.toBe(data.rows[2]);
    expect(engine("&<< user | pick('tags') >>", data).tags).not.toBe(data.user.tags);
    expect(engine({ '...<< user >>': true }, data).tags).not.toBe(data.user.tags);
  });

  test("is not taken for granted from a user's filter or from the option error", () => {
    const own = { a: 1 };
    expect(engine('&<< user | pick >>', data, { filters: { pick: () => own } })).not.toBe(own);
    const template = { '<< let f() >>': '&<< { a: missing } >>', a: '&<< f() >>' };
    const { a } = engine(template, {}, { error: () => own });
    expect([a, a === own]).toEqual([own, false]);
  });
});
