import type ts from 'typescript';
import { type Problem, problemAt } from '../problems.js';
import { type Exported, Exports } from '../project/exports.js';
import type { Project } from '../project/project.js';
import { defaultInstanceOf } from '../project/stand-ins.js';
import { parametersOf, placeIn } from './naming.js';
import { isFunction } from './objects.js';
import { placeOf } from './place.js';
import { type Definition, partsOf, reachedFrom, reference, type Token } from './tokens.js';
import { TypeWalker } from './type-walker.js';

/** A type parameter of an exported type. */
export interface Parameter {
  readonly declaration: ts.TypeParameterDeclaration;
  /** The token of its default, if it has one that can be mapped. */
  readonly fallback: Token | undefined;
}

/** What the output exports under one of the source's names. */
export interface Export {
  /** The name, after those of the namespaces around it. */
  readonly names: readonly string[];
  readonly parameters: readonly Parameter[];
  /** A class, or a reference to a definition. A type that is passed on without a token has none. */
  readonly token: Token | undefined;
}

/** All that goes into one output. */
export interface ModuleDescription {
  readonly source: ts.SourceFile;
  readonly locator: Exports;
  readonly exports: readonly Export[];
  /** The named types that the exports lead to, in the order in which they were met. */
  readonly definitions: readonly Definition[];
  /** The other definitions, which are written where they are used. */
  readonly inlined: ReadonlySet<Definition>;
  readonly classes: readonly Extract<Token, { kind: 'value' }>[];
  readonly hasJsonProperty: boolean;
  readonly problems: readonly Problem[];
}

/** The most tokens that a type may have and still be repeated. */
const SHORT = 12;

const followAll = (token: Token): Definition | undefined =>
  token.kind === 'reference' ? token.definition : token.kind === 'value' ? token.declaration : undefined;

function describeParameters(walker: TypeWalker, symbol: ts.Symbol): Parameter[] {
  const { ts, checker } = walker.project;
  const place = placeIn(walker, symbol);
  return parametersOf(walker, symbol).map((parameter) => {
    const declarations = parameter.symbol.declarations!.filter(ts.isTypeParameterDeclaration);
    const declaration = declarations.find((it) => it.default) ?? declarations[0];
    const written = declaration.default;
    const token = written && walker.tokenOf(checker.getTypeFromTypeNode(written), written, place);
    const isMappable = token && !reachedFrom([token], followAll).some(({ kind }) => kind === 'unmappable');
    return { declaration, fallback: isMappable ? token : undefined };
  });
}

function exportOf(walker: TypeWalker, source: ts.SourceFile, { symbol, names }: Exported, problems: Problem[]): Export {
  const { project, named, classes } = walker;
  const type = project.checker.getDeclaredTypeOfSymbol(symbol);
  const { at } = placeIn(walker, symbol);
  const subject = names.join('.');
  const parameters = describeParameters(walker, symbol);
  if (names[0] === 'types')
    problems.push(problemAt(at, 'error', 'The output exports its module as `types`. Give this export another name.'));
  if (type.getSymbol() === symbol && classes.isClass(type))
    return { names, parameters, token: classes.valueOf(symbol, placeOf(at, subject)) };

  const definition = isFunction(project, type) ? undefined : named.definitionOf(symbol);
  if (definition) return { names, parameters, token: reference(definition) };
  const instance = isFunction(project, type) ? undefined : defaultInstanceOf(project, source, names);
  if (instance) return { names, parameters, token: reference(named.withDefaults(symbol, instance)) };
  const reason = isFunction(project, type)
    ? 'it is a function'
    : 'it is computed from its type parameters. Export an instance of it';
  problems.push(problemAt(at, 'warning', `${subject} gets no token, since ${reason}.`));
  return { names, parameters, token: undefined };
}

/** A type without a name of its own is written in place if it is used once or is short. */
function inlinedAmong(uses: readonly Definition[], unnamed: ReadonlySet<Definition>): Set<Definition> {
  const counts = new Map<Definition, number>();
  for (const definition of uses) counts.set(definition, (counts.get(definition) ?? 0) + 1);
  const isShort = ({ body }: Definition): boolean => {
    const parts = partsOf(body);
    return parts.length <= SHORT && !parts.some((part) => part.kind === 'reference' && unnamed.has(part.definition));
  };
  return new Set([...counts].flatMap(([it, count]) => (unnamed.has(it) && (count === 1 || isShort(it)) ? [it] : [])));
}

/** Describes the types that a source file exports, and all that they lead to. */
export function describeModule(project: Project, source: ts.SourceFile): ModuleDescription {
  const { Class, Interface, TypeAlias, Enum } = project.ts.SymbolFlags;
  const locator = new Exports(project, source);
  const walker = new TypeWalker(project, locator);
  const problems: Problem[] = [];
  const exports = locator
    .of(source)
    .filter(({ symbol }) => symbol.flags & (Class | Interface | TypeAlias | Enum))
    .map((exported) => exportOf(walker, source, exported, problems));
  if (exports.length === 0)
    problems.push({ severity: 'warning', message: 'This file exports no types.', file: source.fileName });

  const roots = exports.flatMap(({ token, parameters }) =>
    token
      ? [
          token,
          ...parameters.flatMap(
            ({ fallback }) => (token.kind === 'reference' && token.definition.parameters.length > 0 && fallback) || [],
          ),
        ]
      : [],
  );
  const reached = reachedFrom(roots, followAll);
  const definitions = reached.flatMap((token) => (token.kind === 'reference' ? [token.definition] : []));
  const inlined = inlinedAmong(definitions, walker.named.unnamed());
  const classes = reached.flatMap((token) =>
    token.kind === 'value' && token.declaration ? [[token.declaration, token] as const] : [],
  );
  return {
    source,
    locator,
    exports,
    definitions: [...new Set(definitions)].filter((it) => !inlined.has(it)),
    inlined,
    classes: [...new Map(classes).values()],
    hasJsonProperty: walker.classes.haveJsonProperty,
    problems: [...problems, ...reached.flatMap((token) => token.problems ?? [])],
  };
}
