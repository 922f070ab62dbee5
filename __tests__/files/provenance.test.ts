import { join } from 'node:path';
import { isAssigning, parseAssignment } from '../../src/files/data/assignment.js';
import { gatherData } from '../../src/files/data/load.js';
import { DEFAULT_LIMITS } from '../../src/syntax/grammar.js';
import { folderWith } from '../support/folders.js';

const folder = folderWith({
  'a.json': '{\n"db": {\n"host": "a",\n"pool": 1},\n"list": [\n{"x": 1},\n{"x": 2}],\n"tls": false, "f.g": 1}',
  'b.yaml': 'db:\n  pool:\n    2\ntls: { on: true }\n---\ndb:\n  host: !reset\n',
  'c.yaml': 'db: 5\nlist: [{ y: 1 }]',
  'e.env': '\nA=1\nB=2',
  'r.csv': 'n\n\nx\ny',
  'r.jsonl': '{"n":1}\n\n{"n":2}',
});

function gather(args: string, more = {}) {
  const words = args.split(' ');
  const assignments = words.flatMap((word) => {
    const [, flag = '', text] = /^--([\w-]+):(.*)/.exec(word) ?? [];
    return isAssigning(flag) ? parseAssignment(flag, text!, DEFAULT_LIMITS) : [];
  });
  const dataFiles = words.filter((word) => !word.startsWith('--')).map((name) => join(folder, name));
  return gatherData({ dataFiles, envFiles: [], assignments, syntax: 'default', limits: DEFAULT_LIMITS, ...more });
}

const short = ({ place }: any) => place.replace(join(folder, '/'), '');

function history(args: string, path: string, more = {}) {
  const { givers, overridden, remover } = gather(args, more).provenance.of(path.split('.'));
  return `${givers.map(short)} over ${overridden.map(short)}${remover ? ` removed by ${short(remover)}` : ''}`.trim();
}

test.each([
  ['a.json b.yaml', 'db.pool', 'b.yaml:2 over a.json:4'],
  ['a.json b.yaml', 'db', 'b.yaml:6,b.yaml:1,a.json:2 over'],
  ['a.json b.yaml', 'db.host', 'over a.json:3 removed by b.yaml:7'],
  ['a.json b.yaml', 'tls', 'b.yaml:4 over a.json:8'],
  ['a.json b.yaml', 'tls.off', 'over'],
  ['a.json', 'f.g', 'a.json:8 over'],
  ['a.json c.yaml', 'db.pool', 'over a.json:4 removed by c.yaml:1'],
  ['a.json c.yaml b.yaml', 'db', 'b.yaml:6,b.yaml:1 over c.yaml:1,a.json:2'],
  ['a.json c.yaml', 'list.0', 'c.yaml:2 over a.json:6'],
  ['a.json --set:db.pool=3', 'db.pool', '--set db.pool over a.json:4'],
  ['a.json --set:list[0].x=3', 'list', '--set list[0].x,a.json:5 over'],
  ['a.json --set-json:db={}', 'db', '--set-json db over a.json:2'],
  ['a.json --unset:db', 'db.pool', 'over a.json:4 removed by --unset db'],
  ['a.json --unset:db.host', 'db', 'a.json:2 over'],
  ['a.json --unset:list[0]', 'list.0.x', 'a.json:7 over'],
  ['e.env', 'B', 'e.env:3 over'],
  ['r.csv', '1.n', 'r.csv:4 over'],
  ['r.jsonl', '1.n', 'r.jsonl:3 over'],
])('with %s, %s is from %s', (args, path, expected) => {
  expect(history(args, path)).toBe(expected);
});

test.each([
  ['default', 'env.A', '--env over e.env:2'],
  ['default', 'env', '--env,e.env:1 over'],
  ['default', 'A', 'over'],
  ['shell', 'A', '--env over e.env:2'],
  ['shell', 'env.B', 'e.env:3 over'],
  ['shell', 'env', 'over'],
])('in the %s syntax, the variable %s is from %s', (syntax, path, expected) => {
  const more = { syntax, envFiles: [join(folder, 'e.env')], environment: { A: 'real' } };
  expect(history('a.json', path, more)).toBe(expected);
});

test('a walk meets the keys of files and flags, as deep as it is asked to', () => {
  const met: string[] = [];
  gather('b.yaml c.yaml --set:x.y=1 --unset:db', { environment: { A: '1' } }).provenance.walk((keys, _, origin) => {
    met.push(`${keys.join('.')} ${short(origin())}`);
    return keys[0] !== 'tls';
  });
  expect(met).toEqual([
    ...['db b.yaml:1', 'db.pool b.yaml:2', 'tls b.yaml:4', 'db b.yaml:6'],
    ...['db c.yaml:1', 'list c.yaml:2', 'list.0 c.yaml:2', 'list.0.y c.yaml:2', 'x.y --set x.y'],
  ]);
});

test("a reset leaves a program's own objects as they are", () => {
  const circle: any = { list: [] };
  circle.self = circle;
  const { data }: any = gather('', { dataFiles: [{ circle, db: { host: 'h' } }, join(folder, 'b.yaml')] });
  expect(data.circle).toBe(circle);
  expect(data.db).toEqual({ pool: 2 });
});
