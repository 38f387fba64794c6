// The checker forgets how a type was written: it sorts a union's alternatives by when it first met them, and replaces
// an alias of `string` by `string`. The syntax gives back their order and names, and with the names their doc tags.
// It is only ever a hint, since a mapped type keeps the declarations of members whose types it has changed.
import type ts from 'typescript';
import { targetOf } from '../project/exports.js';
import type { Project } from '../project/project.js';

/** How a type was written, if that is known. */
export type Written = ts.TypeNode | undefined;

function unwrapped(project: Project, node: Written): Written {
  const { ts } = project;
  if (!node) return undefined;
  const wraps =
    ts.isParenthesizedTypeNode(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isOptionalTypeNode(node) ||
    ts.isRestTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword);
  return wraps ? unwrapped(project, node.type) : node;
}

/** The declaration that is referred to by name. */
export function namedBy(project: Project, written: Written): ts.Symbol | undefined {
  const { ts, checker } = project;
  const node = unwrapped(project, written);
  const name = node && (ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) && node.qualifier);
  const symbol = name && checker.getSymbolAtLocation(name);
  return symbol ? targetOf(project, symbol) : undefined;
}

/** The type arguments, if what is written refers to one of these names. */
export function writtenArguments(project: Project, written: Written, ...names: string[]): readonly Written[] {
  const isNamed = names.includes(namedBy(project, written)?.name ?? '');
  return (isNamed && (unwrapped(project, written) as ts.NodeWithTypeArguments).typeArguments) || [];
}

export function writtenElement(project: Project, written: Written): Written {
  const node = unwrapped(project, written);
  if (node && project.ts.isArrayTypeNode(node)) return node.elementType;
  return writtenArguments(project, node, 'Array', 'ReadonlyArray')[0];
}

export function writtenItems(project: Project, written: Written): readonly Written[] {
  const node = unwrapped(project, written);
  return node && project.ts.isTupleTypeNode(node) ? node.elements : [];
}

/** The alternatives of a union, or else the type itself. */
export function writtenAlternatives(project: Project, written: Written): ts.TypeNode[] {
  const node = unwrapped(project, written);
  if (!node) return [];
  return project.ts.isUnionTypeNode(node) ? node.types.flatMap((it) => writtenAlternatives(project, it)) : [node];
}

/** The type in the declaration of a member or an alias. */
export const writtenTypeOf = (declaration: ts.Declaration | undefined): Written =>
  (declaration as { type?: ts.TypeNode } | undefined)?.type;

/** Orders symbols by where they are declared, and then by name. */
export function bySource(one: ts.Symbol, other: ts.Symbol): number {
  const [first, second] = [one.declarations?.[0], other.declarations?.[0]];
  return (
    compare(first?.getSourceFile().fileName ?? '', second?.getSourceFile().fileName ?? '') ||
    compare(first?.pos ?? 0, second?.pos ?? 0) ||
    compare(one.name, other.name)
  );
}

/** An order that depends on no locale. */
export const compare = <T>(one: T, other: T): number => (one < other ? -1 : one > other ? 1 : 0);
