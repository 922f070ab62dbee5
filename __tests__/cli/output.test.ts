import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/folders.js';
import { output, problem, run } from './run.js';

const files = {
  't.json': '[{"a": [1, {}], "b": []}, "x"]',
  'two.yaml': 'a: 1\n---\n# nothing\n---\n"?<< no >>": { b: 2 }\n---\nc: 3',
  'lines.json': '["a", 1.0, "b\\n"]',
  'app.conf': '&<< 1 + 1 >>',
  'json.tpl': '{"a": "&<< 1 + 1 >>"}',
};

describe('formats', () => {
  test.each([
    ['t.json', '[\n  {\n    "a": [\n      1,\n      {}\n    ],\n    "b": []\n  },\n  "x"\n]\n'],
    ['t.json -f yaml', '- a:\n    - 1\n    - {}\n  b: []\n- x\n'],
    ['t.json -f jsonl', '{"a":[1,{}],"b":[]}\n"x"\n'],
    ['two.yaml', 'a: 1\n---\nc: 3\n'],
    ['two.yaml -f json', '[\n  {\n    "a": 1\n  },\n  {\n    "c": 3\n  }\n]\n'],
    ['lines.json -f text', 'a\n1.0\nb\n'],
    ['app.conf', '&2'],
    ['app.conf -f json', '"&2"\n'],
    ['json.tpl', '{\n  "a": 2\n}\n'],
  ])('%s', async (args, expected) => expect(await output(args, files)).toBe(expected));

  test('json.tpl -f text', async () => {
    const warning = expect.stringContaining('--from');
    expect(await run('json.tpl -f text', files)).toMatchObject({ code: 0, stdout: '{"a": "&2"}', stderr: warning });
  });

  test('standard input may be plain text, or a JSON string', async () => {
    expect(await output('-f text -s a=1', {}, { input: 'a: !Ref << a >> # note' })).toBe('a: !Ref 1 # note');
    expect(await output('-f text -s a=1', {}, { input: '"<< a >>"' })).toBe('1\n');
  });

  test('text cannot hold an object, and a template cannot be empty', async () => {
    expect(await problem('t.json -f text', files)).toContain('--format text needs a string');
    expect(await problem('')).toBe('<stdin>: The template is empty\n');
  });

  test('the output counts towards the limit', async () => {
    expect(await problem('t.json --limit characters=20', files)).toContain('characters limit of 20');
  });
});

describe('--output', () => {
  const read = (folder: string, name: string) => readFileSync(join(folder, name), 'utf8');

  test('chooses the format by its name', async () => {
    const { folder, stdout } = await run('json.tpl -o out.YML', files);
    expect([stdout, read(folder, 'out.YML')]).toEqual(['', 'a: 2\n']);
  });

  test('keeps the permissions of the old file, and a link to it', async () => {
    const folder = folderWith({ ...files, old: 'old' });
    chmodSync(join(folder, 'old'), 0o640);
    symlinkSync('old', join(folder, 'link'));
    await output('app.conf -o link', {}, { folder });
    expect(read(folder, 'old')).toBe('&2');
    expect(statSync(join(folder, 'old')).mode & 0o777).toBe(0o640);
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  });

  test('leaves the old file, and no draft, after a failure', async () => {
    const { code, folder } = await run('t --each - -o old', { t: '<< a >>', old: 'old' }, { input: '{"a":1}\n{}' });
    expect([code, read(folder, 'old'), readdirSync(folder)]).toEqual([1, 'old', ['old', 't']]);
  });

  test('writes to a device, and names a file that it cannot write', async () => {
    expect(await output('app.conf -o /dev/null', files)).toBe('');
    expect(await output('app.conf -o /dev/stdout', files)).toBe('&2');
    expect(await problem('app.conf -o no/such', files)).toBe('no/such: Cannot write: no such file or directory\n');
    expect(await problem('app.conf -o t.json/x', files)).toBe('t.json/x: Cannot write: not a directory\n');
  });
});
