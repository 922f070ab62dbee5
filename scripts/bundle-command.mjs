// Node takes longer to find and load a hundred small modules than to render a file, so the command ships as two.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const FOLDER = 'dist/cjs/cli';

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  // The ES modules of a package let the bundler drop what is not used.
  mainFields: ['module', 'main'],
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'error',
};

/** The licences ask for their text to go with every copy. */
function licences(...packages) {
  const texts = packages.map((path) => `${path.split('/')[0]}\n\n${readFileSync(`node_modules/${path}`, 'utf8')}`);
  return { js: `/*! This file includes:\n\n${texts.join('\n')}*/` };
}

export async function bundleCommand() {
  rmSync(FOLDER, { recursive: true, force: true });
  await Promise.all([
    build({
      ...COMMON,
      entryPoints: ['src/cli/bin.ts'],
      outfile: `${FOLDER}/bin.js`,
      // These are loaded only by a job that needs them.
      external: ['csv-parse'],
      plugins: [
        {
          name: 'yaml-apart',
          setup: ({ onResolve }) => onResolve({ filter: /^yaml$/ }, () => ({ path: './yaml.js', external: true })),
        },
      ],
      footer: licences('jsonc-parser/LICENSE.md', 'rfdc/LICENSE'),
    }),
    build({
      ...COMMON,
      stdin: { contents: `module.exports = require('yaml')`, resolveDir: '.' },
      outfile: `${FOLDER}/yaml.js`,
      footer: licences('yaml/LICENSE'),
    }),
  ]);
  chmodSync(`${FOLDER}/bin.js`, 0o755);
}
