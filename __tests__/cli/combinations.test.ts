import { HELP } from '../../src/cli/help.js';
import { FLAG_NAMES } from '../../src/cli/flags.js';
import { folderWith } from '../support/folders.js';
import { run } from './run.js';

// A module stands in for the user's, so that the jobs that wait run in this process.
jest.mock('../../src/files/imports.js', () => ({ withImports: async (language: unknown) => language }));

const FILES = {
  'c/t.yaml': 'a: x<< n >>${n}\n',
  'd.yaml': 'n: 1',
  'n.json': '2',
  'r.jsonl': '{}',
  'v.env': 'A=1',
  's.json': '{ "type": "object" }',
};

/** One use of each flag that the files above allow. */
const USES: Record<string, string[]> = {
  set: ['n=2'],
  'set-json': ['n=2'],
  'set-file': ['n=d.yaml'],
  'set-data': ['n=n.json'],
  unset: ['other'],
  'env-file': ['v.env'],
  encoding: ['latin1'],
  yaml: ['1.1'],
  columns: ['n'],
  schema: ['s.json'],
  'output-schema': ['s.json'],
  each: ['r.jsonl'],
  records: ['jsonl'],
  from: ['yaml'],
  format: ['json'],
  output: ['out/<< n >>.yaml'],
  delimiters: ['<< >>'],
  syntax: ['shell'],
  only: ['n'],
  root: ['.'],
  import: ['f.mjs'],
  now: ['2030-05-01'],
  seed: ['7'],
  limit: ['depth=9'],
};

test('the help has every flag, and fits one page', () => {
  expect(FLAG_NAMES.filter((flag) => !new RegExp(`--${flag}(?![\\w-])`).test(HELP))).toEqual([]);
  expect(HELP.split('\n').length).toBeLessThanOrEqual(50);
});

const ALL = FLAG_NAMES.filter((flag) => !['help', 'version', 'lsp'].includes(flag));
/** Those that a folder bears on. */
const FOR_FOLDERS = 'each from format output keep-layout split infer root import variables check strict explain'.split(
  ' ',
);

test.each([
  ['c/t.yaml', ALL],
  ['c', FOR_FOLDERS],
])('any two flags on %s work, or are wrong usage with a reason', async (template, flags) => {
  const folder = folderWith(FILES);
  const failures = [];
  for (const [index, first] of flags.entries()) {
    for (const second of flags.slice(index + 1)) {
      const args = [first, second].flatMap((flag) => [`--${flag}`, ...(USES[flag] ?? [])]);
      const { code, stderr } = await run([template, 'd.yaml', ...args], {}, { folder });
      if (code !== 0 && !(code === 2 && /--\w[^\n]*(: | so |, )/.test(stderr))) failures.push([args.join(' '), stderr]);
    }
  }
  expect(failures).toEqual([]);
});

test.each([
  ['--now soon', '--now takes an ISO 8601 time'],
  ['--keep-mising', 'Did you mean --keep-missing?'],
])('%s is wrong usage', async (args, message) => {
  expect(await run(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('one instant and one seeded sequence run through all files and records', async () => {
  const files = {
    'c/a.yaml': '<< uuid() >>\n---\n<< uuid() >>',
    'c/b.yaml': `<< include('a.yaml')[0] >>`,
    r: '{}\n{}',
  };
  const ids = async (args: string) => (await run(`c --each r -f text ${args}`, files)).stdout.trim().split('\n');
  expect(new Set(await ids('--seed 7')).size).toBe(6);
  expect(await ids('--seed 7 --import f.mjs')).toEqual(await ids('--seed 7'));
  expect(await ids('--seed 8')).not.toEqual(await ids('--seed 7'));

  const clock = jest.spyOn(Date, 'now').mockImplementation(
    (
      (time) => () =>
        time++
    )(0),
  );
  const { stdout } = await run('-f jsonl', {}, { input: '"&<< now() >>"\n---\n"&<< now() >>"' });
  clock.mockRestore();
  expect(stdout).toMatch(/^(".+"\n)\1$/);
  expect((await run('--now 86400000', {}, { input: '"<< now() >>"' })).stdout).toContain('1970-01-02');
});
