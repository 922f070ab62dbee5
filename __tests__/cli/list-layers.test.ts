import { join } from 'node:path';
import { gatherData } from '../../src/files/data/load.js';
import { loadData, renderFile } from '../../src/files/index.js';
import { describeSpot } from '../../src/formats/position.js';
import { DEFAULT_LIMITS } from '../../src/syntax/grammar.js';
import { folderWith, type Files } from '../support/folders.js';
import { ECHO, json, output, problem, run } from './run.js';

const named = (texts: string[]): Files =>
  Object.fromEntries(texts.map((text, index) => [`${'abc'[index]}.yaml`, text]));
const args = (files: Files) => Object.keys(files).join(' ');
const merged = (...texts: string[]) => json(`echo.json ${args(named(texts))}`, { ...ECHO, ...named(texts) });

function gather(files: Files, yaml?: '1.1') {
  const folder = folderWith(files);
  const dataFiles = Object.keys(files).map((name) => join(folder, name));
  const gathered = gatherData({
    dataFiles,
    envFiles: [],
    assignments: [],
    syntax: 'default',
    limits: DEFAULT_LIMITS,
    yaml,
  });
  return { ...gathered, short: (place: string) => place.slice(folder.length + 1) };
}

describe('!append and !merge', () => {
  test.each<[string[], unknown]>([
    [['l: [1]', 'l: !append [2]', 'l: !append [3, !reset , 4]'], { l: [1, 2, 3, 4] }],
    [['l: [1]\n---\nl: !append [2]\n---\nx: 1'], { l: [1, 2], x: 1 }],
    [['l: !append [1]'], { l: [1] }],
    [['l:', 'l: !append [1]'], { l: [1] }],
    [['l: [1]', 'l: !reset', 'l: !append [2]'], { l: [2] }],
    [['l: [1]', 'l: !append [2]', 'l: [3]'], { l: [3] }],
    [['a: { l: [1], x: 1 }', 'a: { l: !append [2], x: !reset }'], { a: { l: [1, 2] } }],
    [['a: &l [1]\nb: *l', 'a: !append [2]'], { a: [1, 2], b: [1] }],
    [['a: [1]\nb: [2]', 'a: &more !append [3]\nb: *more'], { a: [1, 3], b: [2, 3] }],
    [
      ['[1]', '!append [2]'],
      [1, 2],
    ],
    [
      ['l: [{ n: a, x: 1, o: { p: 1 } }]', 'l: !merge:n [{ n: b }, { n: a, x: !reset , o: { q: 2 } }]'],
      { l: [{ n: 'a', o: { p: 1, q: 2 } }, { n: 'b' }] },
    ],
    [
      ['l: [{ n: a, k: [1], r: [1] }]', 'l: !merge:n [{ n: a, k: !append [2], r: [2] }]'],
      { l: [{ n: 'a', k: [1, 2], r: [2] }] },
    ],
    [['l: [{ m: { n: 1 } }]', 'l: !merge:m.n [{ m: { n: 1 }, x: 1 }]'], { l: [{ m: { n: 1 }, x: 1 }] }],
    [['l: [{ ü.n: 1 }]', 'l: !merge:%C3%BC.n [{ ü.n: 1, x: 1 }]'], { l: [{ 'ü.n': 1, x: 1 }] }],
  ])('%j gives %j', async (texts, data) => {
    expect(await merged(...texts)).toEqual(data);
  });

  test('!merge gives what mergeBy gives', async () => {
    const base = '[{ n: 1, a: 1 }, { n: "1" }, { n: 2 }, { n: 1.0, b: 1 }, { n: null }]';
    const patch = '[{ n: 3 }, { n: 2, c: [1] }, { n: 3, d: 1 }, { n: 1, a: 2 }, { n: null, e: 1 }]';
    const files = { 't.json': `"&<< a | mergeBy('n', b) >>"`, 'd.yaml': `a: ${base}\nb: ${patch}` };
    expect((await merged(`l: ${base}`, `l: !merge:n ${patch}`)).l).toEqual(await json('t.json d.yaml', files));
  });

  test.each([
    [['l: secret', '\nl: !append [1]'], 'b.yaml:2:4: !append needs a list in the earlier data[^]*from a.yaml:1'],
    [['l: []', 'l: !append secret'], 'b.yaml:1:4: The tag !append must stand on a list'],
    [['l: !merge:n { a: 1 }'], 'The tag !merge must stand on a list'],
    [['l: !merge:%FF [1]'], 'at "%FF"'],
    [['l: !merge [1]'], 'needs the key that matches items'],
    [['l: []', 'l: !merge:n\n- n: 1\n- m: secret'], 'b.yaml:3:3: !merge:n needs each item'],
    [['l: !merge:n [secret]'], 'a.yaml:1:14: !merge:n needs each item'],
    [['l: !merge:n [{ n: [1] }]'], 'needs each item'],
    [['l:\n- n: 1\n- m: secret', 'l: !merge:n []'], 'b.yaml:1:4: .*item 1 of the earlier list[^]*from a.yaml:3'],
    [['a: 1', '!append [1]'], 'b.yaml: A list cannot be merged'],
  ])('%j is refused', async (texts, message) => {
    const stderr = await problem(`echo.json ${args(named(texts))}`, { ...ECHO, ...named(texts) });
    expect(stderr).toMatch(new RegExp(message));
    expect(stderr).not.toContain('secret');
  });

  test("they lie on a program's objects and change none, and on nothing in a file that is loaded", async () => {
    const own = { l: [{ n: 1 }] };
    const folder = folderWith({ 'b.yaml': 'l: !merge:n [{ n: 1, x: 1 }]', 't.json': `"&<< load('b.yaml') >>"` });
    expect(loadData(own, join(folder, 'b.yaml'))).toEqual({ l: [{ n: 1, x: 1 }] });
    expect(own).toEqual({ l: [{ n: 1 }] });
    expect(await json('t.json --root .', {}, { folder })).toEqual({ l: [{ n: 1, x: 1 }] });
  });

  const LAYERS = named([
    'l:\n- { n: a, v: 1, w: 1 }\n- { n: a, u: 1 }\n- { n: b, v: 1, k: [0] }\nr:\n- !reset\n- 1',
    'l: !merge:n\n- n: c\n- n: b\n  v: 2\n  k: !append\n  - 1',
    'l: !append\n- n: d',
  ]);

  test.each([
    ['l', 'c.yaml:1 b.yaml:1 a.yaml:1', ''],
    ['l.0.v', 'a.yaml:2', ''],
    ['l.0.u', 'a.yaml:3', ''],
    ['l.1', 'b.yaml:3 a.yaml:4', ''],
    ['l.1.v', 'b.yaml:4', 'a.yaml:4'],
    ['l.1.k.0', 'a.yaml:4', ''],
    ['l.1.k.1', 'b.yaml:6', ''],
    ['l.2.n', 'b.yaml:2', ''],
    ['l.3.n', 'c.yaml:2', ''],
    ['l.4', '', ''],
    ['r.0', 'a.yaml:7', ''],
  ])('%s comes from %j over %j', (path, from, over) => {
    const { provenance, short } = gather(LAYERS);
    const { givers, overridden } = provenance.of(path.split('.'));
    expect([givers, overridden].map((origins) => origins.map(({ place }) => short(place)).join(' '))).toEqual([
      from,
      over,
    ]);
  });

  test('--explain, --strict and errors name the line of an added item', async () => {
    const files = { ...named(['l:\n- v: x', 'l: !append\n- v: "<< oops >>"\n  w: 1']), 't.yaml': 'a: << l[1].v >>' };
    expect(await output('t.yaml a.yaml b.yaml --explain', files)).toContain('b.yaml:2');
    expect(await problem('t.yaml a.yaml b.yaml --recursive', files)).toContain('b.yaml:2:10: Missing');
    expect(await problem('t.yaml a.yaml b.yaml --strict', files)).toContain(
      'b.yaml:3:3: No placeholder reads "l[1].w"',
    );
  });
});

describe('the flags', () => {
  const FILES = {
    ...ECHO,
    'a.yaml': 'l: [1]\nn:\ns: text',
    'u.csv': 'id\n7',
    'f.txt': 'f',
    'e.env': 'A=1\nB=$A',
    'm.yaml': 'a: !reset\n---\nb: << x >>',
    'none.yaml': '',
  };

  test.each<[string, object]>([
    ['-s l[]=a --set-json l[]=2 --set-file l[]=f.txt --set-data l[]=u.csv', { l: [1, 'a', 2, 'f', [{ id: '7' }]] }],
    ['-s n[]=a -s new[].k=b -s new[].k=c -s deep[][]=d', { n: ['a'], new: [{ k: 'b' }, { k: 'c' }], deep: [['d']] }],
    ['--unset l[0] -s l[]=a', { l: ['a'] }],
    ['--set-data l=m.yaml --set-data s=none.yaml', { l: [{}, { b: '<< x >>' }], s: null }],
    ['--set-data s=e.env --expand-env', { s: { A: '1', B: '1' } }],
    ['-s c++=1 -s ["a+"]=2 -s a\\b=3 -s s=a\\.b+=c', { 'c++': '1', 'a+': '2', 'a\\b': '3', s: 'a\\.b+=c' }],
  ])('%s', async (flags, changes) => {
    expect(await json(`echo.json a.yaml ${flags}`, FILES)).toEqual({ l: [1], n: null, s: 'text', ...changes });
  });

  test('--set-data refuses a tag whose earlier list it would drop', async () => {
    const files = { ...FILES, 'more.yaml': '!append [2]' };
    expect(await problem('echo.json a.yaml --set-data l=more.yaml', files)).toMatch(
      /^more.yaml:1:1: --set-data l replaces what is there, so !append cannot/,
    );
    expect(await json('echo.json a.yaml --set-data n=more.yaml', files)).toMatchObject({ n: [2] });
  });

  test('[] needs a list', async () => {
    expect(await problem('echo.json a.yaml -s s[]=1', FILES)).toContain('--set s[]: [] appends to a list');
  });

  test('what they set is explained and blamed at its place', async () => {
    const files = { ...FILES, 't.yaml': 'a: << l[1] >> << m[1].b >>' };
    const command = 't.yaml a.yaml -s l[]=2 --set-data m=m.yaml';
    expect(await output(`${command} --explain`, files)).toMatch(/--set l\[\][^]*m\.yaml:3/);
    expect(await problem(`${command} --recursive`, files)).toContain('m.yaml:3:7: Missing');
  });

  test.each([
    ['--set', 'a\\.b=secret', `--set '["a.b"]=…'`],
    ['--set', 'tags.k8s\\.io/role.x=secret', `--set 'tags["k8s.io/role"]=…'`],
    ['--set-json', 'a\\[0\\]=1', '["a[0]"]'],
    ['--set', 'a\\=secret', 'has no escapes'],
    ['--unset', 'a\\.b', `--unset '["a.b"]'`],
    ['--set', 'tags."a.b"=secret', 'tags["a.b"]'],
    ['--set', 'a+=secret', `--set 'a[]=…'`],
    ['--set-file', 'a[0]+=secret', `--set-file 'a[0][]=…'`],
    ['--set', 'a:=secret', `--set 'a=…'`],
    ['--set', 'a = secret', `--set 'a=…'`],
    ['--unset', 'a[]', '--unset takes a path'],
    ['--set-data', 'a=', '--set-data takes a path, = and a file'],
  ])('%s %s is refused', async (flag, text, message) => {
    const { code, stderr } = await run(['echo.json', flag, text], ECHO);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stderr).not.toContain('secret');
  });
});

describe('YAML 1.1', () => {
  test('the prefixes of numbers are those that Helm takes', async () => {
    const files = { ...ECHO, 'd.yaml': '[0O644, 0X1F, 0B11, 0o_7, -0o17, 1e1_0, 0o8, 0o_]' };
    expect(await json('echo.json d.yaml --yaml 1.1', files)).toEqual([420, 31, 3, 7, -15, 1e10, '0o8', '0o_']);
  });

  const OLD =
    '[no, Off, YES, y, "no", !!str no, nO, 0644, -010, 0o17, 0b11, 0x_F, 1_000, 089, 1_0.5, 22:22, 2031-01-01, ., e5]';
  const VALUES = [
    false,
    false,
    true,
    true,
    'no',
    'no',
    'nO',
    420,
    -8,
    15,
    3,
    15,
    1000,
    89,
    10.5,
    '22:22',
    '2031-01-01',
    '.',
    'e5',
  ];

  test.each(['echo.json d.yaml', 'd.yaml -f json', 'load.json --root .', 'include.json --root .'])(
    '%s',
    async (command) => {
      const files = {
        ...ECHO,
        'd.yaml': OLD,
        'load.json': `"&<< load('d.yaml') >>"`,
        'include.json': `"&<< include('d.yaml') >>"`,
      };
      expect(await json(`${command} --yaml 1.1`, files)).toEqual(VALUES);
    },
  );

  test('a directive wins, for its own document', async () => {
    const files = { ...ECHO, 'd.yaml': '%YAML 1.2\n---\na: no\n---\nb: no' };
    expect(await json('echo.json d.yaml --yaml 1.1', files)).toEqual({ a: 'no', b: false });
  });

  test('what has no digits is no number', async () => {
    const texts = ['.', '-.', '._', 'e5', '.e5', 'E+1', '0x_', '0b_'];
    expect(await merged(`%YAML 1.1\n---\n[${texts.join(', ')}]`)).toEqual(texts);
  });

  test('-k keeps the spelling, and references read the value', async () => {
    const text = 'tls: off # not yet\nmode: 0644\nb: "&<< [tls, mode] >>"\nc: << word >>\n';
    expect(await output('t.yaml -k --yaml 1.1 -s word=no', { 't.yaml': text })).toBe(
      'tls: off # not yet\nmode: 0644\nb:\n  - false\n  - 420\nc: "no"\n',
    );
  });

  test('is an option of renderFile', () => {
    const file = join(folderWith({ 't.yaml': 'a: off' }), 't.yaml');
    expect(renderFile(file, {}, { yaml: '1.1' })).toEqual({ a: false });
    expect(() => renderFile(file, {}, { yaml: 1.1 as any })).toThrow(`Option "yaml": expected '1.1' or '1.2'`);
  });

  test('the data knows which of its values that version would read otherwise', () => {
    const files = named(['a: no\nb: off\nq: "no"\non: 089\nl: [x]', 'b: "off"\nl: !append [Yes, 0644]']);
    const { data, provenance, short } = gather(files);
    const found = provenance
      .oldSpellings(data)
      .map(({ keys, oldValue, spot }) => [keys, oldValue, short(describeSpot(spot))]);
    expect(found).toEqual([
      [['a'], false, 'a.yaml:1:4'],
      [['l', 1], true, 'b.yaml:2:13'],
      [['l', 2], 420, 'b.yaml:2:18'],
    ]);
    expect(gather(files, '1.1').provenance.oldSpellingAt(['a'])).toBeUndefined();
  });
});

test.each([
  ['# One\n# two\na: 1', 'a', 'One\ntwo'],
  ['a: 1 # Beside', 'a', 'Beside'],
  ['a: # Beside\n  b: 1', 'a', 'Beside'],
  ['# Apart\n\na: 1', 'a', undefined],
  ['x: 1 # Of x\na: 1', 'a', undefined],
  ['x: |\n  # text\na: "# text"', 'a', undefined],
  ['x: {}\n  # cpu: 1\n# Own\na: 1', 'a', 'Own'],
  ['## Section\n# -- Own\n# @default -- none\na: 1', 'a', 'Own'],
  ['## @param a [array] Own\n##\na: 1', 'a', 'Own'],
  ['l:\n  # Own\n  - a: 1', 'l.0.a', 'Own'],
  ['x: { a: 1 } # Of x', 'x.a', undefined],
  ['a: 1 # First\n---\na: 2 # Changed', 'a', 'First'],
  ['{\n  /**\n   * Own\n   */\n  "a": 1\n}', 'a', 'Own'],
  ['{\n  "a": 1 // Own\n}', 'a', 'Own'],
])('in %j the comment about %s is %j', (text, path, comment) => {
  expect(gather({ data: text }).provenance.commentAt(path.split('.'))).toBe(comment);
});
