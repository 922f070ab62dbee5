// Tests run the generator by itself in processes of their own, which can load neither the source nor that from the package.
const { join } = require('node:path');
const { build } = require('esbuild');

const contents = `
  export { generate } from './generator/generate.js';
  export { prepare } from './prepare.js';
  export { resolveOptions } from './settings.js';`;

module.exports = (_, { rootDir }) =>
  build({
    stdin: { contents, resolveDir: join(rootDir, 'src/render') },
    outfile: join(rootDir, 'node_modules/.cache/internals.cjs'),
    bundle: true,
    platform: 'node',
  });
