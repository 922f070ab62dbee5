// Strips the types with esbuild, which spares each new worker the TypeScript compiler. That is still used for coverage,
// which would count esbuild's helpers, and to hoist mocks.
const { transformSync } = require('esbuild');

const COMPILER = { tsconfig: { module: 'CommonJS', moduleResolution: 'Node10', rootDir: '.' } };
let compiler;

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
    supported: { 'dynamic-import': false },
    tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: false } },
  });
};
