import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type ts from 'typescript';
import { Refusal, refusal } from '../problems.js';
import { type Compiler, compilerFor, problemOf, type TypeScript } from './compiler.js';

/** A tsconfig.json as read, and the compiler that read it. */
export interface Config {
  readonly ts: TypeScript;
  readonly folder: string;
  readonly options: ts.CompilerOptions;
  readonly fileNames: readonly string[];
  readonly references: readonly string[];
}

const NO_INPUTS = [18002, 18003];
const UNKNOWN_OPTION_OR_VALUE = [5023, 5025, 6046];

/** Without a tsconfig.json the sources run as they are, as under Node, Bun and Deno. */
function defaultConfig(ts: TypeScript, folder: string): Config {
  const options = {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    strict: true,
    allowImportingTsExtensions: true,
    noEmit: true,
  };
  return { ts, folder, options, fileNames: [], references: [] };
}

/** Finds the settings for each source. Sources with the same tsconfig.json get the same object. */
export class ConfigFinder {
  private readonly configs = new Map<string, Config>();

  /** Every file that is read is added to `inputs`. */
  constructor(private readonly inputs: Set<string>) {}

  /** The settings of `project`, or else of the tsconfig.json nearest to the source. */
  configOf(source: string, project: string | undefined): Config {
    const compiler = compilerFor(source);
    const { ts } = compiler;
    const isFolder = project !== undefined && existsSync(project) && statSync(project).isDirectory();
    const path = isFolder
      ? join(project, 'tsconfig.json')
      : (project ?? ts.findConfigFile(dirname(source), existsSync));
    if (path === undefined) return this.cached('', () => defaultConfig(ts, dirname(source)));
    return this.including(source, path, compiler, new Set()) ?? this.read(path, compiler);
  }

  /** A tsconfig.json may hold only references to others, as Vite's does. This finds the one that lists the source. */
  private including(source: string, path: string, compiler: Compiler, seen: Set<string>): Config | undefined {
    seen.add(path);
    const config = this.read(path, compiler);
    if (config.fileNames.includes(source)) return config;
    for (const reference of config.references) {
      const found = seen.has(reference) ? undefined : this.including(source, reference, compiler, seen);
      if (found) return found;
    }
    return undefined;
  }

  private read(path: string, { ts, isStandIn }: Compiler): Config {
    return this.cached(resolve(path), () => {
      this.inputs.add(path);
      if (!existsSync(path)) throw refusal('There is no such project.', path);
      const file = ts.readJsonConfigFile(path, ts.sys.readFile);
      const parsed = ts.parseJsonSourceFileConfigFileContent(file, ts.sys, dirname(path), undefined, path);
      file.extendedSourceFiles?.forEach((name) => this.inputs.add(name));
      const harmless = isStandIn ? [...NO_INPUTS, ...UNKNOWN_OPTION_OR_VALUE] : NO_INPUTS;
      const errors = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !harmless.includes(code));
      if (errors.length > 0) throw new Refusal(errors.map((error) => problemOf(ts, error, path)));
      return {
        ts,
        folder: dirname(path),
        options: parsed.options,
        fileNames: parsed.fileNames.map((name) => resolve(name)),
        references: (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath),
      };
    });
  }

  private cached(key: string, make: () => Config): Config {
    if (!this.configs.has(key)) this.configs.set(key, make());
    return this.configs.get(key)!;
  }
}
