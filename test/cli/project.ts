import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import entryPoints from '../../scripts/entry-points.cjs';
import { runCommand } from '../../src/cli/command.js';

const folders: string[] = [];

jest.setTimeout(120_000);
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

const BASE = {
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2022'],
  types: [],
  strict: true,
};

const root = join(__dirname, '../..');
const libraryExports = Object.fromEntries(
  Object.entries(entryPoints).map(([name, file]) => [
    name.replace('jacquard', '.'),
    `./checkout/${relative(root, file)}`,
  ]),
);

/** Every option that asks more of the output. */
export const STRICTEST = {
  lib: ['es2022', 'dom'],
  declaration: true,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
};

/** A user's project in a temporary folder, in which `jacquard` is this checkout's source. */
export class TestProject {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'jacquard-types-')));

  constructor(files: Record<string, string | object> = {}, options: object = {}) {
    folders.push(this.folder);
    const compilerOptions = { ...BASE, ...options };
    this.write({ 'package.json': { type: 'module' }, 'tsconfig.json': { compilerOptions }, ...files });
    this.write({ 'node_modules/jacquard/package.json': { name: 'jacquard', exports: libraryExports } });
    this.link('node_modules/jacquard/checkout', '.');
  }

  static withFixtures(options: object): TestProject {
    const project = new TestProject({}, options);
    cpSync(join(__dirname, 'fixtures'), project.folder, { recursive: true });
    return project;
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(files: Record<string, string | object>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content));
    }
  }

  /** Makes a folder of the checkout appear in the project. */
  link(name: string, target: string): void {
    symlinkSync(join(root, target), this.path(name), 'junction');
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  async run(...args: string[]): Promise<{ status: number; out: string[]; errors: string[] }> {
    const [out, errors]: string[][] = [[], []];
    const terminal = { folder: this.folder, log: out.push.bind(out), error: errors.push.bind(errors) };
    return { status: await runCommand(args, terminal), out, errors };
  }

  /** Generates from these files, and throws unless that succeeds. Returns the warnings. */
  async generate(...files: string[]): Promise<string[]> {
    const { status, errors } = await this.run('types', ...files);
    if (status !== 0) throw new Error(errors.join('\n'));
    return errors;
  }

  /** What the compiler objects to in these files, under the project's options and these. */
  compile(files: string[], extra: ts.CompilerOptions = {}): string[] {
    const { compilerOptions } = JSON.parse(this.read('tsconfig.json'));
    const options = { ...ts.convertCompilerOptionsFromJson(compilerOptions, this.folder).options, ...extra };
    const program = ts.createProgram(files.map(this.path, this), options);
    return files.flatMap((name) =>
      [program.getSyntacticDiagnostics, program.getSemanticDiagnostics, program.getDeclarationDiagnostics]
        .flatMap((diagnose) => [...diagnose(program.getSourceFile(this.path(name))!)])
        .map(({ file, start, messageText }) => {
          const line = file!.text.split('\n')[file!.getLineAndCharacterOfPosition(start!).line];
          return `${ts.flattenDiagnosticMessageText(messageText, ' ')} in: ${line}`;
        }),
    );
  }

  /** Runs a file, with the library that the tests use, and returns its exports. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the file does not exist until the test runs.
  load(name: string): Record<string, any> {
    const outfile = this.path(`built/${name}.js`);
    const settings = { bundle: true, format: 'cjs', target: 'es2022' } as const;
    buildSync({ ...settings, external: ['jacquard'], entryPoints: [this.path(name)], outfile, logLevel: 'silent' });
    this.write({ 'built/package.json': { type: 'commonjs' } });
    return createRequire(__filename)(outfile);
  }
}
