import { resolve } from 'node:path';
import type ts from 'typescript';
import { Refusal, refusal } from '../problems.js';
import { problemOf, type TypeScript } from './compiler.js';
import type { Config } from './config.js';

/** A file whose text is given, whatever is on disk. */
export interface Overlay {
  readonly file: string;
  readonly text: string;
}

/** A module that a file imports or passes on, and how the file spells it. */
export interface Import {
  readonly specifier: string;
  readonly module: ts.Symbol | undefined;
}

/** Settings that only concern a build or tidiness, and must not decide whether a source can be read. */
const FOR_READING: ts.CompilerOptions = {
  noEmit: true,
  composite: false,
  incremental: false,
  declaration: false,
  isolatedDeclarations: false,
  rootDir: undefined,
  noCheck: false,
  skipLibCheck: false,
  noUnusedLocals: false,
  noUnusedParameters: false,
};

/** The sources of one tsconfig.json, as the compiler sees them. */
export class Project {
  readonly ts: TypeScript;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  private readonly host: ts.CompilerHost;
  private readonly overlays: Map<string, string>;
  private readonly imports = new Map<ts.SourceFile, Import[]>();

  constructor(
    readonly config: Config,
    private readonly sources: readonly string[],
    overlays: readonly Overlay[],
    private readonly parsed = new Map<string, ts.SourceFile | undefined>(),
  ) {
    this.ts = config.ts;
    this.overlays = new Map(overlays.map(({ file, text }) => [file, text]));
    const host = (this.host = this.ts.createCompilerHost(config.options));
    const { readFile, fileExists, getSourceFile } = host;
    host.getSourceFile = (name, ...settings) => {
      if (!parsed.has(name) || this.overlays.has(resolve(name))) parsed.set(name, getSourceFile(name, ...settings));
      return parsed.get(name);
    };
    host.readFile = (name) => this.overlays.get(resolve(name)) ?? readFile(name);
    host.fileExists = (name) => this.overlays.has(resolve(name)) || fileExists(name);
    host.getCurrentDirectory = () => config.folder;
    // Without this option the checker drops `null` and `undefined` from every type.
    this.program = this.programWith({ strictNullChecks: true });
    this.checker = this.program.getTypeChecker();
  }

  /** The same project with these texts in place of its earlier overlays. */
  with(overlays: readonly Overlay[]): Project {
    const earlier = [...this.overlays].map(([file, text]) => ({ file, text }));
    return new Project(this.config, this.sources, [...earlier, ...overlays], this.parsed);
  }

  fileNamed(name: string): ts.SourceFile {
    const file = this.program.getSourceFile(name);
    if (!file) throw refusal('The compiler cannot read this file.', name);
    return file;
  }

  /** Whether a file is the user's, and not a package's or the compiler's. */
  isOwn(file: ts.SourceFile): boolean {
    if (this.sources.includes(resolve(file.fileName))) return true;
    return (
      !this.program.isSourceFileFromExternalLibrary(file) &&
      !file.fileName.includes('/node_modules/') &&
      !this.isPlatform(file)
    );
  }

  /** Whether a file declares the language or a runtime. */
  isPlatform(file: ts.SourceFile): boolean {
    return (
      this.program.isSourceFileDefaultLibrary(file) ||
      /\/node_modules\/(@types\/node|undici-types|bun-types)\//.test(file.fileName)
    );
  }

  ownFiles(): ts.SourceFile[] {
    return this.program
      .getSourceFiles()
      .filter((file) => this.isOwn(file) && !this.overlays.has(resolve(file.fileName)));
  }

  importsOf(file: ts.SourceFile): Import[] {
    if (!this.imports.has(file)) this.imports.set(file, this.findImports(file));
    return this.imports.get(file)!;
  }

  /** These files, and those that they import at any remove and that pass the test. */
  reachedFrom(files: readonly ts.SourceFile[], passes = (file: ts.SourceFile) => this.isOwn(file)): ts.SourceFile[] {
    const reached = new Set(files);
    for (const file of reached) {
      for (const { module } of this.importsOf(file)) {
        const imported = module?.declarations?.find(this.ts.isSourceFile);
        if (imported && passes(imported)) reached.add(imported);
      }
    }
    return [...reached];
  }

  /** Whether the sources lead to this file. */
  isImported(name: string): boolean {
    return this.neededFiles().some(({ fileName }) => resolve(fileName) === name);
  }

  /** Refuses sources that do not compile. Mistakes in files that they do not import are no obstacle. */
  checkSources(): void {
    const { strictNullChecks, strict = !this.ts.version.startsWith('5.') } = this.config.options;
    const program = (strictNullChecks ?? strict) ? this.program : this.programWith({});
    const files = this.neededFiles()
      .filter(({ fileName }) => !this.overlays.has(resolve(fileName)))
      .map(({ fileName }) => program.getSourceFile(fileName));
    let errors: ts.Diagnostic[] = files.flatMap((file) => program.getSyntacticDiagnostics(file));
    if (errors.length === 0) errors = files.flatMap((file) => program.getSemanticDiagnostics(file));
    if (errors.length > 0) throw new Refusal(errors.map((error) => problemOf(this.ts, error)));
  }

  private neededFiles(): ts.SourceFile[] {
    return this.reachedFrom(this.sources.map((source) => this.fileNamed(source)));
  }

  /** Any file of the project may declare global types, so all are loaded. */
  private programWith(options: ts.CompilerOptions): ts.Program {
    const rootNames = [...new Set([...this.config.fileNames, ...this.sources, ...this.overlays.keys()])];
    return this.ts.createProgram(rootNames, { ...this.config.options, ...FOR_READING, ...options }, this.host);
  }

  private findImports(file: ts.SourceFile): Import[] {
    const { ts } = this;
    const found: Import[] = [];
    const specifierIn = (node: ts.Node): ts.Node | undefined => {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
      if (ts.isExternalModuleReference(node)) return node.expression;
      return ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
    };
    const visit = (node: ts.Node): void => {
      const literal = specifierIn(node);
      if (literal && ts.isStringLiteral(literal))
        found.push({ specifier: literal.text, module: this.checker.getSymbolAtLocation(literal) });
      node.forEachChild(visit);
    };
    visit(file);
    return found;
  }
}
