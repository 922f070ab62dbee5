// Checks the package as users get it: installed outside the checkout, from a tarball and from a git URL.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkBundle } from './check-bundle.mjs';
import { checkRuntimes } from './check-runtimes.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'deeplate-package-'));

function run(command, args, cwd = '.', input = '') {
  return execFileSync(command, args, { cwd, input, encoding: 'utf8', stdio: ['pipe', 'pipe', 'inherit'] });
}

function pack() {
  run('npm', ['pack', '--loglevel=error', '--pack-destination', scratch]);
  const tarball = join(scratch, `deeplate-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`);
  const files = run('tar', ['-tzf', tarball]).trim().split('\n');
  assert.deepEqual(
    files.filter((file) => !/^package\/(dist\/|docs\/|examples\/|package\.json$|README\.md$|LICENSE$)/.test(file)),
    [],
  );
  return tarball;
}

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const repository = join(scratch, 'repository');
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, join(repository, file));
  run('git', ['init', '--quiet'], repository);
  run('git', ['add', '.'], repository);
  run(
    'git',
    ['-c', 'user.name=check', '-c', 'user.email=check@example.com', 'commit', '--quiet', '-m', 'check'],
    repository,
  );
  return `git+${pathToFileURL(repository)}`;
}

/** The links of the README and the manual work where the package is installed. */
function checkLinks(installed) {
  const pages = readdirSync(join(installed, 'docs')).filter((file) => file.endsWith('.md'));
  for (const page of ['README.md', ...pages.map((file) => `docs/${file}`)]) {
    const prose = readFileSync(join(installed, page), 'utf8').replace(/```[^]*?```|`[^`\n]*`/g, '');
    for (const [, target] of prose.matchAll(/\]\((?!https?:)([^)#]+)/g)) {
      assert.ok(existsSync(join(installed, dirname(page), target)), `${page} links to ${target}, which is not packed`);
    }
  }
}

function installAndUse(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', source], project);
  cpSync('scripts/use-package.mjs', join(project, 'use.mjs'));
  // Early versions of Node 20 cannot require an ES module, so neither may this run.
  const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
  run(process.execPath, [...flags, 'use.mjs'], project);
  assert.notDeepEqual(readdirSync(join(project, 'node_modules/deeplate/dist/cjs/bytecode')), []);
  const bin = join(project, 'node_modules/.bin/deeplate');
  assert.equal(run(bin, ['--set-json', 'port=80'], project, 'port: "&<< port >>"'), 'port: 80\n');
  console.log(`Installed from the ${name}: import, require and the command work`);
  return project;
}

try {
  const tarball = pack();
  for (const [tool, ...args] of [
    ['publint', 'run', '--strict'],
    ['attw', '--format', 'table-flipped'],
  ]) {
    execFileSync(resolve('node_modules/.bin', tool), [...args, tarball], { stdio: 'inherit' });
  }
  const project = installAndUse('tarball', tarball);
  checkLinks(join(project, 'node_modules/deeplate'));
  checkRuntimes(project);
  installAndUse('git-url', gitUrl());
  checkBundle(project);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
