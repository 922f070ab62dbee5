import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderFile, type FileOptions } from '../../src/files/index.js';
import { render } from '../../src/index.js';
import { errorOf } from '../support/engines.js';
import { folderWith } from '../support/folders.js';

const names = ['a.ini', 'b.ini', 'B.txt', 'a+(1).txt', '.hidden.ini', 'sub/c.ini', 'sub/deep/d.yml', '.git/e.ini'];
const folder = folderWith({
  'secret/s.ini': '',
  ...Object.fromEntries(names.map((name) => [`root/conf/${name}`, ''])),
});
const root = join(folder, 'root');
symlinkSync('../../secret', join(root, 'conf/out'));
symlinkSync('../../secret/s.ini', join(root, 'conf/out.ini'));
symlinkSync('gone', join(root, 'conf/broken.ini'));
symlinkSync('..', join(root, 'conf/sub/up'));

function value(expression: string, data: object = {}, options: FileOptions = { root }): unknown {
  writeFileSync(join(root, 't.json'), JSON.stringify(`&<< ${expression} >>`));
  return renderFile(join(root, 't.json'), data, options);
}

describe('glob', () => {
  test.each([
    ['conf/*.ini', 'a.ini b.ini'],
    ['./conf/?.*', 'B.txt a.ini b.ini'],
    ['conf/.*', '.hidden.ini'],
    ['conf/[!a].{ini,t{x,y}t}', 'B.txt b.ini'],
    ['conf/[a-b].ini', 'a.ini b.ini'],
    ['conf/[[:upper:]b].*', 'B.txt b.ini'],
    ['conf/a+(?).txt', 'a+(1).txt'],
    ['conf/a\\+*', 'a+(1).txt'],
    ['conf/**/*.ini', 'a.ini b.ini sub/c.ini'],
    ['conf/sub/**', 'sub/c.ini sub/deep/d.yml'],
    ['**/**/d.yml', 'sub/deep/d.yml'],
    ['conf/*/c.ini', 'sub/c.ini'],
    ['conf/sub/up/a.*', 'sub/up/a.ini'],
    ['conf/a.ini', 'a.ini'],
    [`${root}/conf/a.*`, 'a.ini'],
    ...['conf/none/*', 'conf/a.ini/*', 'conf/sub', 'conf/*},', 'conf/out/*', '*/../../secret/*'].map((none) => [
      none,
      '',
    ]),
  ])('case %#', (pattern, expected) => {
    expect(value('glob(pattern)', { pattern })).toEqual(expected ? expected.split(' ').map((n) => `conf/${n}`) : []);
  });

  test.each([
    ['../secret/*', 'outside the root'],
    ['../nowhere/*', 'outside the root'],
    ['/*', 'outside the root'],
    ['conf/*/', 'means folders'],
    ['conf/{a,sub/c}.ini', 'is not closed'],
    [`${'n'.repeat(300)}/*`, 'name too long'],
  ])('refuses case %#', (pattern, message) => expect(() => value('glob(pattern)', { pattern })).toThrow(message));

  test('needs a root', () => expect(() => value("glob('*')", {}, {})).toThrow('reads nothing without the option root'));
});

test.each<[unknown, string, boolean]>([
  ['v1.29', '>=1.29', true],
  ['1.9', '>=1.19', false],
  ['1.29.3-gke.1', '>=1.29.3', true],
  ['v1.29+', '1.29.x', true],
  ['1.19.0', '>=1.19-0', true],
  ['1.19.0', '<1.19-0', false],
  ['1.19.0', '>1.19.0-0', true],
  ['1.2.3', '>=1.2, <1.2.3', false],
  ['3.1.0', '^1.2 || 3.x', true],
  ['1.5.0', '1.2 - 1.4', false],
  ['22.04', '>=22.04 <22.10', true],
  [2, '~2.0', true],
])('%j | satisfies(%j)', (version, range, expected) => {
  expect(value('version | satisfies(range)', { version, range })).toBe(expected);
});

test.each<[string, unknown]>([
  [
    String.raw`['ab12' | matches('\d+$'), 'ab' | matches('^b'), 'AB' | matches('(?i)b'), 12 | matches('^1')]`,
    [true, false, true, true],
  ],
  [String.raw`'id=42;' | match('(x)?id=(\d+)')`, ['id=42', null, '42']],
  [`'a' | match('b') ?? 'none'`, 'none'],
  [`'a_b_c' | replacePattern('_(.)', '-$1')`, 'a-b-c'],
  [`'ab' | replacePattern('(?P<n>a)(x)?', '[$0 $& \${1}0 \${n} $<n> $2 $$1 $]')`, '[a a a0 a a  $1 $]b'],
  [`'a😀' | replacePattern('', '-')`, '-a-😀-'],
  [`'abc' | replacePattern('b*', '-')`, '-a-c-'],
  [`'aaa' | replacePattern('^a', 'b')`, 'baa'],
  [`'abc' | replacePattern('x', '-')`, 'abc'],
  [String.raw`'one, two '.repeat(5000) | replacePattern('(\w+),', '$1;') | slice(-9)`, 'one; two '],
  [`'a'.repeat(50) + '!' | matches('^(a+)+$')`, false],
])('%s', (expression, expected) => expect(value(expression)).toEqual(expected));

test.each([
  ["s | satisfies('1')", 'Expected a version'],
  ["'1.2.3.4' | satisfies('1')", 'Expected a version'],
  ["'1' | satisfies(s)", 'Expected a range'],
  ["'1' | satisfies('2 || ')", 'Expected a range'],
  ["'a' | matches(s)", 'missing closing )'],
  ["'a' | matches('a(?=b)')", 'no look-ahead'],
  ["'a' | matches(1)", 'Expected a pattern'],
  ["[] | match('a')", 'Expected text'],
  ["'a' | replacePattern('b', '$1')", 'names a group'],
  ["'a' | replacePattern('a', '${constructor}')", 'names a group'],
  ["'a' | replacePattern('a')", 'needs the argument to'],
])('%s is refused, and no data is quoted', (expression, message) => {
  const error = errorOf(() => value(expression, { s: '(hunter' }));
  expect(error.code).toBe('TYPE');
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('hunter');
});

test('a search pays for as far as it reads, and a pattern once in each render', () => {
  const options = { limits: { values: 20_000 } };
  const text = 'a'.repeat(1000);
  expect(value("text | replacePattern('a|ac', '')", { text }, options)).toBe('');
  expect(() => value("text | replacePattern('a*c|a', '')", { text }, options)).toThrow('values limit');
  expect(value("range(200).some(n => n | matches('a{500}'))", {}, options)).toBe(false);
  expect(() => value("range(200).some(n => n | matches('a{500}' + n))", {}, options)).toThrow('values limit');
});

test('they are for files alone', () => {
  expect(() => render("<< 'a' | matches('a') >>")).toThrow('Unknown filter');
});
