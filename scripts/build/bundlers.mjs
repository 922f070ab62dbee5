// The build that bundlers and browsers take: ES modules, in chunks that a page holds only if it uses them.
import { existsSync } from 'node:fs';
import { posix, relative } from 'node:path';
import { build } from 'esbuild';
import { write } from './node.mjs';
import { ENTRIES, MAIN } from './source.mjs';

const FOLDER = 'dist/esm';

/** No chunk has effects, and bundlers warn of an import that only has those to offer. */
const IMPORT_FOR_EFFECT = /^import "[^"]+";$/gm;

/** A bundler for browsers takes `name.browser.ts` in place of `name.ts`, to keep the bundle small. */
const twinOf = (file) => file.replace(/\.ts$/, '.browser.ts');
const chunkOf = (file) => `chunks/${posix.basename(file, '.ts')}`;

/** Keeps each module that has a twin a file of its own. All that import one are chunks, so it is right beside them. */
function keepingApart(swapped) {
  const setup = (bundler) => {
    const filter = new RegExp(`/(${swapped.map((file) => posix.basename(file, '.ts')).join('|')})\\.js$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path: `./${posix.basename(path)}`, external: true }));
  };
  return { name: 'twins', setup };
}

export async function buildForBundlers(modules) {
  const entries = ENTRIES.filter(({ hasEsm }) => hasEsm);
  const swapped = [...modules.keys()].filter((file) => existsSync(twinOf(file)));
  const wanted = [
    ...entries.map(({ source, path }) => ({ in: source, out: path })),
    ...[...swapped, ...swapped.map(twinOf)].map((file) => ({ in: file, out: chunkOf(file) })),
  ];
  // A chunk holds the modules that the same entry points reach. These are entry points only to that end.
  const dividers = [...new Set(modules.get(MAIN).imports.map(({ file }) => file))];

  const { outputFiles } = await build({
    entryPoints: [...wanted, ...dividers.map((file, index) => ({ in: file, out: `dividers/${index}` }))],
    outdir: FOLDER,
    chunkNames: 'chunks/[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    packages: 'external',
    sourcemap: 'linked',
    write: false,
    logLevel: 'error',
    plugins: [keepingApart(swapped)],
  });
  for (const { path, text } of outputFiles) {
    if (!relative(FOLDER, path).startsWith('dividers')) write(path, text.replace(IMPORT_FOR_EFFECT, ''));
  }

  const browser = Object.fromEntries(swapped.map((file) => [`./${chunkOf(file)}.js`, `./${chunkOf(twinOf(file))}.js`]));
  write(`${FOLDER}/package.json`, `${JSON.stringify({ type: 'module', sideEffects: false, browser })}\n`);
}
