import type ts from 'typescript';
import { platformBaseOf, platformKindOf } from './built-ins.js';
import { isFunction } from './objects.js';
import { type Place, placeOf } from './place.js';
import type { Token } from './tokens.js';
import { alternativesOf } from './unions.js';
import type { Walker } from './walker.js';
import { namedBy, type Written } from './written.js';

/** A type by its name: a declaration, and the arguments of a generic one. */
export interface Naming {
  readonly symbol: ts.Symbol;
  readonly args: readonly ts.Type[];
}

/** The type parameters of an interface, an alias or a class. */
export function parametersOf(walker: Walker, symbol: ts.Symbol): readonly ts.TypeParameter[] {
  const { ts, checker } = walker.project;
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (alias) return alias.typeParameters?.map((node) => checker.getTypeAtLocation(node)) ?? [];
  return (checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType).localTypeParameters ?? [];
}

export function declarationOf(walker: Walker, symbol: ts.Symbol): ts.Declaration {
  const { ts } = walker.project;
  const declarations = symbol.declarations!;
  return declarations.find((it) => ts.isTypeAliasDeclaration(it) || ts.isInterfaceDeclaration(it)) ?? declarations[0];
}

/** The name of a declaration, also of one that is exported as `default`. */
export function nameOf(walker: Walker, symbol: ts.Symbol): string {
  return (declarationOf(walker, symbol) as ts.NamedDeclaration).name?.getText() ?? 'Default';
}

/** The place within a declaration, where its type parameters are the arguments of a function. */
export function placeIn(walker: Walker, symbol: ts.Symbol): Place {
  const parameters = parametersOf(walker, symbol).map((type, index): [ts.Type, Token] => [
    type,
    { kind: 'parameter', index },
  ]);
  return placeOf(declarationOf(walker, symbol), nameOf(walker, symbol), new Map(parameters));
}

/** The name under which a type gets a definition, other than that of the declaration being `defined`. */
export function namingOf(walker: Walker, type: ts.Type, written: Written, defined?: ts.Symbol): Naming | undefined {
  const { project, classes } = walker;
  const { ts, checker } = project;
  const { TypeFlags, SymbolFlags } = ts;
  if (isFunction(project, type) || platformKindOf(project, type) === 'opaque' || type.flags & TypeFlags.ESSymbolLike)
    return undefined;

  // The type of a name that the compiler cannot find has an alias that is declared nowhere.
  if (type.aliasSymbol && !type.aliasSymbol.declarations) return undefined;

  const alias = namedBy(project, written);
  const isAlias = alias && alias !== defined && alias.flags & SymbolFlags.TypeAlias;
  if (isAlias && parametersOf(walker, alias).length === 0 && checker.getDeclaredTypeOfSymbol(alias) === type)
    return { symbol: alias, args: [] };

  const { aliasSymbol, aliasTypeArguments = [] } = type;
  const isPlainRecord = aliasSymbol?.name === 'Record' && checker.getPropertiesOfType(type).length === 0;
  const isBrand =
    aliasTypeArguments.length > 0 &&
    type.isIntersection() &&
    type.types.some(({ flags }) => !(flags & TypeFlags.Object));
  if (aliasSymbol && aliasSymbol !== defined && !isPlainRecord && !isBrand)
    return { symbol: aliasSymbol, args: aliasTypeArguments };

  const symbol = type.getSymbol();
  if (type.flags & TypeFlags.EnumLike) {
    const whole = symbol?.flags && symbol.flags & SymbolFlags.Enum ? symbol : undefined;
    return whole && whole !== defined ? { symbol: whole, args: [] } : undefined;
  }
  if (!symbol || symbol === defined || !(symbol.flags & SymbolFlags.Interface) || !(type.flags & TypeFlags.Object))
    return undefined;
  if (classes.isClass(type) || platformKindOf(project, type) || checker.isTupleType(type)) return undefined;
  return { symbol, args: typeArgumentsOf(walker, type).slice(0, parametersOf(walker, symbol).length) };
}

/** False only if a type is sure to be the same whatever the type parameters in scope are. */
export function mayDependOnParameter(walker: Walker, type: ts.Type, outer: readonly ts.Type[] = []): boolean {
  const { TypeFlags, SymbolFlags } = walker.project.ts;
  if (outer.includes(type)) return false;
  const some = (types: readonly ts.Type[]): boolean =>
    types.some((it) => mayDependOnParameter(walker, it, [...outer, type]));
  if (type.aliasSymbol) return some(type.aliasTypeArguments ?? []);
  if (type.isUnionOrIntersection()) return some(type.types);
  if (!(type.flags & TypeFlags.Object)) return !!(type.flags & TypeFlags.Instantiable);
  const isAnonymous = !!type.getSymbol() && !(type.symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class));
  return isAnonymous || some(typeArgumentsOf(walker, type));
}

/** A name such as `PartialUser` for `Partial<User>`. */
export function instanceNameOf(walker: Walker, type: ts.Type, levels: number): string {
  const { project } = walker;
  const symbol = type.aliasSymbol ?? (alternativesOf(type).length === 1 ? type.getSymbol() : undefined);
  if (
    !symbol?.declarations?.length ||
    symbol.name.startsWith('__') ||
    (type.flags & project.ts.TypeFlags.EnumLiteral && !type.isUnion())
  )
    return '';
  const args = type.aliasSymbol ? (type.aliasTypeArguments ?? []) : typeArgumentsOf(walker, type);
  return (
    nameOf(walker, symbol) + (levels > 0 ? args.map((arg) => instanceNameOf(walker, arg, levels - 1)).join('') : '')
  );
}

/** Whether a type is a plain object with at least one member. */
export function hasMembers(walker: Walker, type: ts.Type): boolean {
  const { project, classes } = walker;
  const parts = type.isIntersection() ? type.types : [type];
  const isPlain = (part: ts.Type): boolean =>
    !!(part.flags & project.ts.TypeFlags.Object) &&
    !classes.isClass(part) &&
    !platformBaseOf(walker, part) &&
    !project.checker.isTupleType(part);
  return parts.every(isPlain) && !isFunction(project, type) && type.getProperties().length > 0;
}

/** The type arguments of an instance of a generic class or interface. */
export function typeArgumentsOf({ project: { ts, checker } }: Walker, type: ts.Type): readonly ts.Type[] {
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  if (!isReference) return [];
  const { typeParameters = [] } = (type as ts.TypeReference).target;
  return checker.getTypeArguments(type as ts.TypeReference).slice(0, typeParameters.length);
}
