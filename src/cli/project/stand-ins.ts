import type ts from 'typescript';
import { outputPathOf, TYPES_ARE_GIVEN } from '../output-files.js';
import type { Config } from './config.js';
import { Exports } from './exports.js';
import { type Overlay, Project } from './project.js';
import { specifierOf } from './specifiers.js';

/** What the compiler sees in place of a source's output, which may be missing or stale. */
function standInFor(source: string, instances: readonly string[] = []): Overlay {
  const specifier = JSON.stringify(specifierOf(source, source, 'js'));
  const members = instances.map((name) => `${JSON.stringify(name)}: import(${specifier}).${name};`);
  const text = [`interface Defaults { ${members.join(' ')} }`, `export * from ${specifier};`, TYPES_ARE_GIVEN];
  return { file: outputPathOf(source), text: text.join('\n') };
}

/** The names of a source's generic types that can be used without type arguments. */
function genericsWithDefaults(project: Project, source: string): string[] {
  const { ts } = project;
  const file = project.fileNamed(source);
  const hasDefaults = (node: ts.Declaration): boolean =>
    (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node)) && !!node.typeParameters?.[0].default;
  return new Exports(project, file)
    .of(file)
    .flatMap(({ symbol, names }) => (symbol.declarations?.some(hasDefaults) ? [names.join('.')] : []));
}

/**
 * The project with a stand-in for each output. The checker fills in the defaults of a generic type only where some
 * file uses it without arguments, so the stand-ins do that too.
 */
export function openProject(config: Config, sources: readonly string[]): Project {
  const project = new Project(
    config,
    sources,
    sources.map((source) => standInFor(source)),
  );
  const generics = sources.map((source) => genericsWithDefaults(project, source));
  if (generics.flat().length === 0) return project;
  return project.with(sources.map((source, index) => standInFor(source, generics[index])));
}

/** An exported generic type with its defaults filled in, if it has one for each parameter. */
export function defaultInstanceOf(
  project: Project,
  source: ts.SourceFile,
  names: readonly string[],
): ts.Type | undefined {
  const { checker } = project;
  const [defaults] = project.fileNamed(outputPathOf(source.fileName)).statements;
  const member = checker.getTypeAtLocation(defaults).getProperty(names.join('.'));
  return member && checker.getTypeOfSymbol(member);
}
