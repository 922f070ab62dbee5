// Bun and Deno must give what Node gives for the examples that use the library.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Their makers' own npm packages. They are large, so only this check installs them. */
const RUNTIMES = {
  bun: { version: '1.5.0', args: ['--no-install'] },
  deno: { version: '2.9.6', args: ['run', '--cached-only', '--allow-read', '--allow-env', '--allow-net=127.0.0.1'] },
};
const IMPORTED_BY_EXAMPLES = ['@faker-js/faker', 'zod'];

/** `project` has the package installed. */
export function checkRuntimes(project) {
  const env = { ...process.env, DENO_DIR: join(project, '.deno'), DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const run = (command, args) =>
    execFileSync(command, args, { cwd: project, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const wanted = [
    ...Object.entries(RUNTIMES).map(([name, { version }]) => `${name}@${version}`),
    ...IMPORTED_BY_EXAMPLES.map((name) => `${name}@${packages[`node_modules/${name}`].version}`),
  ];
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', ...wanted]);
  // An example takes the manifest of its project as data.
  run('npm', [
    'pkg',
    'set',
    'name=app',
    'version=1.0.0',
    'description=An app',
    'license=MIT',
    'engines.node=>=20',
    'keywords[0]=app',
  ]);
  cpSync('examples', join(project, 'examples'), { recursive: true });
  cpSync('scripts/show-examples.mjs', join(project, 'show.mjs'));

  const expected = JSON.parse(run(process.execPath, ['show.mjs']));
  assert.notDeepEqual(expected, {});
  for (const [name, { version, args }] of Object.entries(RUNTIMES)) {
    const shown = JSON.parse(run(join(project, 'node_modules/.bin', name), [...args, 'show.mjs']));
    assert.deepEqual(shown, expected, `${name} gives other results than Node`);
    console.log(`Under ${name} ${version}, these give what Node gives: ${Object.keys(shown).join(', ')}`);
  }
}
