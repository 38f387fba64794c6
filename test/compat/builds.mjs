import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as babel from '@babel/core';
import * as swc from '@swc/core';
import * as esbuild from 'esbuild';
import { modelProject, write } from './consumer.mjs';
import { cli, here, run, tool } from './tools.mjs';

// Each function compiles the model in a dialect, and returns the path of the script that runs it.

const mainOf = (project, dialect) => join(project, 'out', `${dialect}.js`);

export const TYPESCRIPTS = ['typescript-5', 'typescript-6', 'typescript-7'];

export function withTsc(typescript, dialect, options) {
  const project = modelProject(dialect, options);
  cli(project, typescript, 'tsc');
  return mainOf(project, dialect);
}

export function withEsbuild(dialect, options) {
  const project = modelProject(dialect);
  const settings = { bundle: true, format: 'esm', target: 'es2022', outdir: 'out', ...options };
  esbuild.buildSync({ absWorkingDir: project, entryPoints: [`src/${dialect}.ts`], ...settings });
  return mainOf(project, dialect);
}

function fileByFile(dialect, transform) {
  const project = modelProject(dialect);
  for (const name of readdirSync(join(project, 'src'))) {
    const filename = join(project, 'src', name);
    write(project, { [`out/${name.replace(/ts$/, 'js')}`]: transform(readFileSync(filename, 'utf8'), filename).code });
  }
  return mainOf(project, dialect);
}

export function withSwc(dialect, { minify = false } = {}) {
  // In version 2023-11, swc's own setter for a decorated `#private` field throws a ReferenceError.
  const transform =
    dialect === 'standard'
      ? { decoratorVersion: '2022-03' }
      : { legacyDecorator: true, decoratorMetadata: dialect === 'metadata' };
  const jsc = { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform };
  if (minify) jsc.minify = { compress: true, mangle: true };
  return fileByFile(dialect, (source, filename) => swc.transformSync(source, { filename, jsc, minify, swcrc: false }));
}

const STANDARD_DECORATORS = ['@babel/plugin-proposal-decorators', { version: '2023-11' }];
const LEGACY_DECORATORS = [
  'babel-plugin-transform-typescript-metadata',
  ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
  '@babel/plugin-transform-class-properties',
];

// Presets run last to first, so types are stripped before the decorators are compiled.
const babelPresets = (dialect) => [
  { plugins: dialect === 'standard' ? [STANDARD_DECORATORS] : LEGACY_DECORATORS },
  ['@babel/preset-typescript', { allowDeclareFields: true }],
];

export function withBabel(dialect) {
  const options = { cwd: here, presets: babelPresets(dialect), configFile: false, babelrc: false };
  return fileByFile(dialect, (source, filename) => babel.transformSync(source, { filename, ...options }));
}

export function withVite(dialect, { minify = false } = {}) {
  const plugin = pathToFileURL(tool('@rolldown/plugin-babel/dist/index.mjs'));
  const babelOptions = { cwd: here, presets: babelPresets('standard') };
  const rolldownOptions = { input: `src/${dialect}.ts`, output: { entryFileNames: '[name].js' } };
  const project = write(modelProject(dialect), {
    'vite.config.js': `
      import babel from '${plugin}';
      export default {
        plugins: [${dialect === 'standard' ? `babel(${JSON.stringify(babelOptions)})` : ''}],
        build: ${JSON.stringify({ outDir: 'out', minify, rolldownOptions })},
      };`,
  });
  // The Babel plugin needs Node 22 or later.
  run(project, tool('node-24/bin/node'), tool('vite/bin/vite.js'), 'build');
  return mainOf(project, dialect);
}
