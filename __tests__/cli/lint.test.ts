import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { analyzeFile, FileError } from '../../src/files/index.js';
import { folderWith, type Files } from '../support/folders.js';
import { output, problem, run } from './run.js';

const lines = (...all: string[]) => `${all.join('\n')}\n`;
const values = 'name: shop\ningress: { enabled: false, host: hunter2 }\n';
const typo = lines('name: << name >>', '"?<< ingress.enabled >>":', '  host: << ingress.hots >>');
const files = { 't.yaml': typo, 'v.yaml': values };

/** Each finding as its place and code. */
async function lint(args: string, given: Files): Promise<string[]> {
  const { code, stdout, stderr } = await run(`${args} --lint -f json`, given);
  const findings = JSON.parse(stdout).map(({ file, line, code }: any) => `${file}${line ? `:${line}` : ''} ${code}`);
  expect({ code, stderr }).toEqual({ code: findings.length > 0 ? 1 : 0, stderr: '' });
  return findings;
}

describe('--lint', () => {
  test('shows a typo in a branch that is not taken, and no data', async () => {
    expect(await problem('t.yaml v.yaml --lint', files)).toBe(
      lines(
        't.yaml:3:20: Warning: Nothing supplies "hots" [MISSPELT]',
        '    host: << ingress.hots >>',
        '                     ^^^^',
        'Did you mean "ingress.host"?',
      ),
    );
  });

  test('shows an error as a render does', async () => {
    const given = { 't.yaml': "a: << x | replace('a') >>\nb: << x | uper >>\n" };
    expect(await problem('t.yaml --lint', given)).toMatch(
      /^t.yaml:1:7: The filter replace needs the argument to at a\n[^]*t.yaml:2:/,
    );
  });

  test('is silent on a right template, needs no data, and writes nothing', async () => {
    const { code, stdout, stderr, folder } = await run('t.yaml --lint -o out.yaml', files);
    expect({ code, stdout, stderr, wrote: existsSync(join(folder, 'out.yaml')) }).toEqual({
      code: 0,
      stdout: '',
      stderr: '',
      wrote: false,
    });
  });

  test('lists findings as JSON, or one a line', async () => {
    const finding = {
      severity: 'warning',
      code: 'MISSPELT',
      reason: 'Nothing supplies "hots"',
      hint: 'Did you mean "ingress.host"?',
      location: ['?<< ingress.enabled >>', 'host'],
      span: { start: 11, end: 15 },
      inKey: false,
      file: 't.yaml',
      line: 3,
      column: 20,
    };
    expect(JSON.parse((await run('t.yaml v.yaml --lint -f json', files)).stdout)).toEqual([finding]);
    expect(JSON.parse((await run('t.yaml v.yaml --lint -f jsonl', files)).stdout)).toEqual(finding);
  });

  test.each([
    ['a: << nmae ?? 1 >> # deeplate-ignore', 0],
    ['# deeplate-ignore\na: << nmae ?? 1 >>', 0],
    ['# deeplate-ignore\r\na: << nmae ?? 1 >>\r\n', 0],
    ["a: it's << nmae ?? 1 >> # deeplate-ignore: it's new", 0],
    ['a: << nmae ?? 1 >> # deeplate-ignore OWN_LIST, MISSPELT', 0],
    ['a: << nmae ?? 1 >> # deeplate-ignore OWN_LIST', 1],
    ['a: << nmae ?? 1 >> # deeplate-ignore own-list', 1],
    ['a: << nmae ?? 1 >> # deeplate-ignore misspelt, as in the old API', 0],
    ['b: 1 # deeplate-ignore\na: << nmae ?? 1 >>', 1],
    ['# deeplate-ignore\n\na: << nmae ?? 1 >>', 1],
    ['a: "<< nmae ?? 1 >> # deeplate-ignore"', 1],
    ['a: << x | uper >> # deeplate-ignore', 1],
  ])('the comment in %j leaves %d', async (text, count) => {
    expect(await lint('t.yaml v.yaml', { ...files, 't.yaml': text })).toHaveLength(count);
  });

  test('follows includes and uses, and tells of a shared file once', async () => {
    const given = {
      'c/a.yaml': lines(`"<< use '_u.yaml' >>": true`, `a: "&<< include('_p.yaml', { net: ingress }) >>"`),
      'c/b.yaml': lines(`"<< use '_u.yaml' >>": true`, `a: "&<< include('_p.yaml', { net: ingress, x: 1 }).yy >>"`),
      'c/_p.yaml': 'x: 1\n"?<< net.enabeld >>": { y: 1 }\n',
      'c/_u.yaml': '<< let spare >>: << nmae ?? 1 >>\n',
      'v.yaml': values,
    };
    expect((await lint('c v.yaml', given)).sort()).toEqual(['c/_p.yaml:2 MISSPELT', 'c/_u.yaml:1 MISSPELT']);
  });

  test('counts the names of a shared file once, where no sample has them', async () => {
    const user = lines(`"<< use '_u.yaml' >>": true`, 'a: "&<< all >>"');
    const shared = lines(
      '<< let all >>:',
      '  - << storage ?? 1 >>',
      '  - << storage ?? 2 >>',
      '  - << stoarge ?? 3 >>',
    );
    const given = { 'c/a.yaml': user, 'c/b.yaml': user, 'c/_u.yaml': shared };
    expect(await lint('c', given)).toEqual(['c/_u.yaml:4 MISSPELT']);
  });

  test('follows names that are given as one object, and a computed name within its folder', async () => {
    const given = {
      't.yaml': lines(
        `a: "&<< include('_p.yaml', ingress) >>"`,
        `b: "&<< include('parts/' + name + '.yaml') >>"`,
        'c: "&<< include(name) >>"',
      ),
      '_p.yaml': 'a: << enabeld ?? 1 >>\n---\nb: << host >>\n',
      'parts/x.yaml': 'a: << nmae ?? 1 >>\n',
      'notes.txt': '<< not a template',
      'v.yaml': values,
    };
    expect((await lint('t.yaml v.yaml --root .', given)).sort()).toEqual([
      '_p.yaml:1 MISSPELT',
      'parts/x.yaml:1 MISSPELT',
    ]);
  });

  test('tells of files that are missing or do not parse, and goes on', async () => {
    const given = {
      'c/a.yaml': lines(`a: << file('none') >>`, `b: "<< x ? load('none') : 1 >>"`, `c: "&<< include('_bad.yaml') >>"`),
      'c/b.yaml': 'a: [\n',
      'c/_bad.yaml': 'a: 1\na: 2\n',
    };
    expect((await lint('c', given)).sort()).toEqual([
      'c/_bad.yaml:2 SYNTAX',
      'c/a.yaml:1 CALL',
      'c/a.yaml:2 WOULD_FAIL',
      'c/b.yaml:2 SYNTAX',
    ]);
    expect(await problem('none.yaml --lint')).toContain('Cannot read');
  });

  test('leaves alone a file that glob has asked for, and a name that is read through an alias', async () => {
    const template = lines(
      '<< let base >>: &b { x: 1 }',
      'y: *b',
      `"?<< glob('local.yaml') >>": "&<< load('local.yaml') >>"`,
    );
    expect(await lint('t.yaml --root .', { 't.yaml': template })).toEqual([]);
  });

  test('takes records as the sample, and checks the name of the output', async () => {
    const given = { 't.yaml': 'a: << emial ?? 1 >>\n', 'r.csv': 'id,email\n1,a\n' };
    expect(await problem(['t.yaml', '--each', 'r.csv', '--lint', '-o', '<< emal >>.json'], given)).toMatch(
      /emial[^]*emal/,
    );
  });

  describe('in data', () => {
    const template = {
      't.yaml': 'n: "&<< [replicas, mode, hosts] >>"\n',
      'v.yaml': 'replicas: 1\nmode: a\nhosts: [a]\n',
    };

    test('finds a misspelt override', async () => {
      const said = await problem('t.yaml v.yaml p.yaml --lint', { ...template, 'p.yaml': '# more\nreplica: 3\n' });
      expect(said).toBe(
        lines('p.yaml:2:1: Warning: No placeholder reads "replica" [UNREAD_KEY]', 'Did you mean "replicas"?'),
      );
      expect(await problem('t.yaml v.yaml --set replica=3 --lint', template)).toContain('Did you mean "replicas"?');
      expect(await problem('t.yaml v.yaml --set mdoe=b --lint', template)).toContain('Did you mean "mode"?');
    });

    test('leaves other keys alone, but under --strict', async () => {
      const given = { ...template, 'v.yaml': `${template['v.yaml']}node: b\nhost: c\nspare: 1\n` };
      expect(await lint('t.yaml v.yaml', given)).toEqual([]);
      expect(await lint('t.yaml v.yaml --strict', given)).toHaveLength(3);
    });

    test('does not blame the key that a typo was meant for', async () => {
      expect(await lint('t.yaml v.yaml --strict', { 't.yaml': 'a: << nmae >>', 'v.yaml': 'name: a' })).toEqual([
        't.yaml:1 MISSPELT',
      ]);
    });

    test('counts what rendered data reads', async () => {
      const given = { 't.yaml': 'a: << text | render >>', 'v.yaml': 'text: << other >>\nother: 1\n' };
      expect(await lint('t.yaml v.yaml --strict', given)).toEqual([]);
      expect(await output('t.yaml v.yaml --strict', given)).toBe('a: "1"\n');
    });
  });
});

describe('every render', () => {
  async function warnings(template: string, data = values, flags = ''): Promise<string[]> {
    const given = { 't.yaml': template, 'v.yaml': data, '_p.yaml': 'a: "?<< 1 > 2 >>"', 'r.jsonl': '{}\n{}\n' };
    const { code, stderr } = await run(`t.yaml v.yaml ${flags}`, given);
    expect(code).toBe(0);
    return Array.from(
      stderr.matchAll(/^(\S+:\d+):\d+: Warning: .*\[(\w+)\]$/gm),
      ([, place, name]) => `${place} ${name}`,
    );
  }

  test('warns of slips, in any branch and in included files, and succeeds', async () => {
    const template = lines(
      `"?<< name.startWith('s') >>":`,
      `  b: "&<< include('_p.yaml') >>"`,
      'mode: "&<< mode ?? 0644 >>"',
    );
    expect((await warnings(template, values, '--root .')).sort()).toEqual([
      '_p.yaml:1 MARK_AS_TEXT',
      't.yaml:1 UNKNOWN_METHOD',
      't.yaml:3 FOREIGN_HABIT',
    ]);
  });

  test('leaves the warnings that need the sample to --lint', async () => {
    expect(await warnings(typo)).toEqual([]);
  });

  test('warns once for all records, and obeys the comment', async () => {
    expect(
      await warnings('a: << m ?? 0644 >>\nb: << m ?? 0644 >> # deeplate-ignore', values, '--each r.jsonl'),
    ).toEqual(['t.yaml:1 FOREIGN_HABIT']);
  });

  test('does not add a warning to an error in the same place', async () => {
    expect(await problem('t.yaml v.yaml', { ...files, 't.yaml': "a: << name.startWith('s') >>" })).not.toContain(
      'Warning',
    );
  });

  test('warns of what YAML 1.1 reads otherwise, where that matters', async () => {
    const template = lines(
      'a: ["@<< items | i >>", { "?<< i.tls >>": 1 }]',
      'b: << land >> << mode >> << agent >>',
      `c: "&<< ssl == 'off' >>"`,
    );
    const data = lines('items: [{ tls: off }]', 'land: no', 'mode: 0644', 'agent: 007', 'ssl: off', 'other: 0755');
    expect(await warnings(template, data)).toEqual(['v.yaml:1 YAML_VERSION', 'v.yaml:3 YAML_VERSION']);
    expect(await warnings(template, data, '--yaml 1.1')).toEqual([]);
  });

  test.each([
    ["<< xs | where('a') | length >>", 1],
    ["<< xs | where('a', true) | length >>", 1],
    ['<< xs[0].a == false ? 1 : 2 >>', 1],
    ["<< xs[0].a || 'en' >>", 0],
    ["<< xs[0].a && xs[0].a != 'off' ? 1 : 2 >> << zip >>", 0],
  ])('for off, %s gives %d warnings', async (template, count) => {
    expect(await warnings(`a: "${template}"`, 'xs: [{ a: off }]\nzip: 02134')).toHaveLength(count);
  });

  test('--strict warns of the keys that only a closer reading finds unread', async () => {
    const template = lines(
      '<< let db >>: "&<< on ? database : null >>"',
      'host: << db.host >>',
      'a: "&<< users.map(u => u.name) >>"',
    );
    const data = lines(
      'on: true',
      'database:',
      '  host: h',
      '  prot: 1',
      'users:',
      '  - { name: a, nmae: b }',
      '  - { name: a, nmae: b }',
    );
    expect(await warnings(template, data, '--strict')).toEqual(['v.yaml:4 UNREAD_KEY', 'v.yaml:6 UNREAD_KEY']);
  });
});

test('--variables, --strict and --lint refuse includes without end', async () => {
  const calls = Array.from({ length: 300 }, (_, at) => `- "&<< include('_p.yaml', { p${at}: 1 }) >>"`);
  const given = { 't.yaml': lines(...calls), '_p.yaml': `a: ${'x'.repeat(1_000_000)}` };
  for (const flag of ['--variables', '--strict', '--lint']) {
    expect(await problem(`t.yaml --root . ${flag}`, given)).toMatch(/^t.yaml:\d+:\d+: .*past the values limit/);
  }
});

test('analyzeFile gives findings with their places, and throws only for what it cannot read', () => {
  const folder = folderWith(files);
  const template = join(folder, 't.yaml');
  const place = { code: 'MISSPELT', file: template, line: 3, column: 20 };
  expect(analyzeFile(template, join(folder, 'v.yaml')).findings).toMatchObject([place]);
  expect(analyzeFile(template, { ingress: { host: 1 } }).findings).toMatchObject([place]);
  expect(() => analyzeFile(template, join(folder, 'none.yaml'))).toThrow(FileError);
  expect(() => analyzeFile(join(folder, 'none.yaml'))).toThrow(FileError);
});
