// Drives the installed server over its protocol and from Neovim, and starts the one in the extension, if that is packed.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { write } from './build/node.mjs';

const project = mkdtempSync(join(tmpdir(), 'deeplate-editors-'));
const bin = join(project, 'node_modules/.bin');
// Neovim keeps its logs there.
const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, XDG_STATE_HOME: project };

const run = (command, args, options) => execFileSync(command, args, { env, stdio: 'inherit', ...options });

function testServer(program, ...options) {
  run('npx', ['jest', '__tests__/server', ...options], { env: { ...env, DEEPLATE_SERVER: program } });
}

try {
  const tarball = run('npm', ['pack', '--silent', '--pack-destination', project], { stdio: 'pipe', encoding: 'utf8' });
  write(join(project, 'package.json'), '{ "private": true }');
  const name = tarball.trim().split('\n').at(-1);
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', `./${name}`], { cwd: project });
  testServer(join(bin, 'deeplate'));

  const manual = readFileSync('docs/editors.md', 'utf8');
  for (const [, file, text] of manual.matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm)) write(join(project, file), text);
  run('nvim', ['--headless', '-n', '-u', 'init.lua', '-l', resolve('__tests__/editors/neovim.lua')], { cwd: project });
  console.log("Neovim works with the manual's set-up");

  for (const command of manual.match(/npx [\w -]+/g)) {
    const { status, stderr } = spawnSync(command, { cwd: project, shell: true, encoding: 'utf8' });
    assert.deepEqual([status, stderr.includes('[MISSPELT]')], [1, true], command);
  }

  if (existsSync('editors/vscode/dist/server.js')) {
    const server = join(project, 'server.js');
    write(server, `#!/usr/bin/env node\n${readFileSync('editors/vscode/dist/server.js', 'utf8')}`, 0o755);
    testServer(server, '--testNamePattern', 'the preview');
  }
} finally {
  rmSync(project, { recursive: true, force: true });
}
