// Compiles src twice, so that `import` and `require` each get code and types in their own format.
import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { bundleCommand } from './bundle-command.mjs';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

const formats = [
  { folder: 'dist/esm', type: 'module', flags: ['--module', 'ES2022', '--moduleResolution', 'Bundler'] },
  { folder: 'dist/cjs', type: 'commonjs', flags: [] },
];

/** What a bundler for browsers takes instead, to keep the bundle small. */
const browser = {
  './render/one-call-engine.js': './render/one-call-engine.browser.js',
  './syntax/foreign-hints.js': './syntax/foreign-hints.browser.js',
};

async function build({ folder, type, flags }) {
  // `npm run typecheck` checks the types; checking them here would only slow every install and test run.
  const emit = ['--noEmit', 'false', '--noCheck', '--declaration', '--outDir', folder];
  await promisify(execFile)(process.execPath, [tsc, ...emit, ...flags]);
  writeFileSync(`${folder}/package.json`, `${JSON.stringify({ type, sideEffects: false, browser })}\n`);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all(formats.map(build));

// These make `require` return a function, as the older packages' own modules do.
rmSync('dist/esm/compat/callable', { recursive: true });

// deeplate/files loads a format with `require` when it is first used, so `import` gets the CommonJS build too.
for (const folder of ['cli', 'files', 'formats']) rmSync(`dist/esm/${folder}`, { recursive: true });
await bundleCommand();
