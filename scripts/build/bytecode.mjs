// Leaves the bytecode that launcher.cjs starts the command from. It holds the functions that a few usual runs call.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { COMMAND_PART, write } from './node.mjs';
import { manifest } from './source.mjs';

const FOLDER = resolve('dist/cjs/bytecode', `${process.platform}-${process.arch}-${process.version}`);
const RECORDER = resolve('scripts/build/recorder.cjs');

const RUNS = [
  ['examples/chart/templates', 'examples/chart/values.yaml', 'examples/chart/production.yaml'],
  ['scripts/build/usual/template.json', 'scripts/build/usual/data.json', '--set', 'stage=dev'],
];

export function writeBytecode() {
  const parts = readdirSync('dist/cjs/parts').filter((name) => name.endsWith('.js'));
  const seeds = [COMMAND_PART, ...parts.map((name) => `dist/cjs/parts/${name}`)]
    .map((file) => ({ cache: join(FOLDER, `${basename(file)}.cache`), source: readFileSync(file) }))
    // A script cannot import.
    .filter(({ source }) => !/(?<![\w.-])import\(/.test(source));
  for (const { cache, source } of seeds) write(cache, source);

  for (const args of RUNS) {
    // The engine refuses bytecode that was made under other flags, so the environment must bring none.
    const options = { env: { FOLDER }, stdio: ['ignore', 'pipe', 'inherit'] };
    const { status } = spawnSync(process.execPath, ['--require', RECORDER, manifest.bin.deeplate, ...args], options);
    if (status !== 0) throw new Error(`The built command fails: deeplate ${args.join(' ')}`);
  }
  for (const { cache, source } of seeds) if (statSync(cache).size === source.length) rmSync(cache);
}
