import type ts from 'typescript';
import { platformBaseOf, platformKindOf } from './built-ins.js';
import { documented } from './doc-comments.js';
import { isFunction } from './objects.js';
import { type Place, placeOf } from './place.js';
import {
  BIGINT,
  BOOLEAN,
  call,
  Definition,
  list,
  NUMBER,
  partsOf,
  reference,
  STRING,
  type Token,
  UNKNOWN,
} from './tokens.js';
import { alternativesOf, mayBeAbsent } from './unions.js';
import type { Walker } from './walker.js';
import { namedBy, type Written, writtenArguments, writtenTypeOf } from './written.js';

/** A type by its name: a declaration, and the arguments of a generic one. */
interface Naming {
  readonly symbol: ts.Symbol;
  readonly args: readonly ts.Type[];
}

/** Gives each interface, alias and enum one definition, so that it is written once and can refer to itself. */
export class NamedTypes {
  /** The tokens for any object and any array. */
  readonly containers = [call('record', UNKNOWN), list(UNKNOWN)];
  /** The type `{}`, to which the compiler assigns everything but null. */
  readonly anyValue = new Definition('NotNull', [], () =>
    call('union', STRING, NUMBER, BIGINT, BOOLEAN, ...this.containers),
  );
  private readonly declared = new Map<ts.Symbol, Definition>();
  /** `undefined` for a generic type that cannot be a function of tokens. */
  private readonly generics = new Map<ts.Symbol, Definition | undefined>();
  private readonly instances = new Map<ts.Type, Definition>();

  constructor(private readonly walker: Walker) {}

  /** The type parameters of an interface, an alias or a class. */
  parametersOf(symbol: ts.Symbol): readonly ts.TypeParameter[] {
    const { ts, checker } = this.walker.project;
    const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
    if (alias) return alias.typeParameters?.map((node) => checker.getTypeAtLocation(node)) ?? [];
    return (checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType).localTypeParameters ?? [];
  }

  /** The definition of a declaration. A generic one that computes with its parameters has none. */
  definitionOf(symbol: ts.Symbol): Definition | undefined {
    if (this.parametersOf(symbol).length > 0) return this.genericOf(symbol);
    if (!this.declared.has(symbol)) this.declared.set(symbol, this.define(symbol));
    return this.declared.get(symbol);
  }

  /** The place within a declaration, where its type parameters are the arguments of a function. */
  placeIn(symbol: ts.Symbol): Place {
    const parameters = this.parametersOf(symbol).map((type, index): [ts.Type, Token] => [
      type,
      { kind: 'parameter', index },
    ]);
    return placeOf(this.declarationOf(symbol), this.nameOf(symbol), new Map(parameters));
  }

  /** The name of a declaration, also of one that is exported as `default`. */
  nameOf(symbol: ts.Symbol): string {
    return (this.declarationOf(symbol) as ts.NamedDeclaration).name?.getText() ?? 'Default';
  }

  /** A reference to the definition of a type, or `undefined` if the type is to be written in place. */
  referenceTo(type: ts.Type, written: Written, place: Place): Token | undefined {
    const naming = this.namingOf(type, written);
    if (naming?.args.length === 0) return reference(this.definitionOf(naming.symbol)!);
    const applied = naming && this.applied(naming, written, place);
    if (applied) return applied;

    const isRecursive = place.enclosing.includes(type);
    if (place.parameters.size > 0 && this.mayDependOnParameter(type))
      return isRecursive ? this.walker.unmappable(type, place, 'parameter') : undefined;
    if (place.owner && place.enclosing[0] === type) return reference(place.owner);
    return isRecursive || this.hasMembers(type) ? reference(this.instanceOf(type, written, place)) : undefined;
  }

  /** The definitions of types that have no declaration of their own, such as `Partial<User>`. */
  unnamed(): Set<Definition> {
    return new Set([...this.instances.values()].filter(({ isFunction }) => !isFunction));
  }

  /** The function for a generic type that computes with its parameters, which gives its instance for their defaults. */
  withDefaults(symbol: ts.Symbol, instance: ts.Type): Definition {
    const definition = this.instanceOf(instance, undefined, this.placeIn(symbol));
    definition.isFunction = true;
    return definition;
  }

  private hasMembers(type: ts.Type): boolean {
    const { project, classes } = this.walker;
    const parts = type.isIntersection() ? type.types : [type];
    const isPlain = (part: ts.Type): boolean =>
      !!(part.flags & project.ts.TypeFlags.Object) &&
      !classes.isClass(part) &&
      !platformBaseOf(this.walker, part) &&
      !project.checker.isTupleType(part);
    return parts.every(isPlain) && !isFunction(project, type) && type.getProperties().length > 0;
  }

  /** Such a type is described once, since a deep mapped type may reach it by very many ways. */
  private instanceOf(type: ts.Type, written: Written, { at, subject, depth }: Place): Definition {
    if (!this.instances.has(type)) {
      const place = { ...placeOf(at, subject), depth: depth + 1 };
      const words = subject.split(/[^\p{L}\p{N}]+/u).slice(-2);
      const name =
        this.instanceNameOf(type, 2) || words.map((word) => word.replace(/^./, (it) => it.toUpperCase())).join('');
      this.instances.set(type, new Definition(name, [], () => this.walker.structureOf(type, written, place)));
    }
    return this.instances.get(type)!;
  }

  private declarationOf(symbol: ts.Symbol): ts.Declaration {
    const { ts } = this.walker.project;
    const declarations = symbol.declarations!;
    return declarations.find((it) => ts.isTypeAliasDeclaration(it) || ts.isInterfaceDeclaration(it)) ?? declarations[0];
  }

  private define(symbol: ts.Symbol): Definition {
    const { walker } = this;
    const parameters = this.parametersOf(symbol).map((type) => type.symbol.name);
    const definition: Definition = new Definition(this.nameOf(symbol), parameters, () => {
      const type = walker.project.checker.getDeclaredTypeOfSymbol(symbol);
      const written = writtenTypeOf(this.declarationOf(symbol));
      const place = { ...this.placeIn(symbol), owner: parameters.length === 0 ? definition : undefined };
      const naming = this.namingOf(type, written, symbol);
      const named =
        naming &&
        (naming.args.length > 0 ? this.applied(naming, written, place) : reference(this.definitionOf(naming.symbol)!));
      return documented(walker, named ?? walker.structureOf(type, written, place), type, symbol, place);
    });
    return definition;
  }

  private genericOf(symbol: ts.Symbol): Definition | undefined {
    if (this.generics.has(symbol)) return this.generics.get(symbol);
    const known = this.generics.size;
    const definition = this.define(symbol);
    this.generics.set(symbol, definition);
    if (!partsOf(definition.body).some((part) => part.kind === 'unmappable' && part.cause === 'parameter'))
      return definition;
    // The generic types that were met on the way may have counted on this one.
    for (const [later, its] of [...this.generics].slice(known)) if (its) this.generics.delete(later);
    this.generics.set(symbol, undefined);
    return undefined;
  }

  /** A call of the function for a generic type, if that gives what the checker would. */
  private applied({ symbol, args }: Naming, written: Written, place: Place): Token | undefined {
    const { project } = this.walker;
    // These arguments make a member optional or a method, which the function was written without knowing.
    if (args.some((arg) => mayBeAbsent(project, arg) || isFunction(project, arg))) return undefined;
    const definition = project.isPlatform(this.declarationOf(symbol).getSourceFile())
      ? undefined
      : this.genericOf(symbol);
    if (!definition) return undefined;
    const parts = definition.isDescribed ? partsOf(definition.body) : undefined;
    const isUsed = (index: number): boolean =>
      parts?.some((it) => it.kind === 'parameter' && it.index === index) ?? true;
    const writtenArgs = writtenArguments(project, written, symbol.name);
    const tokens = args.map((arg, index) =>
      isUsed(index) ? this.walker.tokenOf(arg, writtenArgs[index], place) : UNKNOWN,
    );
    return tokens.some(({ kind }) => kind === 'unmappable') ? undefined : reference(definition, tokens);
  }

  /** The name under which a type gets a definition, other than that of the declaration being `defined`. */
  private namingOf(type: ts.Type, written: Written, defined?: ts.Symbol): Naming | undefined {
    const { project, classes } = this.walker;
    const { ts, checker } = project;
    const { TypeFlags, SymbolFlags } = ts;
    if (isFunction(project, type) || platformKindOf(project, type) === 'opaque' || type.flags & TypeFlags.ESSymbolLike)
      return undefined;

    const alias = namedBy(project, written);
    const isAlias = alias && alias !== defined && alias.flags & SymbolFlags.TypeAlias;
    if (isAlias && this.parametersOf(alias).length === 0 && checker.getDeclaredTypeOfSymbol(alias) === type)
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
    return { symbol, args: typeArgumentsOf(this.walker, type).slice(0, this.parametersOf(symbol).length) };
  }

  private mayDependOnParameter(type: ts.Type, outer: readonly ts.Type[] = []): boolean {
    const { TypeFlags, SymbolFlags } = this.walker.project.ts;
    if (outer.includes(type)) return false;
    const some = (types: readonly ts.Type[]): boolean =>
      types.some((it) => this.mayDependOnParameter(it, [...outer, type]));
    if (type.aliasSymbol) return some(type.aliasTypeArguments ?? []);
    if (type.isUnionOrIntersection()) return some(type.types);
    if (!(type.flags & TypeFlags.Object)) return !!(type.flags & TypeFlags.Instantiable);
    const isAnonymous = !!type.getSymbol() && !(type.symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class));
    return isAnonymous || some(typeArgumentsOf(this.walker, type));
  }

  /** A name such as `PartialUser` for `Partial<User>`. */
  private instanceNameOf(type: ts.Type, levels: number): string {
    const { project } = this.walker;
    const symbol = type.aliasSymbol ?? (alternativesOf(type).length === 1 ? type.getSymbol() : undefined);
    if (!symbol || symbol.name.startsWith('__') || (type.flags & project.ts.TypeFlags.EnumLiteral && !type.isUnion()))
      return '';
    const args = type.aliasSymbol ? (type.aliasTypeArguments ?? []) : typeArgumentsOf(this.walker, type);
    return this.nameOf(symbol) + (levels > 0 ? args.map((arg) => this.instanceNameOf(arg, levels - 1)).join('') : '');
  }
}

/** The type arguments of an instance of a generic class or interface. */
export function typeArgumentsOf({ project: { ts, checker } }: Walker, type: ts.Type): readonly ts.Type[] {
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  if (!isReference) return [];
  const { typeParameters = [] } = (type as ts.TypeReference).target;
  return checker.getTypeArguments(type as ts.TypeReference).slice(0, typeParameters.length);
}
