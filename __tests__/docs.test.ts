// Runs every example in the README and docs. docs/architecture.md lists the forms that an example can have.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { scripts } from '../package.json';
import { render } from '../src/index.js';
import { errorOf } from './support/engines.js';
import { BIN, folderWith, PROJECT, writeFiles } from './support/folders.js';
import { blocksOf, PAGES, rowsOf, valueOf, type Block } from './support/manual.js';

/** These hold figures and rules of the project, and no examples of the product. */
const WITHOUT_EXAMPLES = ['docs/performance.md'];

/** An otherwise empty project that has the built package installed, and zod for a recipe. */
function createProject() {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }' });
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(PROJECT, join(cwd, 'node_modules/deeplate'));
  symlinkSync(join(PROJECT, 'node_modules/zod'), join(cwd, 'node_modules/zod'));
  symlinkSync(BIN, join(cwd, 'node_modules/.bin/deeplate'));
  const env = { PATH: [join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter) };
  return {
    write: (name: string, text: string) => writeFiles(cwd, { [name]: text }),
    run: (command: string) => spawnSync('bash', ['-c', `exec 2>&1; ${command}`], { cwd, env, encoding: 'utf8' }).stdout,
  };
}

describe.each(PAGES)('%s', (name) => {
  const page = readFileSync(join(PROJECT, name), 'utf8');
  const [blocks, rows] = [blocksOf(page), rowsOf(page)];
  const { write, run } = createProject();

  /** The compiler is slow to start, so it takes all of the page's TypeScript at once. */
  function compileExamples() {
    for (const { kind, line, text } of blocks) if (kind === 'ts') write(`example-${line}.ts`, text);
    const tsc = require.resolve('typescript/bin/tsc');
    return run(`node '${tsc}' --strict --module node16 --target es2022 --skipLibCheck example-*.ts`);
  }
  let compilerOutput: string | undefined;

  const CHECKS: Record<string, (block: Block, index: number) => void> = {
    js({ text }, index) {
      // A project that `npm init` has made is no module, and the README's example must run there.
      const file = name === 'README.md' ? 'fresh/example.js' : 'example.js';
      write('fresh/package.json', '{ "type": "commonjs" }');
      write(file, text);
      expect([blocks[index + 1]?.kind, run(`node ${file}`)]).toEqual(['text', blocks[index + 1]?.text]);
    },
    text: (_, index) => expect(blocks[index - 1]?.kind).toBe('js'),
    ts({ line }) {
      expect((compilerOutput ??= compileExamples())).toBe('');
      expect(run(`node example-${line}.js`)).toBe('');
    },
    console({ text }) {
      const commands = text.match(/(?<=^\$ ).*/gm)!;
      expect(commands.map((command) => `$ ${command}\n${run(command)}`).join('')).toBe(text);
    },
    // CI runs these scripts themselves.
    sh({ text }) {
      for (const command of text
        .replace(/ *#.*/g, '')
        .trim()
        .split(/\n| && /)) {
        expect([...Object.keys(scripts), 'install']).toContain(/^npm (?:run )?(\S+)/.exec(command)?.[1]);
      }
    },
  };

  test('has examples', () =>
    expect(blocks.some(({ kind }) => kind !== 'sh') || rows.length > 0).toBe(!WITHOUT_EXAMPLES.includes(name)));

  test('links to what exists', () => {
    const targets = page.match(/(?<=\]\()(?!https?:)[^)#]+/g) ?? [];
    expect(targets.filter((target) => !existsSync(join(PROJECT, dirname(name), target)))).toEqual([]);
  });

  blocks.forEach((block, index) => {
    const [, file] = / file=(\S+)/.exec(block.kind) ?? [];
    if (file) beforeAll(() => write(file, block.text));
    else test(`line ${block.line}`, () => CHECKS[block.kind]!(block, index));
  });

  for (const { Template, Data, Options, Result } of rows) {
    test(Template!, () => {
      const result = () => render(valueOf(Template), valueOf(Data), valueOf(Options));
      const [, code] = /^`(\w+)` error$/.exec(Result!) ?? [];
      if (code) expect(errorOf(result).code).toBe(code);
      else expect(result()).toStrictEqual(valueOf(Result));
    });
  }
});
