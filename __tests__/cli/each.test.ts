import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, openSync, readdirSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { BIN, folderWith } from '../support/folders.js';
import { ECHO, output, run } from './run.js';

const files = {
  ...ECHO,
  't.yaml': 'id: "&<< id >>"',
  'base.json': '{"id": 0, "db": {"host": "h"}}',
  'list.json': '[]',
};
const two = { input: '{"id": 1}\n\n\uFEFF{"id": 2}' };

test.each([
  ['', '{"id":1}\n{"id":2}\n'],
  ['-f yaml', 'id: 1\n---\nid: 2\n'],
  ['-f json', '[\n  {\n    "id": 1\n  },\n  {\n    "id": 2\n  }\n]\n'],
])('renders once per record %s', async (flags, expected) => {
  expect(await output(`t.yaml --each - ${flags}`, files, two)).toBe(expected);
});

test('no records, and a text template', async () => {
  expect(await output('t.yaml --each - -f json', files)).toBe('[]\n');
  expect(await output('t --each -', { t: '#<< id >>' }, two)).toBe('#1\n#2\n');
});

test('each record lies over the other data, and leaves no trace in it', async () => {
  const text = await output('echo.json base.json --each -', files, { input: '{"db": {"port": 1}}\n{"id": 2}' });
  expect(text).toBe('{"id":0,"db":{"host":"h","port":1}}\n{"id":2,"db":{"host":"h"}}\n');
});

test('sequence() counts records, for all documents and for the name of the output', async () => {
  const counted = { 't.yaml': '"&<< sequence() >>"\n---\n"&<< sequence() >>"', 't.json': '"&<< sequence() >>"' };
  expect(await output('t.yaml --each -', counted, two)).toBe('1\n1\n2\n2\n');
  expect(await output('t.yaml -f jsonl', counted)).toBe('1\n1\n');
  const { folder } = await run('t.json --each - -o out/<<sequence()>>', counted, two);
  expect(readdirSync(join(folder, 'out'))).toEqual(['1', '2']);
});

describe('$index', () => {
  const indexed = {
    't.json': '["&<< $index >>", "&<< $data >>"]',
    'c/a.json': '"&<< include(\'_i.json\') >>"',
    'c/_i.json': '"&<< $index >>"',
  };

  test('counts the records of any format, and is no part of the data', async () => {
    const expected = '[0,{"a":"x"}]\n[1,{"a":"y"}]\n';
    expect(await output('t.json --each -', indexed, { input: '{"a":"x"}\n\n{"a":"y"}' })).toBe(expected);
    expect(await output('t.json --each - --records csv', indexed, { input: 'a\nx\n\ny' })).toBe(expected);
  });

  test('goes on counting in a long run, and in an included file', async () => {
    const input = '{}\n'.repeat(3000);
    expect(await output('t.json --each -', indexed, { input })).toMatch(/\[2998,\{\}\]\n\[2999,\{\}\]\n$/);
    expect(await output('c --each - -f jsonl', indexed, two)).toBe('0\n1\n');
  });

  test('names files, and is missing without records', async () => {
    const { folder } = await run('t.json --each - -o out/<<$index+1>>', indexed, two);
    expect(readdirSync(join(folder, 'out'))).toEqual(['1', '2']);
    expect((await run('t.json', indexed)).stderr).toContain('Missing value "$index"');
    expect(await output('--variables', {}, { input: '"<< $index >> << a >>"' })).toBe('a\n');
  });
});

test('a bad record on a named pipe ends the run while the writer is still there', async () => {
  const folder = folderWith(files);
  execFileSync('mkfifo', [join(folder, 'pipe')]);
  const writer = openSync(join(folder, 'pipe'), 'r+');
  writeSync(writer, '{"id":1}\n{}\n');
  const { status, stdout } = spawnSync(BIN, ['t.yaml', '--each', 'pipe'], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 30_000,
  });
  writeSync(writer, '{"id":2}\n{}\n');
  const inProcess = await run('t.yaml --each pipe', {}, { folder });
  closeSync(writer);
  expect([inProcess.code, inProcess.stdout]).toEqual([1, '{"id":2}\n']);
  expect([status, stdout]).toEqual([1, '{"id":1}\n']);
});

test('records may be cut anywhere into chunks', async () => {
  for (const bytes of [
    Buffer.from('["é😀"]\r\n[[{"a":2}]]\n'),
    Buffer.from('\uFEFF["é😀"]\r\n[[{"a":2}]]\n', 'utf16le'),
  ]) {
    const input = [...bytes].map((byte) => Buffer.from([byte]));
    expect(await output('echo.json --each -', files, { input })).toBe('["é😀"]\n[[{"a":2}]]\n');
  }
});

test.each([
  ['{"id": secret}', '', '<stdin>:3:8: Not valid JSON'],
  ['{"id": 1, "id": "secret"}', '', '<stdin>:3:11: The key "id" stands twice'],
  ['"secret"', '', '<stdin>:3: A record must be an object or a list'],
  ['["secret"]', 'base.json', '<stdin>:3: A record must be an object\n'],
  ['{"id": [["secret"]]}', '--limit depth=2', '<stdin>:3:9: The data is past the depth limit'],
  ['{"other": "secret"}', '', 'In the record at <stdin>:3'],
])('the bad record %s names its line, after the good ones are written', async (record, flags, message) => {
  const { code, stdout, stderr } = await run(`t.yaml --each - ${flags}`, files, {
    input: `{"id":1}\n\n${record}\n{"id":4}`,
  });
  expect([code, stdout]).toEqual([1, '{"id":1}\n']);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('secret');
});

test('records cannot lie over a list', async () => {
  expect((await run('t.yaml list.json --each -', files, two)).stderr).toContain(
    'cannot be laid over data that is a list',
  );
});

test('a line without end is refused', async () => {
  const input = Array(70).fill(Buffer.alloc(2 ** 20, 'x'));
  expect((await run('t.yaml --each -', files, { input })).stderr).toBe('<stdin>:1: A record is longer than 64 MB\n');
});

test('--check goes through all records', async () => {
  const { stderr } = await run('t.yaml --check --each -', files, { input: '{}\n{"id":1}\nnope\n{}' });
  expect(stderr.match(/<stdin>:\d/g)).toEqual(['<stdin>:1', '<stdin>:3', '<stdin>:4']);
});

describe('streaming', () => {
  const chunk = Buffer.from('{"id": 1}\n'.repeat(10_000));

  test('reads no further ahead than the reader allows, and a closed pipe ends it quietly', async () => {
    let chunksRead = 0;
    let writes = 0;
    function* input() {
      while (++chunksRead < 1000) yield chunk;
    }
    const closed = Object.assign(new Error(), { code: 'EPIPE' });
    const stdout = new Writable({ write: (_, __, done) => setTimeout(() => done(++writes > 5 ? closed : null), 20) });
    const { code, stderr } = await run('t.yaml --each -', files, { input: input(), io: { stdout } });
    expect([code, stderr]).toEqual([0, '']);
    expect(chunksRead).toBeLessThan(25);
  });

  test('a long run shows progress on a terminal only', async () => {
    let now = 0;
    const clock = jest.spyOn(Date, 'now').mockImplementation(() => (now += 600));
    const big = { ...files, 'r.jsonl': chunk };
    const shown = await run('t.yaml --each r.jsonl', big, { terminals: ['stderr'] });
    const piped = await run('t.yaml --each r.jsonl', big);
    clock.mockRestore();
    expect(shown.stderr).toContain('10,000 records (100%)');
    expect(piped.stderr).toBe('');
  });
});

test('JSON Lines may have comments, and a mistake in them is named', async () => {
  const lines = (text: string) => ({ ...ECHO, 'r.jsonl': text });
  expect(await output('echo.json --each r.jsonl', lines('// made today\n{"a":1}'))).toBe('{"a":1}\n');
  expect(await output('echo.json r.jsonl -f jsonl', lines('// made today\n{"a":1}'))).toBe('{"a":1}\n');
  expect((await run('echo.json r.jsonl', lines('# made today'))).stderr).toContain('a comment starts with //');
  expect((await run('echo.json r.jsonl', lines('[\n1\n]'))).stderr).toContain('this value goes on in the next line');
});
