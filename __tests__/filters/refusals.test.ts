import { render } from '../../src/index.js';
import { Spelled, Tagged } from '../../src/syntax/marked.js';
import { failureOf, valueOf } from './expressions.js';

describe('what would be misread is refused', () => {
  test.each([
    ['BST', 'Europe/London'],
    ['ast', 'America/Halifax'],
    ['NST', 'America/St_Johns'],
    ['ART', 'Buenos_Aires'],
    ['SST', 'Pago_Pago'],
    ['PDT', 'America/Los_Angeles'],
  ])('the zone %s', (zone, meant) => {
    expect(failureOf("0 | date('HH', x)", zone)).toContain(meant);
  });

  test.each(Object.entries({ UTC: '00', GMT: '00', CET: '01', EST: '19', PST: '16', IST: '05', JST: '09' }))(
    'but not the zone %s',
    (zone, hour) => expect(valueOf("0 | date('HH', x)", zone)).toBe(hour),
  );

  test.each(['db:5432', 'localhost:3000/a?b', 'a.example:80', 'a:1,b:2', 'me:secret@db:5432/shop', '10.0.0.1:80'])(
    'the address %s',
    (text) => expect(failureOf('x | parseUrl', text)).toContain('scheme'),
  );

  test.each(['tel:112', 'mailto:a@b.example', 'urn:isbn:1', 'sqlite::memory:', 'sip:a@b:5060', 'db://me:s@h:1'])(
    'but not the URL %s',
    (text) => expect(valueOf('(x | parseUrl).protocol', text)).toBe(`${text.split(':')[0]}:`),
  );

  const positions = ["'abc'.slice(x)", '[1] | slice(0, x)', '[1].at(x)', "'a'.charAt(x)", "'a'.substring(x)"];
  const searches = ["'a'.indexOf('a', x)", '[1].includes(1, x)', "'a'.endsWith('a', x)", "'a'.split(',', x)"];
  test.each([...positions, ...searches, '1.5 | toFixed(x)'])('junk for a number in %s', (expression) => {
    for (const junk of ['two', '', ' ', '2px', NaN]) expect(failureOf(expression, junk)).toMatch(/^TYPE/);
    expect(valueOf(expression, '0')).toEqual(valueOf(expression, 0));
  });

  test.each(['1 | pad(x)', "'a'.padEnd(x)", "'a'.repeat(x)", '[[1]].flat(x)', '[1] | json(x)'])('NaN in %s', (text) =>
    expect(failureOf(text, NaN)).toContain('but got NaN'),
  );

  test.each([Infinity, -Infinity, NaN, new Date(NaN), new Tagged('!Ref', 'X'), new Spelled(Infinity, '.inf')])(
    '%p in JSON',
    (value) => {
      for (const template of ['<< x | json >>', '<< { a: x } | json >>', 'a << [x] >>']) {
        expect(() => render(template, { x: value })).toThrow(expect.objectContaining({ code: 'TYPE' }));
      }
    },
  );
});

describe('ordinary input is taken', () => {
  test.each([
    '2024-01-07 15:04:05 UTC',
    '2024-01-07 17:04:05 +0200',
    '2024-01-07 10:04:05.000 -05:00',
    '2024-01-07 16:04:05 +0100 CET',
    '2024/01/07 15:04:05',
    'Sun, 07 Jan 2024 15:04:05 GMT',
    'Mon, 8 Jan 2024 00:04:05 +0900 (JST)',
    'Sunday, 07-Jan-24 15:04:05 GMT',
    '07/Jan/2024:17:04:05 +0200',
    'Sun Jan  7 15:04:05 2024',
    'Sun Jan 7 17:04:05 2024 +0200',
    'Sun Jan  7 15:04:05 UTC 2024',
    'Sun Jan 07 2024 17:04:05 GMT+0200 (Eastern European Standard Time)',
  ])('the date %s', (text) => expect(valueOf('x | date | string', text)).toBe('2024-01-07T15:04:05.000Z'));

  test.each([
    ['2016-12-31T23:59:60Z', '2017-01-01T00:00:00.000Z'],
    ['2016-12-31T15:59:60.5-08:00', '2017-01-01T00:00:00.500Z'],
    ['Sunday, 06-Nov-94 08:49:37 GMT', '1994-11-06T08:49:37.000Z'],
  ])('the date %s', (text, iso) => expect(valueOf('x | date | string', text)).toBe(iso));

  test.each([
    'Mon, 07 Jan 2024 15:04:05 GMT',
    '07 Jam 2024 15:04:05 GMT',
    '30 Feb 2024 15:04:05 GMT',
    '2024-01-07 15:04:05 +2500',
    '2024-01-07 15:04:60 UTC',
    '2024-01-07 15:04:05 BST',
  ])('but not %s', (text) => expect(failureOf('x | date', text)).toMatch(/^TYPE/));

  test('a number is a boolean however its file spelt it', () => {
    expect(valueOf('x | map(n => n | boolean)', [new Spelled(1, '1.0'), new Spelled(0, '0.00')])).toEqual([
      true,
      false,
    ]);
  });
});
