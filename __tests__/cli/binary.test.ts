// The built command, as a child process.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { version } from '../../package.json';
import { BIN, folderWith, writeFiles } from '../support/folders.js';

const cwd = folderWith({ 't.json': '{"id": "&<< id >>"}' });

function shell(command: string) {
  const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', command], {
    cwd,
    env: { ...process.env, BIN },
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

test('exits with 0, 1 or 2', () => {
  expect(shell('"$BIN" --version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(shell('"$BIN" -s id=7 -f jsonl < t.json')).toEqual({ status: 0, stdout: '{"id":"7"}\n', stderr: '' });
  expect(shell('"$BIN" t.json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.not.stringMatching(/^\s+at /m),
  });
  expect(shell('"$BIN" --nope').status).toBe(2);
});

test('ends quietly when its reader has had enough of an endless stream', () => {
  expect(shell(`"$BIN" t.json --each <(yes '{"id":1}' 2>&-) | head -1`)).toEqual({
    status: 0,
    stdout: '{"id":1}\n',
    stderr: '',
  });
});

test('streams a million records within a small heap', () => {
  const command = `seq -f '{"id":%.0f}' 1000000 | node --max-old-space-size=32 "$BIN" t.json --each - | tail -1`;
  expect(shell(command)).toEqual({ status: 0, stdout: '{"id":1000000}\n', stderr: '' });
});

test('streams CSV within a small heap', () => {
  const rows = `(echo id,note; seq -f '%.0f,${'x'.repeat(200)}' 200000)`;
  const command = `${rows} | node --max-old-space-size=32 "$BIN" t.json --each - --records csv | tail -1`;
  expect(shell(command)).toEqual({ status: 0, stdout: '{"id":"200000"}\n', stderr: '' });
});

test('leaves no draft behind when it is interrupted', async () => {
  const child = spawn(BIN, ['t.json', '--each', '-', '-o', 'out.jsonl'], { cwd });
  child.stdin.write('{"id": 1}\n');
  while (readdirSync(cwd).length < 2) await setTimeout(20);
  await setTimeout(200);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect(readdirSync(cwd)).toEqual(['t.json']);
});

test('loads the parts of its bundle only for a job that needs them', () => {
  writeFiles(cwd, {
    'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join()))`,
    't.data.json': '{"id": 2}',
    's.json': '{}',
  });
  const loaded = (args: string) =>
    shell(`echo 'id,x\n1,2' | node -r ./spy.cjs "$BIN" ${args} -s id=1`).stderr.match(
      /(?<=parts.)(async|csv|generator|hints|layout|trace|yaml|schemas)(?=\.js)|csv-parse|cfworker(?=[^,]*index)/g,
    );
  expect(loaded('t.json')).toBeNull();
  // Data that has keys in common with the template is looked into, as it may be a template too.
  expect(loaded('t.json t.data.json')).toBeNull();
  expect(loaded('t.json --schema s.json')).toEqual(expect.arrayContaining(['schemas', 'cfworker']));
  expect(loaded('t.json --from yaml')).toEqual(['yaml']);
  expect(loaded('t.json --each - --records csv')).toEqual(['csv', 'csv-parse']);
});

describe('the bytecode of the build', () => {
  const spy = `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(code, options) {
        super(code, options);
        if (!this.cachedDataRejected) console.error(require('node:path').basename(options.filename));
      }
    };`;

  test('starts the command, unless it is switched off', () => {
    writeFiles(cwd, { 'scripts.cjs': spy });
    const command = 'node -r ./scripts.cjs "$BIN" t.json --from yaml -f jsonl -s id=1';
    const { stdout, stderr } = shell(command);
    expect(stdout).toBe('{"id":"1"}\n');
    expect(stderr.split('\n')).toEqual(expect.arrayContaining(['command.js', 'core.js', 'files.js', 'yaml.js']));
    expect(shell(`NODE_DISABLE_COMPILE_CACHE=1 ${command}`)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test('is not used for a part that has been edited since', () => {
    const edit = `cp -r "$(dirname "$BIN")/.." edited && sed -i.old 's/Run deeplate --help/Try deeplate --help/' edited/cli/command.js`;
    expect(shell(`${edit} && node edited/cli/bin.js --nope`).stderr).toContain('Try deeplate --help');
  });

  test('gives an imported module the same library', () => {
    const module = `const { resolve } = require('node:path');
      const before = Object.values(require.cache).find(({ filename }) => filename.endsWith('core.js')).exports;
      const { render } = require(resolve(process.env.BIN, '../../index.js'));
      exports.id = Object.values(before).includes(render);`;
    writeFiles(cwd, { 'same.cjs': module });
    expect(shell('"$BIN" t.json --import same.cjs -f jsonl').stdout).toBe('{"id":true}\n');
  });
});
