import { output, problem, run } from './run.js';

/** The paths that --strict finds unread. */
async function unread(template: string, data: string, args = '', files = {}) {
  const { stderr } = await run(`t.yaml d.yaml --strict --keep-missing ${args}`, {
    't.yaml': template,
    'd.yaml': data,
    ...files,
  });
  return stderr
    .split('\n')
    .flatMap((line) => (/^\S+( \S+)?: /.test(line) ? (/reads "(.*)"$/.exec(line)?.[1] ?? line) : []));
}

test('a key that nothing reads is an error at its own line, with what was meant', async () => {
  const files = { 't.yaml': 'a: << db.pool >>', 'a.yaml': 'db: {pool: 1}', 'b.json': '{"db": {\n  "pol": "s3cret"}}' };
  expect(await problem('t.yaml a.yaml b.json -s bd.pool=1 --set-file x=a.yaml --strict', files)).toBe(
    [
      'b.json:2:3: No placeholder reads "db.pol"',
      'Did you mean "db.pool"?',
      '--set bd.pool: No placeholder reads "bd.pool"',
      '--set-file x: No placeholder reads "x"\n',
    ].join('\n'),
  );
  expect(await output('t.yaml a.yaml b.json', files)).toBe('a: "1"\n');
});

test.each([
  ['any branch', '"?<< off >>": << a >>', 'a: 1\nb: {c: 1}', ['b']],
  ['a whole reference', '"&<< a >>"', 'a: {b: {c: 1}}', []],
  ['all of the data', '"&<< $data | keys >>"', 'a: 1', []],
  ['a computed key', '<< a[k].b >>', 'k: x\na: {x: {b: 1}, y: {b: 1, c: 1}}', ['a.y.c']],
  ['the items of a loop', '["@<< xs ?? [] | x >>", << x.a >>]', 'xs: [{a: 1}, {a: 1, b: 1}]', ['xs[1].b']],
  ['the keys of a loop', '["@<< xs | x, k >>", << k >>]', 'xs: {a: {b: 1}}', []],
  ['a filtered loop', `["@<< xs | where('b') | x >>", << x.a >>]`, 'xs: [{a: 1, b: 1}]', []],
  ['an arrow function', '<< xs.map(x => x.a + n) >>', 'xs: [{a: 1}]\nn: 1\nx: 1', ['x']],
  ['a local name', '"<< let n >>": "&<< a >>"\nk: << n.b >>', 'a: {b: 1}\nn: 1', ['n']],
  ['a test alone', '"?<< tls >>": 1', 'tls: {a: 1}', []],
  ['a test and a part', '"?<< tls && !off >>": << tls.cert >>', 'tls: {cert: 1, cret: 1}', ['tls.cret']],
  ['a length and an index', '<< a.length >><< b[0] >>', 'a: [{x: 1}]\nb: [1, 2]', []],
  ['a key that is named like a measure', '<< a.size ?? a.length >>', 'a: {size: 1, szie: 2}', ['a.szie']],
  ['a method', '<< a.b.trim() >><< c.join() >>', 'a: {b: x, d: 1}\nc: [{e: 1}]', ['a.d']],
  ['a flat key', '<< a.b >>', 'a.b: 1', []],
  ["a template's own default", 'port: 80\nurl: x<< port >>', 'port: 1', []],
  ['an anchor', '"&<< web >>"', 'base: &b {x: 1}\nweb: {<<: *b}\nother: *b', ['other']],
])('it follows %s', async (_, template, data, expected) => expect(await unread(template, data)).toEqual(expected));

test('it follows data under --recursive, the shell syntax and the name of the output', async () => {
  expect(await unread('<< a >>', 'a: << b >>\nb: 1\nc: 1', '--recursive')).toEqual(['c']);
  expect(await unread('${A:-$B}', 'A: 1\nB: 1\nC: 1', '--syntax shell')).toEqual(['C']);
  expect(await unread('1', 'id: x\nc: 1', '-o <<id>>.json')).toEqual(['c']);
});

test('it follows includes, also those whose name is computed', async () => {
  const files = { 'p/a.yaml': '<< a >><< n >>', 'p/b.yaml': '<< b >>', 'p/c.txt': '<< c >>', 'p/d.yaml': '[' };
  const data = 'kind: a\na: 1\nb: 1\nc: 1\nn: 1';
  const including = (name: string) => unread(`"&<< include(${name}, { n: 1 }) >>"`, data, '--root .', files);
  expect(await including("'p/a.yaml'")).toEqual(['kind', 'b', 'c', 'n']);
  expect(await including("kind ? 'p/a.yaml' : 'p/b.yaml'")).toEqual(['c', 'n']);
  expect(await including("'p/' + kind + '.yaml'")).toEqual(['c', 'n']);
  expect(await including("kind + '.txt'")).toEqual(['a', 'b', 'n']);
  expect(await including("'../' + kind")).toEqual(['a', 'b', 'c', 'n']);
  expect(await including("'gone/' + kind")).toEqual(['a', 'b', 'c', 'n']);
});

test('in a folder, any template may read a key, and --check says all', async () => {
  const files = { 'c/a.yaml': '<< a >>', 'c/b.yaml': '<< b >><< no >>', 'd.yaml': 'a: 1\nb: 1\nc: 1' };
  expect((await problem('c d.yaml --strict --check', files)).match(/^\S+:\d+/gm)).toEqual([
    'd.yaml:3:1',
    'c/b.yaml:1:11',
  ]);
});

test('the environment and records may hold anything', async () => {
  const files = { 't.yaml': '<< a >>', 'r.jsonl': '{"a": 1, "b": 2}', '.env': 'X=1' };
  expect(await output('t.yaml --strict --env -E .env --each r.jsonl', files, { env: { Y: '1' } })).toBe('"1"\n');
});
