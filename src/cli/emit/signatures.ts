import type ts from 'typescript';
import type { Parameter } from '../describe/module.js';
import { type Exports, targetOf } from '../project/exports.js';
import type { Project } from '../project/project.js';
import type { Scope } from './scope.js';

/** The type parameters of an exported type, restated for the output. */
export interface Signature {
  /** Each as it is declared: `T extends Base = Default`. */
  readonly declared: readonly string[];
  /** The constraint of each, where it has one that stands by itself. */
  readonly constraints: readonly (string | undefined)[];
  /** The default of each, where it has one that stands by itself. */
  readonly defaults: readonly (string | undefined)[];
  /** Whether a constraint names a type that cannot be imported, and so is missing from `declared`. */
  readonly lacksConstraint: boolean;
  /** Whether a constraint is missing from `constraints`. */
  readonly isPartial: boolean;
}

/** Restates types of the source in the output, where each name in them has to be imported. */
export class Signatures {
  constructor(
    private readonly project: Project,
    private readonly locator: Exports,
    private readonly scope: Scope,
  ) {}

  /** `names` are what the output calls the parameters. */
  of(parameters: readonly Parameter[], names: readonly string[]): Signature {
    const renamed = new Map(parameters.map(({ declaration }, index) => [declaration.name.text, names[index]]));
    const restated = (part: 'constraint' | 'default', known: Map<string, string>): (string | undefined)[] =>
      parameters.map(({ declaration }) => declaration[part] && this.restate(declaration[part], known, renamed));
    const lacks = (constraints: (string | undefined)[]): boolean =>
      parameters.some(({ declaration }, index) => declaration.constraint && !constraints[index]);
    const [bounds, fallbacks] = [restated('constraint', renamed), restated('default', renamed)];
    const constraints = restated('constraint', new Map());
    return {
      declared: parameters.map(({ declaration }, index) => {
        const bound = bounds[index] ? ` extends ${bounds[index]}` : '';
        return names[index] + bound + (declaration.default ? ` = ${fallbacks[index] ?? 'any'}` : '');
      }),
      constraints,
      defaults: restated('default', new Map()),
      lacksConstraint: lacks(bounds),
      isPartial: lacks(constraints),
    };
  }

  /** The type on one line, or `undefined` if it names what cannot be imported or a parameter that is not `known`. */
  private restate(type: ts.TypeNode, known: Map<string, string>, all: Map<string, string>): string | undefined {
    const { ts, checker } = this.project;
    const names = new Map<ts.Node, () => string>();
    const isComplete = (node: ts.Node): boolean => {
      if (ts.isTypeQueryNode(node) || ts.isImportTypeNode(node) || ts.isComputedPropertyName(node)) return false;
      if (ts.isTypeReferenceNode(node)) {
        const symbol = targetOf(this.project, checker.getSymbolAtLocation(node.typeName)!);
        const isParameter = symbol.flags & ts.SymbolFlags.TypeParameter;
        const path = isParameter ? undefined : this.locator.pathOf(symbol, 'type');
        if (isParameter ? all.has(symbol.name) && !known.has(symbol.name) : !path) return false;
        names.set(node, () =>
          path
            ? this.scope.type(path, path.specifier === this.locator.sourceSpecifier ? 'source' : undefined)
            : (known.get(symbol.name) ?? symbol.name),
        );
      }
      return !node.forEachChild((child) => !isComplete(child));
    };
    if (!isComplete(type)) return undefined;

    const rename = (node: ts.Node): ts.Node => {
      const visited = ts.visitEachChild(node, rename, undefined);
      const name = names.get(node)?.();
      return name ? ts.factory.createTypeReferenceNode(name, (visited as ts.TypeReferenceNode).typeArguments) : visited;
    };
    const printer = ts.createPrinter({ removeComments: true });
    return printer.printNode(ts.EmitHint.Unspecified, rename(type), type.getSourceFile()).replace(/\r?\n\s*/g, ' ');
  }
}
