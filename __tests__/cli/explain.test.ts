import { json, output, run } from './run.js';

const lines = async (args: string, files = {}, setup = {}) =>
  (await output(`${args} --explain`, files, setup)).replace(/ {2,}/g, ' | ').trim().split('\n');

test('a line for each value, with what gave each name and what that overrode', async () => {
  const files = {
    't.yaml': 'db:\n  pool: "&<< pool * 2 >>"\n  url: << env.HOST >>/<< name ?? 1 >><< old ?? 2 >>\nfixed: []',
    'base.json': '{"old": 1,\n"pool": 4321}',
    'prod.yaml': '# prod\n\npool: 8765',
  };
  expect(await lines('t.yaml base.json prod.yaml --env --unset old', files, { env: { HOST: 's3cret' } })).toEqual([
    'db.pool | t.yaml:2 | pool from prod.yaml:3 (over base.json:2)',
    'db.url | t.yaml:3 | env.HOST from --env; name not given; old removed by --unset old (over base.json:1)',
    'fixed | t.yaml:4',
  ]);
});

test('-f json gives the same as data', async () => {
  expect(await json('- d.yaml -s a=2 --explain -f json', { 'd.yaml': 'a: 1' }, { input: '"<< a >>"' })).toEqual([
    { path: '', file: '<stdin>', line: 1, reads: [{ path: 'a', from: ['--set a'], overrode: ['d.yaml:1'] }] },
  ]);
});

test('it follows loops, and a length to its list', async () => {
  const files = { 't.yaml': 'l: ["@<< xs | x >>", << x.a >>]\nn: << xs.length >>', 'd.yaml': 'xs:\n- a: 1\n- a: 2' };
  expect(await lines('t.yaml d.yaml', files)).toEqual([
    'l[0] | t.yaml:1 | xs[0].a from d.yaml:2',
    'l[1] | t.yaml:1 | xs[1].a from d.yaml:3',
    'n | t.yaml:2 | xs.length from d.yaml:1',
  ]);
});

test('it goes through a folder and into included files', async () => {
  const files = {
    'c/a.yaml': `x: 1\n"...<< include('_p.yaml', { it: db }) >>": true`,
    'c/b.yaml': '"?<< no >>": 1',
    'c/c.txt': 'text',
    'c/_p.yaml': '\nhost: << it.host >>',
    'd.yaml': 'db:\n  host: h\n  port: 1',
  };
  expect(await lines('c d.yaml', files)).toEqual([
    'x | c/a.yaml:1',
    'host | c/_p.yaml:2 in c/a.yaml:2 | db.host from d.yaml:2',
    '(root) | c/c.txt:1',
  ]);
});

test('a key that is made of a value is not shown', async () => {
  const files = { 't.yaml': '<< k >>: << m[k] ?? 0 >>\n"...<< m >>": true', 'd.yaml': 'k: s3cret\nm: {name: 1}' };
  expect(await lines('t.yaml d.yaml', files)).toEqual([
    '[*] | t.yaml:1 | k from d.yaml:1; m[*] not given',
    'name | t.yaml:2 | m.name from d.yaml:2',
  ]);
});

test.each(['--each r.jsonl', '--split', '--check', '-o .', '-o <<a>>.txt'])('it does not go with %s', async (flag) => {
  expect(await run(`t.yaml --explain ${flag}`, { 't.yaml': '1' })).toMatchObject({ code: 2, stdout: '' });
});

test('what it prints is held to the limits', async () => {
  const input = '{ a: { long: { path: ["@<< range(20) >>", 1] } } }';
  await output('-f jsonl --limit characters=200', {}, { input });
  expect((await run('--explain --limit characters=200', {}, { input })).stderr).toContain('characters limit');
});
