import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc';
import fc from 'fast-check';
import { compile } from '../../src/index.js';
import { failureOf, testFailures, testValues, valueOf } from './expressions.js';

dayjs.extend(utc);

describe('reading a date', () => {
  test.each([
    ['2024-02-29', '2024-02-29T00:00:00.000Z'],
    ['2024-02', '2024-02-01T00:00:00.000Z'],
    ['2024-02-29T10:20', '2024-02-29T10:20:00.000Z'],
    ['2024-02-29 10:20:30.5', '2024-02-29T10:20:30.500Z'],
    ['2024-02-29t10:20:30,123987654z', '2024-02-29T10:20:30.123Z'],
    ['2024-02-29T00:00:00+05:30', '2024-02-28T18:30:00.000Z'],
    ['2024-02-29T00:00:00-0800', '2024-02-29T08:00:00.000Z'],
    ['2024-02-29 00:00:00+01', '2024-02-28T23:00:00.000Z'],
    ['2024-02-29T24:00', '2024-03-01T00:00:00.000Z'],
    ['20240229T102030Z', '2024-02-29T10:20:30.000Z'],
    ['0050-01-01', '0050-01-01T00:00:00.000Z'],
    ['-000001-01-01', '-000001-01-01T00:00:00.000Z'],
    [-1, '1969-12-31T23:59:59.999Z'],
    [1n, '1970-01-01T00:00:00.001Z'],
    [new Date(1), '1970-01-01T00:00:00.001Z'],
  ])('%p', (x, iso) => expect(valueOf('x | date', x)).toEqual(new Date(iso)));

  test.each(['', '03/04/2024', '2024-1-2', 'March 7, 2024', ' 2024-01-02', '2024-01-02T', '2024-01-02T10:00+25:00'])(
    '%j is not ISO 8601',
    (x) => expect(failureOf('x | date', x)).toMatch(/TYPE: Expected ISO 8601/),
  );

  const days = ['2023-02-29', '2024-04-31', '2024-13-01', '2024-00-10', '2024-01-00'];
  const times = ['2024-01-01T24:01', '2024-01-01T10:60', '2024-01-01T22:59:60Z'];
  test.each([...days, ...times, NaN, 9e15, new Date(NaN)])('%p does not exist', (x) =>
    expect(failureOf('x | date', x)).toMatch(/TYPE: Expected a day and a time that exist/),
  );

  testFailures([
    ['x | date', '1700000000000', /TYPE[^]*filter number/],
    ['x | date', null, /TYPE.*got null/],
  ]);
});

describe('patterns and zones', () => {
  testValues([
    ["x | date('YYYY-MM-DDTHH:mm:ss.SSSZ')", 0, '1970-01-01T00:00:00.000+00:00'],
    ["x | date('h A [at 100% of] YYYY年M月')", 0, '12 AM at 100% of 1970年1月'],
    ["x | date('[[]YY]')", '2005', '[05]'],
    ["x | date('YYYY')", '-000001-01-01', '-0001'],
    ["x | date('X x', 'Asia/Tokyo')", -1, '-1 -1'],
    ["x | date('HH:mm Z', '-03:30')", 0, '20:30 -03:30'],
    ["x | date('HH:mm Z', 'europe/london')", '2024-01-01', '00:00 +00:00'],
    ["x | date('HH:mm:ss Z', 'America/New_York')", '1800-01-01', '19:03:58 -04:56'],
    ["x | date('HH:mm Z', 'Europe/Berlin')", '2024-10-27T00:59Z', '02:59 +02:00'],
    ["x | date('HH:mm Z', 'Europe/Berlin')", '2024-10-27T01:00Z', '02:00 +01:00'],
  ]);

  test.each(['%Y', 'yyyy-MM-dd', 'DDD', 'Do', 'ZZ', 'YYY', 'H:m', '[open'])('%j is no pattern', (x) =>
    expect(failureOf('0 | date(x)', x)).toMatch(/TYPE: Expected a date pattern[^]*YYYY YY MMMM/),
  );

  testFailures([["0 | date('H', x)", 'Mars/Olympus', /TYPE: Expected a time zone/]]);
});

describe('dateAdd', () => {
  testValues([
    ["x | dateAdd(1, 'month')", '2024-01-31T10:00Z', new Date('2024-02-29T10:00Z')],
    ["x | dateAdd(-1, 'years')", '2024-02-29', new Date('2023-02-28')],
    ["x | dateAdd(1.5, 'days')", '2024-01-01', new Date('2024-01-02T12:00Z')],
    ["[x | dateAdd(1, 'month'), x]", new Date(0), [new Date('1970-02-01'), new Date(0)]],
  ]);

  testFailures([
    ['0 | dateAdd(1, x)', 'd', /TYPE.*units millisecond, second, minute, hour, day, week, month, year/],
    ["0 | dateAdd(x, 'month')", 0.5, /TYPE.*whole number of months/],
    ["0 | dateAdd(x, 'year')", 1e9, /TYPE.*exist/],
    ["0 | dateAdd(x, 'day')", '1', /TYPE: Expected a number/],
  ]);
});

describe('beside Day.js', () => {
  const instant = (from: string, to: string) => fc.integer({ min: Date.parse(from), max: Date.parse(to) });

  test('dateAdd', () => {
    const add = compile<Date>('&<< x | dateAdd(amount, unit) >>');
    const unit = fc.constantFrom('millisecond', 'seconds', 'minute', 'hours', 'day', 'weeks', 'month', 'years');
    const agrees = (x: number, amount: number, unit: dayjs.ManipulateType) =>
      add({ x, amount, unit }).getTime() === dayjs.utc(x).add(amount, unit).valueOf();
    fc.assert(fc.property(instant('1600', '2400'), fc.integer({ min: -500, max: 500 }), unit, agrees), {
      numRuns: 2000,
    });
  });

  test("date, whatever the machine's zone and language", () => {
    const token = fc.constantFrom(...'YYYY YY MMMM MMM MM M DD D dddd ddd HH H hh h mm ss SSS A Z X x'.split(' '));
    const piece = fc.tuple(token, fc.constantFrom(' ', '-', ':', 'T', '[at h]')).map((parts) => parts.join(''));
    const row = fc.record({
      // Day.js cannot hold an offset with seconds, and the last of those ended in 1972.
      instant: instant('1973', '2100'),
      pattern: fc.array(piece, { minLength: 1 }).map((pieces) => pieces.join('')),
      zone: fc.constantFrom('UTC', ...Intl.supportedValuesOf('timeZone')),
    });
    const rows = fc.sample(fc.noBias(row), 600);
    const formatted = (library: string, env: NodeJS.ProcessEnv) => {
      const options = { input: JSON.stringify(rows), env, encoding: 'utf8' } as const;
      const texts = JSON.parse(execFileSync(process.execPath, [join(__dirname, 'format-dates.cjs'), library], options));
      return rows.map((row, index) => ({ ...row, text: texts[index] }));
    };
    const expected = formatted('dayjs', { TZ: 'UTC' });
    expect(formatted('deeplate', { TZ: 'America/St_Johns', LC_ALL: 'ar_EG' })).toEqual(expected);
    expect(formatted('deeplate', { TZ: 'Pacific/Chatham', LC_ALL: 'de_DE' })).toEqual(expected);
  });
});
