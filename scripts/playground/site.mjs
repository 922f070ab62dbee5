// Builds the playground and the manual as static files, which work from any folder of any host.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { manualPages } from './manual.mjs';

export const FOLDER = fileURLToPath(new URL('../../docs/playground', import.meta.url));

/** The content of each file, by its path in the site. */
export async function buildSite() {
  const { outputFiles } = await build({
    absWorkingDir: FOLDER,
    entryPoints: ['src/main.ts', 'src/worker.ts', 'style.css', 'manual.css'],
    entryNames: '[name]',
    outdir: 'dist',
    write: false,
    loader: { '.yaml': 'text', '.env': 'text' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
  });
  return new Map([
    ...['index.html', 'icon.svg'].map((name) => [name, readFileSync(join(FOLDER, name))]),
    ...outputFiles.map(({ path, contents }) => [basename(path), contents]),
    ...manualPages().map(([name, content]) => [`manual/${name}`, content]),
  ]);
}
