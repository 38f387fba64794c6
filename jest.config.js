const entryPoints = require('./scripts/entry-points.cjs');

const moduleNameMapper = {
  ...Object.fromEntries(Object.entries(entryPoints).map(([name, file]) => [`^${name}$`, file])),
  '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1'],
  '^(\\.{1,2}/.*)\\.cjs$': ['$1.cjs', '$1.cts'],
};

const project = (dialect, excluded) => ({
  displayName: dialect,
  testEnvironment: 'node',
  roots: ['<rootDir>/test', '<rootDir>/src', '<rootDir>/annotations'],
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  testPathIgnorePatterns: [excluded],
  modulePathIgnorePatterns: ['<rootDir>/test/compat/'],
  moduleNameMapper,
  transform: {
    '/(test|bench|fuzz|examples)/.*\\.ts$': ['ts-jest', { tsconfig: `<rootDir>/test/tsconfig.${dialect}.json` }],
    '\\.c?ts$': '<rootDir>/test/source-transformer.mjs',
  },
});

// A test runs in the legacy dialect. `*.both.test.ts` runs in the standard one as well, and `*.standard.test.ts` only there.
module.exports = {
  projects: [
    project('legacy', '\\.standard\\.test\\.ts$'),
    project('standard', '(?<!\\.(both|standard))\\.test\\.ts$'),
  ],
  // The default leaves one core idle, which on a small machine doubles the time.
  maxWorkers: '100%',
  // A worker that has run the compiler takes longer than the default half second to give its heap back.
  workerGracefulExitTimeout: 10_000,
  collectCoverageFrom: ['src/**/*.{ts,cts}', 'annotations/**/*.ts'],
  coverageReporters: ['text', 'lcov'],
  coverageThreshold: { './src/': { lines: 95 }, './annotations/': { lines: 95 } },
};
