// No test uses TLS, and reading certificates can double the time that each of their processes takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

// The workers inherit these. With every core busy, fewer collections and no helper threads save a quarter of their time.
process.execArgv.push(
  '--min-semi-space-size=32',
  '--max-semi-space-size=32',
  '--single-threaded-gc',
  '--no-incremental-marking',
  '--heap-growing-percent=300',
);

/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/__tests__', '<rootDir>/src'],
  testMatch: ['**/*.test.ts'],
  // `npm run test:browser` runs these.
  testPathIgnorePatterns: ['/__tests__/browser/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: { module: 'CommonJS', moduleResolution: 'Node10', rootDir: '.' } }] },
  // The source names its imports as the built files will.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1'] },
  globalSetup: '<rootDir>/__tests__/support/set-up.cjs',
  testTimeout: 60_000,
  // Jest would keep a core free, and so use only one of two.
  maxWorkers: '100%',
  testSequencer: '<rootDir>/__tests__/support/sequencer.cjs',
  // Starting a process takes time in proportion to its parent's memory: half a second after the type tests.
  workerIdleMemoryLimit: '300MB',
  // In Jest's sandbox, each look-up of a global is a call into the host.
  sandboxInjectedGlobals: ['Array', 'BigInt', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Set', 'String', 'Symbol'],
  collectCoverageFrom: ['src/**/*.ts'],
  coverageReporters: ['text'],
  coverageThreshold: { global: { branches: 95 } },
};
