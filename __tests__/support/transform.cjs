// Strips the types with esbuild, which spares each new worker the TypeScript compiler. That is still used for coverage,
// which would count esbuild's helpers, and to hoist mocks.
const { join } = require('node:path');
const { transformSync } = require('esbuild');

const COMPILER = { tsconfig: { module: 'CommonJS', moduleResolution: 'Node10', rootDir: '.' } };
let compiler;

/** esbuild's exports are getters, which slow each call from another module. None of the source's is ever assigned again. */
const PLAIN_EXPORTS = 'module.exports = { ...module.exports, __esModule: true };';
const SOURCE = join(__dirname, '../../src/');

exports.process = (source, sourcefile, options) => {
  if (options.instrument || source.includes('jest.mock(')) {
    compiler ??= require('ts-jest').default.createTransformer(COMPILER);
    return compiler.process(source, sourcefile, options);
  }
  return transformSync(source, {
    sourcefile,
    loader: 'ts',
    format: 'cjs',
    target: 'node20',
    sourcemap: true,
    footer: sourcefile.startsWith(SOURCE) ? PLAIN_EXPORTS : '',
    supported: { 'dynamic-import': false },
    tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: false } },
  });
};
