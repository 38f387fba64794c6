import type ts from 'typescript';
import { documented } from './doc-comments.js';
import {
  declarationOf,
  hasMembers,
  instanceNameOf,
  mayDependOnParameter,
  nameOf,
  type Naming,
  namingOf,
  parametersOf,
  placeIn,
} from './naming.js';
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
import { mayBeAbsent } from './unions.js';
import type { Walker } from './walker.js';
import { type Written, writtenArguments, writtenTypeOf } from './written.js';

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

  /** The definition of a declaration. A generic one that computes with its parameters has none. */
  definitionOf(symbol: ts.Symbol): Definition | undefined {
    if (parametersOf(this.walker, symbol).length > 0) return this.genericOf(symbol);
    if (!this.declared.has(symbol)) this.declared.set(symbol, this.define(symbol));
    return this.declared.get(symbol);
  }

  /** A reference to the definition of a type, or `undefined` if the type is to be written in place. */
  referenceTo(type: ts.Type, written: Written, place: Place): Token | undefined {
    const naming = namingOf(this.walker, type, written);
    if (naming?.args.length === 0) return reference(this.definitionOf(naming.symbol)!);
    const applied = naming && this.applied(naming, written, place);
    if (applied) return applied;

    const isRecursive = place.enclosing.includes(type);
    if (place.parameters.size > 0 && mayDependOnParameter(this.walker, type))
      return isRecursive ? this.walker.unmappable(type, place, 'parameter') : undefined;
    if (place.owner && place.enclosing[0] === type) return reference(place.owner);
    return isRecursive || hasMembers(this.walker, type) ? reference(this.instanceOf(type, written, place)) : undefined;
  }

  /** The definitions of types that have no declaration of their own, such as `Partial<User>`. */
  unnamed(): Set<Definition> {
    return new Set([...this.instances.values()].filter(({ isFunction }) => !isFunction));
  }

  /** The function for a generic type that computes with its parameters, which gives its instance for their defaults. */
  withDefaults(symbol: ts.Symbol, instance: ts.Type): Definition {
    const definition = this.instanceOf(instance, undefined, placeIn(this.walker, symbol));
    definition.isFunction = true;
    return definition;
  }

  /** Such a type is described once, since a deep mapped type may reach it by very many ways. */
  private instanceOf(type: ts.Type, written: Written, { at, subject, depth }: Place): Definition {
    if (!this.instances.has(type)) {
      const place = { ...placeOf(at, subject), depth: depth + 1 };
      const words = subject.split(/[^\p{L}\p{N}]+/u).slice(-2);
      const name =
        instanceNameOf(this.walker, type, 2) ||
        words.map((word) => word.replace(/^./, (it) => it.toUpperCase())).join('');
      this.instances.set(type, new Definition(name, [], () => this.walker.structureOf(type, written, place)));
    }
    return this.instances.get(type)!;
  }

  private define(symbol: ts.Symbol): Definition {
    const { walker } = this;
    const parameters = parametersOf(this.walker, symbol).map((type) => type.symbol.name);
    const definition: Definition = new Definition(nameOf(this.walker, symbol), parameters, () => {
      const type = walker.project.checker.getDeclaredTypeOfSymbol(symbol);
      const written = writtenTypeOf(declarationOf(this.walker, symbol));
      const place = { ...placeIn(this.walker, symbol), owner: parameters.length === 0 ? definition : undefined };
      const naming = namingOf(this.walker, type, written, symbol);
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
    const definition = project.isPlatform(declarationOf(this.walker, symbol).getSourceFile())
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
}
