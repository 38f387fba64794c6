import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import entryPoints from '../../scripts/entry-points.cjs';

export const root = join(__dirname, '../..');

const RUN_LIMIT_MS = 90_000;

/** The settings and files of a tsconfig.json. */
export function readProject(file: string): ts.ParsedCommandLine {
  return ts.getParsedCommandLineOfConfigFile(join(root, file), undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic(diagnostic) {
      throw new Error(describe(diagnostic));
    },
  })!;
}

function describe({ file, start, messageText }: ts.Diagnostic): string {
  const message = ts.flattenDiagnosticMessageText(messageText, '\n');
  if (!file) return message;
  const name = relative(root, file.fileName).replace(/\.md\.\d+\.mts$/, '.md');
  return `${name}:${file.getLineAndCharacterOfPosition(start!).line + 1}: ${message}`;
}

/** A temporary copy of the package, built from the source, in which programs run as they would for a user. */
export class Workspace {
  readonly folder = mkdtempSync(join(tmpdir(), 'jacquard-docs-'));
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();

  async prepare(): Promise<void> {
    copyFileSync(join(root, 'package.json'), join(this.folder, 'package.json'));
    cpSync(join(root, 'examples'), join(this.folder, 'examples'), { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(this.folder, 'node_modules'), 'junction');
    const { fileNames } = readProject('tsconfig.json');
    for (const [source, output] of Object.entries({ '.ts': '.js', '.cts': '.cjs' })) {
      await build({
        entryPoints: fileNames.filter((name) => name.endsWith(source)),
        outExtension: { '.js': output },
        outbase: root,
        outdir: join(this.folder, 'dist/cjs'),
        format: 'cjs',
        platform: 'node',
        target: 'es2022',
        logLevel: 'silent',
      });
    }
  }

  /** A program in which `jacquard` is the source. `texts` holds the files that are not on disk. */
  program(files: string[], settings: ts.CompilerOptions, texts = new Map<string, string>()): ts.Program {
    const options: ts.CompilerOptions = {
      ...settings,
      paths: Object.fromEntries(Object.entries(entryPoints).map(([name, file]) => [name, [file]])),
      rootDir: root,
      outDir: join(this.folder, 'build'),
      declaration: false,
      inlineSourceMap: true,
    };
    const host = ts.createCompilerHost(options);
    const { getSourceFile } = host;
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.readFile = (name) => texts.get(join(name)) ?? ts.sys.readFile(name);
    host.getSourceFile = (name, ...rest) => {
      if (!this.#parsed.has(name)) this.#parsed.set(name, getSourceFile(name, ...rest));
      return this.#parsed.get(name);
    };
    return ts.createProgram(files, options, host);
  }

  /** Checks and emits some of a program's files, and returns their errors. */
  compile(program: ts.Program, files: string[]): string[] {
    return files.flatMap((name) => {
      const file = program.getSourceFile(name)!;
      const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      program.emit(file);
      return errors.map(describe);
    });
  }

  /** Where `compile` puts a file. */
  outputOf(file: string): string {
    return join(this.folder, 'build', relative(root, file)).replace(/ts$/, 'js');
  }

  /** Runs a script in Node and returns what it printed. Throws unless it exits with 0 by itself. */
  run(script: string, ...args: string[]): string {
    const { status, error, stdout, stderr } = spawnSync(
      process.execPath,
      ['--enable-source-maps', '--stack-trace-limit=50', script, ...args],
      { cwd: this.folder, encoding: 'utf8', timeout: RUN_LIMIT_MS },
    );
    if (status !== 0) throw new Error([error?.message, stderr || stdout].filter(Boolean).join('\n'));
    return stdout;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
