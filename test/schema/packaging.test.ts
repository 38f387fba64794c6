import { join } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';

const root = join(__dirname, '../..');

const bundledBy = (entry: string) =>
  Object.keys(
    buildSync({ absWorkingDir: root, entryPoints: [entry], bundle: true, write: false, metafile: true }).metafile
      .inputs,
  );

test('importing jacquard alone bundles neither the schemas nor the functional codecs', () => {
  const files = bundledBy('src/index.ts');
  expect(files).toContain('src/core/mapper/validation.ts');
  expect(files.filter((file) => /^src\/(schema|functional)\//.test(file))).toEqual([]);
});

test('jacquard/schema needs no package but reflect-metadata, and not the functional codecs', () => {
  const files = bundledBy('src/schema/index.ts');
  expect(files).toContain('src/schema/json-schema.ts');
  expect(files.filter((file) => /^src\/functional\/|node_modules\/(?!reflect-metadata)/.test(file))).toEqual([]);
});

test('standardSchemaOf has the types of @standard-schema/spec, without importing them', () => {
  const fixture = join(__dirname, 'spec-types.ts');
  const program = ts.createProgram([fixture], {
    strict: true,
    module: ts.ModuleKind.Node20,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts', 'lib.esnext.decorators.d.ts'],
    types: [],
  });
  const errors = program.getSemanticDiagnostics(program.getSourceFile(fixture));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  const importers = program
    .getSourceFiles()
    .filter(({ text }) =>
      ts.preProcessFile(text).importedFiles.some(({ fileName }) => fileName.startsWith('@standard-schema')),
    );
  expect(importers.map(({ fileName }) => fileName.split('/').at(-1))).toEqual(['spec-types.ts']);
}, 60_000);
