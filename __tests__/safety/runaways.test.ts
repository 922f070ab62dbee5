// Each runaway input has a process of its own, with 1 GB of heap and 10 seconds.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { BIN, folderWith } from '../support/folders.js';

/** The inputs that stay within the limits, and how they end. All others must end in a `LIMIT` error. */
const ENDINGS: [RegExp, string][] = [
  [/through html and shell|replace patterns|references, backwards|^unclosed [oq]|: unclosed|quotes/, 'result'],
  [/^thousands of (conditions|else branches)$|wide object|too wide|^check|^variables/, 'result'],
  [/^string-objects: data|^json.*a deep template|many filters|slots without end/, 'result'],
  [/^a long (path|name|number)$/, 'MISSING'],
  [/many bars/, 'SYNTAX'],
  [/much space/, 'UNKNOWN_FILTER'],
];

const inputsOf = (file: string) => jest.requireActual<Record<string, () => any>>(`./runaways/${file}.cjs`);

function runCapped(args: string[], cwd?: string) {
  const options = { cwd, timeout: 10_000, maxBuffer: 2 ** 28, encoding: 'utf8' } as const;
  return spawnSync(process.execPath, ['--max-old-space-size=1024', ...args], options);
}

describe.each([
  ['walker', 'rendering'],
  ['generated', 'rendering'],
  ['walker', 'parsing'],
  ['program', 'programs'],
])('%s, %s', (engine, file) => {
  test.each(Object.keys(inputsOf(file)))('%s', (name) => {
    const [, ending = 'LIMIT'] = ENDINGS.find(([names]) => names.test(name)) ?? [];
    const { stdout, stderr, signal } = runCapped([join(__dirname, 'runaways/child.cjs'), engine, file, name]);
    expect({ stdout, stderr, signal }).toEqual({ stdout: `${ending}\n`, stderr: '', signal: null });
  });
});

describe('the command line', () => {
  test.each(Object.entries(inputsOf('files')))('%s', (_, create) => {
    const [files, ...flags] = create();
    const [template, ...others] = Object.keys(files);
    const { status, stderr } = runCapped([BIN, template!, ...flags, ...others], folderWith(files));
    expect(status).toBe(1);
    expect(stderr.slice(-2000)).toMatch(/limit of \d+|Not valid YAML|Too many syntax errors/);
  });
});

describe('below the limits', () => {
  const script = (code: string, ...flags: string[]) => {
    const args = [...flags, '-e', `const { compile, render } = require('deeplate'); ${code}`];
    return spawnSync(process.execPath, ['--max-old-space-size=1024', ...args], { cwd: __dirname, encoding: 'utf8' });
  };

  test('a fixture of 200,000 rows and ten fields renders, walked and then generated', () => {
    const row = {
      id: '&<< i + 1 >>',
      code: 'U-<< i | pad(8) >>',
      name: '<< names[i % 2] | upper >>',
      email: 'user<< i >>@<< domain >>',
      link: 'https://<< domain >>/<< .code >>',
      active: '&<< i % 3 > 0 >>',
      score: '&<< i * 1.5 >>',
      tags: '&<< names >>',
      role: "<< role ?? 'user' >>",
      kind: 'person',
    };
    const { stdout } = script(`
      const rows = compile(${JSON.stringify(['@<< range(200000) | i >>', row])});
      for (const call of [1, 2]) console.log(rows({ names: ['ada', 'bo'], domain: 'example.com' }).at(-1).link);`);
    expect(stdout).toBe('https://example.com/U-00199999\n'.repeat(2));
  });

  test('a million distinct templates leave memory flat', () => {
    const { stdout } = script(
      `const heap = () => (gc(), process.memoryUsage().heapUsed);
      let early;
      for (let n = 0; n < 1e6; n++) {
        render({ ['key' + n]: '<< a >> ' + n }, { a: n });
        if (n === 1e5) early = heap();
      }
      console.log((heap() - early) / 2 ** 20);`,
      '--expose-gc',
    );
    // The cache may be empty at one moment and full at the other. A leak of 20 bytes a template would be more.
    expect(parseFloat(stdout)).toBeLessThan(16);
  });
});
