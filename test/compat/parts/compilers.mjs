import { test } from 'node:test';
import { TYPESCRIPTS, withBabel, withEsbuild, withSwc, withTsc, withVite } from '../builds.mjs';
import { consumer } from '../consumer.mjs';
import { assertWorks, DIALECTS } from '../expected.mjs';
import { node } from '../tools.mjs';

const minified = { minify: true };

/** Each way to compile, and the dialects that it supports. */
const compilers = [
  ...TYPESCRIPTS.map((name) => [name, DIALECTS, (dialect) => withTsc(name, dialect)]),
  ['tsc to CommonJS and ES2020', DIALECTS, toOlderOutput],
  ['esbuild', ['legacy', 'standard'], withEsbuild],
  ['esbuild, minified', ['legacy', 'standard'], (dialect) => withEsbuild(dialect, minified)],
  ['swc', DIALECTS, withSwc],
  ['swc, minified', DIALECTS, (dialect) => withSwc(dialect, minified)],
  // Only the metadata plugin compiles parameter decorators.
  ['Babel', ['metadata', 'standard'], withBabel],
  ['Vite', DIALECTS, withVite],
  ['Vite, minified', DIALECTS, (dialect) => withVite(dialect, minified)],
];

function toOlderOutput(dialect) {
  return withTsc('typescript-7', dialect, { type: 'commonjs', target: 'ES2020' });
}

for (const [name, dialects, compile] of compilers) {
  for (const dialect of dialects) {
    test(`${name}: ${dialect}`, () => assertWorks(node(consumer, compile(dialect)), dialect));
  }
}
