// Packs the extension, with the server inside, as deeplate.vsix. Run it from the root of the repository.
import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { licencesOf, write } from '../../scripts/build/node.mjs';

const FOLDER = 'editors/vscode';

rmSync(`${FOLDER}/dist`, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { extension: `${FOLDER}/extension.mjs`, server: 'src/cli/bin.ts' },
  outdir: `${FOLDER}/dist`,
  bundle: true,
  minify: true,
  metafile: true,
  platform: 'node',
  target: 'node20',
  // The CommonJS build of jsonc-parser requires its files in a way that no bundler can follow.
  mainFields: ['module', 'main'],
  external: ['vscode'],
});
write(`${FOLDER}/dist/LICENSES.txt`, `${readFileSync('LICENSE', 'utf8')}\n${licencesOf(Object.keys(metafile.inputs))}`);
await createVSIX({
  cwd: resolve(FOLDER),
  packagePath: resolve('deeplate.vsix'),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
