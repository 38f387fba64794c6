import type ts from 'typescript';
import type { Project } from './project.js';
import { type Ending, endingFor, isRelative, specifierOf } from './specifiers.js';

/** How the output gets at a declaration: an export of a module, or a global, and then members of namespaces. */
export interface ExportPath {
  readonly specifier: string | undefined;
  readonly names: readonly string[];
}

/** Something that a module exports, directly or within a namespace. */
export interface Exported {
  readonly symbol: ts.Symbol;
  readonly names: readonly string[];
  /** False for a type, and for a class that is passed on by `export type`. */
  readonly hasValue: boolean;
}

/** The declaration that an import or export stands for. */
export const targetOf = ({ ts, checker }: Project, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : checker.getExportSymbolOfSymbol(symbol);

/** Finds out how a file beside the source can import a declaration. */
export class Exports {
  /** How the output imports the source. */
  readonly sourceSpecifier: string;
  private readonly ending: Ending;
  private readonly byModule = new Map<ts.Symbol, Exported[]>();
  private packages?: Map<ts.Symbol, string>;

  constructor(
    private readonly project: Project,
    private readonly source: ts.SourceFile,
  ) {
    this.ending = endingFor(project, source);
    this.sourceSpecifier = specifierOf(source.fileName, source.fileName, this.ending);
  }

  /** All that a file exports. */
  of(file: ts.SourceFile): Exported[] {
    const module = this.project.checker.getSymbolAtLocation(file);
    return module ? this.ofModule(module) : [];
  }

  /** Where a class or an enum can be imported from, or with `meaning` of 'type' any named type. */
  pathOf(symbol: ts.Symbol, meaning: 'value' | 'type'): ExportPath | undefined {
    const find = (exported: Exported[], specifier: string): ExportPath | undefined => {
      const found = exported.find((it) => it.symbol === symbol && (it.hasValue || meaning === 'type'));
      return found && { specifier, names: found.names };
    };
    const file = symbol.declarations?.[0]?.getSourceFile();
    let path = find(this.of(this.source), this.sourceSpecifier) ?? this.globalPathOf(symbol);
    if (!path && file && this.project.isOwn(file))
      path = find(this.of(file), specifierOf(file.fileName, this.source.fileName, this.ending));
    for (const [module, specifier] of path ? [] : this.importedPackages())
      path ??= find(this.ofModule(module), specifier);
    return path;
  }

  /** Whether a class is one of Jacquard's own, such as `JsonNode`. */
  isJacquards(symbol: ts.Symbol): boolean {
    return [...this.importedPackages()].some(
      ([module, specifier]) =>
        /^jacquard(\/|$)/.test(specifier) && this.ofModule(module).some((it) => it.symbol === symbol),
    );
  }

  private globalPathOf(symbol: ts.Symbol): ExportPath | undefined {
    const { ts, checker } = this.project;
    const names = checker
      .getFullyQualifiedName(symbol)
      .replace(/^global\./, '')
      .split('.');
    const root = checker.resolveName(names[0], undefined, ts.SymbolFlags.All, false);
    const found = names
      .slice(1)
      .reduce((outer, name) => outer && checker.tryGetMemberInModuleExports(name, outer), root);
    return found === symbol ? { specifier: undefined, names } : undefined;
  }

  /** The packages that the source leads to. Those that the user's own files import come first. */
  private importedPackages(): Map<ts.Symbol, string> {
    if (this.packages) return this.packages;
    const { project, source } = this;
    const packages = (this.packages = new Map<ts.Symbol, string>());
    const files = [
      ...project.reachedFrom([source]),
      ...project.reachedFrom([source], (file) => !project.isPlatform(file)),
    ];
    for (const { specifier, module } of files.flatMap((file) => project.importsOf(file))) {
      if (module && !isRelative(specifier) && !packages.has(module)) packages.set(module, specifier);
    }
    return packages;
  }

  private ofModule(module: ts.Symbol): Exported[] {
    if (!this.byModule.has(module)) {
      const assigned = module.exports?.get(this.project.ts.InternalSymbolName.ExportEquals);
      const whole = assigned && targetOf(this.project, assigned);
      const members = this.membersOf(whole ?? module, [], true, [module]);
      this.byModule.set(module, whole ? [{ symbol: whole, names: ['default'], hasValue: true }, ...members] : members);
    }
    return this.byModule.get(module)!;
  }

  private membersOf(namespace: ts.Symbol, path: string[], isLoadable: boolean, outer: ts.Symbol[]): Exported[] {
    const { ts, checker } = this.project;
    const values = checker.getTypeOfSymbol(namespace);
    return checker.getExportsOfModule(namespace).flatMap((member) => {
      if (member.flags & ts.SymbolFlags.ClassMember) return [];
      const symbol = targetOf(this.project, member);
      const names = [...path, member.name];
      const hasValue = isLoadable && !!checker.getPropertyOfType(values, member.name);
      const opens = symbol.flags & ts.SymbolFlags.Module && !outer.includes(symbol);
      return [
        { symbol, names, hasValue },
        ...(opens ? this.membersOf(symbol, names, hasValue, [...outer, symbol]) : []),
      ];
    });
  }
}
