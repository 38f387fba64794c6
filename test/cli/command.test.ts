import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import manifest from '../../package.json';
import { runCommand } from '../../src/cli/command.js';
import { TestProject } from './project.js';

const USER = 'export interface User { name: string }';

describe('the command line', () => {
  const project = new TestProject();

  test('--help and --version need no project', async () => {
    expect(await project.run('--version')).toEqual({ status: 0, out: [manifest.version], errors: [] });
    for (const args of [['--help'], ['types', '-h']])
      expect(await project.run(...args)).toMatchObject({ status: 0, out: [expect.stringMatching(/^Usage: /)] });
  });

  test.each([
    [[], 'Name a command.'],
    [['tokens', 'a.ts'], 'There is no command "tokens".'],
    [['types'], 'Name at least one file.'],
    [['types', '--fast', 'a.ts'], "Unknown option '--fast'"],
    [['types', 'a.ts', '--project'], 'argument missing'],
    [['types', '--check', '--watch', 'a.ts'], 'Use either --check or --watch.'],
  ])('%j is refused with the usage', async (args, message) => {
    const { status, errors } = await project.run(...args);
    expect(status).toBe(2);
    expect(errors.join()).toContain(message);
    expect(errors.join()).toContain('Usage: ');
  });
});

describe('files', () => {
  test('an output is written once, and --check tells whether it is fresh', async () => {
    const project = new TestProject({ 'src/user.ts': USER });
    const stale = ['src/user.types.ts: error: This file is missing or stale. Run: jacquard types src/user.ts'];
    expect(await project.run('types', '--check', 'src/user.ts')).toEqual({ status: 1, out: [], errors: stale });
    expect(readdirSync(project.path('src'))).toEqual(['user.ts']);
    expect((await project.run('types', 'src/user.ts')).out).toEqual(['Wrote src/user.types.ts']);
    expect((await project.run('types', 'src/user.ts', 'src/user.types.ts')).out).toEqual([
      'src/user.types.ts is up to date',
    ]);

    const written = project.read('src/user.types.ts').replaceAll('\n', '\r\n');
    project.write({ 'src/user.types.ts': written });
    expect(await project.run('types', '--check', 'src/user.ts')).toEqual({ status: 0, out: [], errors: [] });
    project.write({ 'src/user.ts': USER.replace('string', 'number') });
    expect((await project.run('types', '--check', 'src/user.ts')).errors).toEqual(stale);
    expect(project.read('src/user.types.ts')).toBe(written);
  });

  test('every file that will not do is listed, and nothing is written', async () => {
    const project = new TestProject({
      'good.ts': USER,
      'data.json': '{}',
      'own.ts': USER,
      'own.types.ts': '// Mine.',
      'twin.ts': USER,
      'twin.tsx': USER,
    });
    mkdirSync(project.path('models'));
    const { status, errors } = await project.run(
      'types',
      'good.ts',
      'missing.ts',
      'data.json',
      'models',
      'own.ts',
      'twin.ts',
      'twin.tsx',
    );
    expect(status).toBe(1);
    expect(errors).toEqual([
      'missing.ts: error: There is no such file.',
      'data.json: error: This is not a TypeScript file.',
      'models: error: This is a folder. Name the files in it.',
      'own.types.ts: error: This file was not written by `jacquard types`, so it is left alone. Move or rename it.',
      'twin.types.ts: error: Two of the files would both be written to this one.',
      'Nothing was written.',
    ]);
    expect(project.read('own.types.ts')).toBe('// Mine.');
    expect(existsSync(project.path('good.types.ts'))).toBe(false);
  });

  test('an output is no source', async () => {
    const project = new TestProject({ 'user.ts': USER });
    await project.generate('user.ts');
    expect((await project.run('types', 'user.types.ts')).errors[0]).toContain('This file is generated.');
  });

  test('an output that cannot be written is an error', async () => {
    const longestName = `${'u'.repeat(245)}.ts`;
    const { status, errors } = await new TestProject({ [longestName]: USER }).run('types', longestName);
    expect([status, errors]).toEqual([1, [expect.stringContaining(`.types.ts: error: This file cannot be written`)]]);
  });

  test.each([
    ['export interface User { name: string', /^user\.ts:1:37: error: TS1005: /],
    ['\nexport interface User { name: Name }', /^user\.ts:2:31: error: TS2304: Cannot find name 'Name'/],
    ["export type { User } from './broken.js';", /^broken\.ts:1:20: error: TS2304/],
    ['export interface User {\n  name: symbol;\n}', /^user\.ts:2:3: error: User\.name cannot be mapped/],
  ])('%j leaves the earlier output whole', async (source, message) => {
    const project = new TestProject({ 'user.ts': USER, 'broken.ts': 'export type User = Gone;' });
    await project.generate('user.ts');
    const earlier = project.read('user.types.ts');
    project.write({ 'user.ts': source });
    expect(await project.run('types', 'user.ts')).toMatchObject({
      status: 1,
      errors: [expect.stringMatching(message), 'Nothing was written.'],
    });
    expect(project.read('user.types.ts')).toBe(earlier);
  });

  test('a source may import an output that does not exist yet', async () => {
    const project = new TestProject({
      'user.ts': USER,
      'team.ts':
        "import { User } from './user.types.js'; export const token = User; export interface Team { lead: User }",
    });
    await project.generate('team.ts', 'user.ts');
    expect(project.read('team.types.ts')).toContain('{ name: String }');
    project.write({ 'team.ts': "import { Gone } from './user.types.js'; export type Team = Gone;" });
    expect((await project.run('types', 'team.ts', 'user.ts')).errors[0]).toMatch(/^team\.ts:1:10: error: TS2305/);
  });
});

describe('projects', () => {
  const CLASS = 'export class User { name = ""; }';
  const bundler = { module: 'esnext', moduleResolution: 'bundler' };

  test.each([
    ['Node and ES modules', {}, {}, 'user.ts', './user.js'],
    ['Node and CommonJS', {}, { 'package.json': {} }, 'user.ts', './user'],
    ['type stripping', { rewriteRelativeImportExtensions: true }, {}, 'user.ts', './user.ts'],
    ['a bundler', { ...bundler, noEmit: true }, {}, 'user.ts', './user'],
    ['ES modules that tsc emits', bundler, {}, 'user.ts', './user.js'],
    ['files that omit the ending', bundler, { 'main.ts': "export * from './user';" }, 'user.ts', './user'],
    [
      'files that give it',
      { ...bundler, noEmit: true },
      { 'main.ts': "export * from './user.js';" },
      'user.ts',
      './user.js',
    ],
    ['an .mts file', {}, { 'package.json': {} }, 'user.mts', './user.mjs'],
  ])('imports are spelled for %s', async (_, options, files, source, specifier) => {
    const project = new TestProject({ ...files, [source]: CLASS }, options);
    await project.generate(source);
    expect(project.read(source.replace('.', '.types.'))).toContain(`import { User } from '${specifier}';`);
  });

  test('a declaration file is a source, and no tsconfig.json is needed', async () => {
    const project = new TestProject({ 'user.ts': CLASS, 'api.d.ts': USER });
    rmSync(project.path('tsconfig.json'));
    await project.generate('user.ts', 'api.d.ts');
    expect(project.read('user.types.ts')).toContain("from './user.ts';");
    expect(project.read('api.types.ts')).toContain("from './api.js';");
  });

  test('the settings come from --project, or from the reference that lists the file', async () => {
    const compilerOptions = { lib: ['es2022'], module: 'preserve', paths: { '@/*': ['./src/*'] } };
    const project = new TestProject({
      'tsconfig.json': { files: [], references: [{ path: './other' }, { path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { compilerOptions, include: ['src'] },
      'other/tsconfig.json': { compilerOptions: { lib: ['es2022'] } },
      'src/globals.ts': 'declare global { type Id = bigint } export {};',
      'src/name.ts': 'export type Name = string;',
      'src/user.ts': "import type { Name } from '@/name'; export interface User { id: Id; name: Name }",
    });
    expect(await project.generate('src/user.ts')).toEqual([]);
    expect(await project.generate('src/user.ts', '--project', 'tsconfig.app.json')).toEqual([]);
    expect((await project.run('types', 'src/user.ts', '-p', 'other')).errors[0]).toContain(
      "Cannot find module '@/name'",
    );
    expect((await project.run('types', 'src/user.ts', '-p', 'none.json')).errors[0]).toBe(
      'none.json: error: There is no such project.',
    );
  });

  test.each([
    ['{ "compilerOptions": { ', /^tsconfig\.json:1:\d+: error: TS1005/],
    ['{ "extends": "./gone.json" }', /^tsconfig\.json: error: TS5083/],
  ])('the tsconfig.json %s is an error', async (config, message) => {
    const project = new TestProject({ 'tsconfig.json': config, 'user.ts': USER });
    expect((await project.run('types', 'user.ts')).errors[0]).toMatch(message);
  });

  test('null is seen in a project that is not strict, which need only compile as it is', async () => {
    const source = 'export class User { name: string = null; bio?: string | null; }';
    const project = new TestProject({ 'user.ts': source }, { strict: false });
    await project.generate('user.ts');
    expect(project.read('user.types.ts')).toContain('bio: optional(nullable(String))');
  });

  test('an output that could not use imports is refused', async () => {
    const project = new TestProject({ 'package.json': {}, 'user.ts': USER }, { verbatimModuleSyntax: true });
    expect((await project.run('types', 'user.ts')).errors[0]).toContain('Set "type": "module" in package.json');
  });

  test.each([
    ["exports.version = '7.0.0';", 'npm install --save-dev @typescript/typescript6'],
    [
      "Object.assign(exports, { version: '4.9.5', versionMajorMinor: '4.9', createProgram() {} });",
      'TypeScript 4.9.5 is too old',
    ],
  ])('a compiler that will not do is named with the remedy', async (compiler, message) => {
    const project = new TestProject({
      'node_modules/typescript/package.json': {},
      'node_modules/typescript/index.js': compiler,
      'user.ts': USER,
    });
    expect((await project.run('types', 'user.ts')).errors[0]).toContain(message);
  });
});

test('--watch follows imports, and outlives an error', async () => {
  const project = new TestProject({ 'user.ts': "import type { Id } from './id.js'; export interface User { id: Id }" });
  const lines: string[] = [];
  const stop = new AbortController();
  const print = (line: string) => void lines.push(line);
  const printed = async (pattern: RegExp) => {
    while (!lines.some((line) => pattern.test(line))) await setTimeout(20);
    lines.length = 0;
  };
  const status = runCommand(['types', '--watch', 'user.ts'], {
    folder: project.folder,
    log: print,
    error: print,
    signal: stop.signal,
  });
  try {
    await printed(/Cannot find module '.\/id.js'/);
    project.write({ 'id.ts': 'export type Id = string;' });
    await printed(/^Wrote user.types.ts$/);
    project.write({ 'id.ts': 'export type Id = Date;' });
    await printed(/^Wrote/);
    rmSync(project.path('user.types.ts'));
    await printed(/^Wrote/);
    expect(project.read('user.types.ts')).toContain('() => Date');
  } finally {
    stop.abort();
  }
  expect(await status).toBe(0);
});
