import { check, compile, render, replace } from '../../src/index.js';
import { ENTRIES } from '../support/engines.js';
import { failureOf, testFailures, testValues } from './expressions.js';

const UUID = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
const DRAWS = ['<< uuid() >>', '&<< random() >>', '&<< random(1, 1000) >>', "<< 'abcdefgh' | split('') | sample >>"];

const many = (expression: string, seed?: number) =>
  render<any[]>(['@<< range(3000) >>', `&<< ${expression} >>`], {}, { seed });

afterEach(() => jest.restoreAllMocks());

describe('the option seed', () => {
  // Users keep what a seed gave them. These values must never change.
  test.each(ENTRIES)('%s gives the values of every release', (_, engine) => {
    expect(engine(DRAWS, {}, { seed: 42 })).toEqual([
      '8536f1de-29fb-43fe-b883-347a66a68e83',
      0.0318830975831198,
      800,
      'g',
    ]);
  });

  test.each(ENTRIES)('%s gives the texts and the samples of every release', (_, engine) => {
    const draws = ['<< randomText(12) >>', "<< randomText(6, '01') >>", '&<< range(100) | sample(4) >>'];
    expect(engine(draws, {}, { seed: 42 })).toEqual(['ONhXgr8Tnwue', '111010', [72, 49, 87, 12]]);
  });

  test('every order of a sample is as likely as the others', () => {
    const orders = render<Record<string, unknown[]>>(
      "&<< range(3000) | groupBy(n => range(4) | sample(2) | join('')) >>",
      {},
      { seed: 1 },
    );
    const counts = Object.values(orders).map(({ length }) => length);
    expect([counts.length, Math.min(...counts) > 200, Math.max(...counts) < 300]).toEqual([12, true, true]);
  });

  test('a number and its text are one seed, and all others differ', () => {
    const idOf = (seed: number | string) => render('<< uuid() >>', {}, { seed });
    const seeds = ['', '\0', 'ab', 'ba', '👍', '👎', -1, 0.5, ...Array(500).keys()];
    expect(new Set(seeds.map(idOf)).size).toBe(seeds.length);
    expect(idOf('42')).toBe(idOf(42));
  });

  test('starts afresh at each render', () => {
    const options = { seed: 0 };
    const applied = replace({ template: DRAWS, options });
    const first = render(DRAWS, {}, options);
    expect([render(DRAWS, {}, options), applied({ data: {} }), applied({ data: {} })]).toEqual([first, first, first]);
  });

  test('runs on through the calls of a compiled template, also into its generated code', () => {
    const next = compile('<< uuid() >>', { seed: 1 });
    expect(Array.from({ length: 3000 }, () => next())).toEqual(many('uuid()', 1));
  });

  test('is not used up by check', () => {
    const draws = compile(DRAWS, { seed: 42 });
    expect([draws.check(), check(DRAWS, {}, { seed: 42 })]).toEqual([[], []]);
    expect(draws()).toEqual(render(DRAWS, {}, { seed: 42 }));
  });
});

describe.each([undefined, 7])('with the seed %p', (seed) => {
  test('ids are of version 4, and differ', () => {
    const ids = many('uuid()', seed);
    expect(ids.filter((id) => !UUID.test(id))).toEqual([]);
    expect(new Set(ids).size).toBe(ids.length);
  });

  test.each([
    ['random(-1, 1)', [-1, 0, 1]],
    ['random() * 3 | floor', [0, 1, 2]],
    ['random(0, 3 * 2251799813685248 - 1) / 2251799813685248 | floor', [0, 1, 2]],
    ['[5, 6, 7] | sample', [5, 6, 7]],
  ])('%s is even', (expression, values) => {
    const drawn = many(expression, seed);
    expect(new Set(drawn)).toEqual(new Set(values));
    // Seven standard deviations.
    for (const value of values) expect(Math.abs(drawn.filter((n) => n === value).length - 1000)).toBeLessThan(180);
  });
});

test('without a seed, ids come from crypto.getRandomValues', () => {
  jest.spyOn(crypto, 'getRandomValues').mockImplementation((words: any) => words.fill(0));
  expect(render('<< uuid() >>')).toBe('00000000-0000-4000-8000-000000000000');
});

describe('arguments', () => {
  testValues([
    ['random(x, x)', 4, 4],
    ["(x | sample) ?? 'none'", [], 'none'],
    ['x | sample', new Set([1]), 1],
  ]);

  testFailures([
    ['random(x)', 5, /TYPE: Expected random\(\) or random\(low, high\)/],
    ['random(x, 1)', 2, /TYPE.*lower one first/],
    ['random(x, 1)', 0.5, /TYPE.*whole numbers/],
    ['random(-x, x)', Number.MAX_SAFE_INTEGER, /TYPE/],
    ['uuid(x)', 4, /TYPE: Too many arguments for the function uuid/],
  ]);
});

describe('now', () => {
  test.each(ENTRIES)('%s: is one instant for a render', (_, engine) => {
    let clock = 0;
    jest.spyOn(Date, 'now').mockImplementation(() => ++clock);
    const [first, second] = [1, 2].map(() => engine(['&<< now() >>', '&<< now() >>']));
    expect(first[1]).toEqual(first[0]);
    expect(second[0] > first[0]).toBe(true);
  });

  test.each([0, '1970-01-01T01:00+01:00', new Date(0)])('is set by the option, as %p', (now) =>
    expect(render('&<< now() >>', {}, { now })).toEqual(new Date(0)),
  );

  test.each([{ now: 'today' }, { now: NaN }, { now: {} }, { now: null }, { seed: true }, { seed: null }])(
    '%p is a TypeError',
    (options) => expect(() => render('', {}, options as never)).toThrow(/^Option "(now|seed)": expected/),
  );
});

describe.each(ENTRIES)("%s, beside others' names", (_, engine) => {
  const theirs = ['{{ now() }}', "{{ now().strftime('%Y') }}", '{{ uuid() | upper }}', '{{ random([1, 2]) }}'];

  test('error: false leaves the functions', () => expect(engine(theirs, {}, { error: false })).toEqual(theirs));

  test.each([{ now: 0 }, { seed: 0 }])('unless %p is set', (option) => {
    const filled = engine(['{{ now() }}', '{{ uuid() }}', '{{ random(1, 1) }}'], {}, { error: false, ...option });
    expect(filled).toEqual([expect.stringMatching(/Z$/), expect.stringMatching(UUID), '1']);
  });

  test("the user's own win", () => {
    const [data, filters] = [{ uuid: () => 'mine', now: 'noon' }, { round: () => 'my own' }];
    expect(engine(['<< uuid() >>', '<< now >>', '<< 1 | round >>'], data, { filters })).toEqual([
      'mine',
      'noon',
      'my own',
    ]);
  });
});

test('a draw is charged', () => expect(failureOf('uuid()', null, { limits: { values: 2 } })).toMatch(/LIMIT/));
