import type ts from 'typescript';
import { isError, type Problem, problemAt } from '../problems.js';
import { contentTokensOf, isPlatformSymbol, isTemporal, platformKindOf, unlessUnmappable } from './built-ins.js';
import { creatorOf, hasInitialValue } from './constructors.js';
import { bringsItsOwnType, classesNamedBy, creatorsNaming, decoratorsOf, isBoundElsewhere } from './decorators.js';
import { descriptionOf } from './doc-comments.js';
import { nameOf, parametersOf, typeArgumentsOf } from './naming.js';
import { dataMembersOf, isOptional, isPrivate, memberToken } from './objects.js';
import { type Place, placeOf } from './place.js';
import { call, constant, Definition, fields, list, partsOf, reachedFrom, type Token, withProblems } from './tokens.js';
import type { Walker } from './walker.js';
import { type Written, writtenArguments } from './written.js';

const names = (members: Iterable<string>): Token => list(...[...members].map(constant));

/** Gives the token of each class, and works out what the mapper is to be told about it. */
export class Classes {
  /** Whether a described member has `@JsonProperty`. */
  haveJsonProperty = false;
  private readonly declarations = new Map<ts.Symbol, Definition>();
  /** The definitions known to lead to no error. */
  private readonly sound = new Set<Definition>();

  constructor(private readonly walker: Walker) {}

  /** Whether a type's values are instances. A package may declare a class as an interface and a constructor. */
  isClass(type: ts.Type): boolean {
    const { project } = this.walker;
    const { SymbolFlags, TypeFlags } = project.ts;
    const symbol = type.flags & TypeFlags.Object ? type.getSymbol() : undefined;
    if (!symbol || type.getConstructSignatures().length > 0) return false;
    if (platformKindOf(project, type)) return isTemporal(project, symbol);
    if (symbol.flags & SymbolFlags.Class) return true;
    const isPair = symbol.flags & SymbolFlags.Interface && symbol.flags & SymbolFlags.Variable;
    const signatures = isPair ? project.checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
    return signatures.some((signature) => signature.getReturnType().getSymbol() === symbol);
  }

  /** The class itself, if the output can import it. */
  valueOf(symbol: ts.Symbol, place: Place): Token {
    const { walker } = this;
    const { project, exports } = walker;
    const path = exports.pathOf(symbol, 'value');
    if (!path) return this.walker.unmappable(nameOf(walker, symbol), place, 'export');
    if (isTemporal(project, symbol) || exports.isJacquards(symbol)) return { kind: 'value', path };
    if (!this.declarations.has(symbol))
      this.declarations.set(symbol, new Definition(nameOf(walker, symbol), [], () => this.describe(symbol)));
    return { kind: 'value', path, declaration: this.declarations.get(symbol) };
  }

  /** The token for an instance of a class, or `undefined` for any other type. */
  tokenOf(type: ts.Type, written: Written, place: Place): Token | undefined {
    if (!this.isClass(type)) return undefined;
    const { walker } = this;
    const value = this.valueOf(type.symbol, place);
    // The type arguments that the mapper takes for a subclass of a container are those of the container.
    const content = contentTokensOf(walker, type, undefined, place);
    const writtenArgs = writtenArguments(walker.project, written, type.symbol.name);
    const args =
      content.length > 0
        ? content
        : typeArgumentsOf(walker, type).map((arg, index) => walker.tokenOf(arg, writtenArgs[index], place));
    return args.length > 0 ? unlessUnmappable([value, ...args], call('generic', value, ...args)) : value;
  }

  /** The argument of `declareClass`. */
  private describe(symbol: ts.Symbol): Token {
    const { walker } = this;
    const { project } = walker;
    const { checker } = project;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const parameters = parametersOf(walker, symbol).map((it, index): [ts.Type, Token] => [
      it,
      call('param', constant(index)),
    ]);
    const place = placeOf(symbol.declarations![0], nameOf(walker, symbol), new Map(parameters));
    const all = dataMembersOf(project, type).filter((member) => !isPlatformSymbol(project, member));
    const creator = creatorOf(project, symbol, all, place);
    const members: [string, Token][] = [];
    const hidden: string[] = [];
    const problems: Problem[] = [...creator.problems];

    for (const member of all) {
      const declaration = member.valueDeclaration;
      const isHidden = isPrivate(project, member);
      const decorators = [
        ...decoratorsOf(project, member),
        ...(isHidden ? creatorsNaming(project, symbol, member.name) : []),
      ];
      this.haveJsonProperty ||= decorators.some(({ name }) => name === 'JsonProperty');
      if (isHidden && !member.name.startsWith('#')) hidden.push(member.name);
      if ((isHidden && decorators.length === 0) || isBoundElsewhere(decorators)) continue;

      const token = memberToken(walker, member, { ...place, computed: {} });
      if (bringsItsOwnType(decorators) && partsOf(token).some((part) => part.problems)) continue;
      const isForeign = !!declaration && !project.isOwn(declaration.getSourceFile());
      const error = decorators.length > 0 || isForeign ? this.errorIn(token) : undefined;
      if (!error) {
        const mayBeLeftOut =
          isOptional(project, member) ||
          (creator.isOptional.get(member.name) ?? hasInitialValue(project, member, type));
        members.push([member.name, mayBeLeftOut ? call('optional', token) : token]);
      } else if (decorators.length === 0) {
        // The user cannot change a package's class, and may have handlers for it. A decorated member has its own.
        hidden.push(member.name);
        problems.push({
          ...error,
          severity: 'warning',
          message: `${error.message} ${place.subject}.${member.name} is hidden.`,
        });
      }
    }

    const description = descriptionOf(project, symbol);
    const body = fields([
      ['description', description === undefined ? undefined : constant(description)],
      ['members', fields(members)],
      ['hidden', hidden.length > 0 ? names(hidden) : undefined],
      ['creator', creator.exists ? names(creator.isOptional.keys()) : undefined],
    ]);
    const related = classesNamedBy(project, symbol, all).flatMap((other) => {
      const value = this.valueOf(other, place);
      if (value.kind !== 'unmappable') return [value];
      const message = `The class ${nameOf(walker, other)} is not described, since it cannot be imported. Export it.`;
      problems.push(problemAt(other.declarations![0], 'warning', message));
      return [];
    });
    return withProblems({ ...body, alsoReaches: related }, problems);
  }

  /** The first error that a token leads to, other than within a class. */
  private errorIn(token: Token): Problem | undefined {
    const met: Definition[] = [];
    const reached = reachedFrom([token], (part) => {
      if (part.kind !== 'reference' || this.sound.has(part.definition)) return undefined;
      met.push(part.definition);
      return part.definition;
    });
    const error = reached.find(({ kind }) => kind === 'unmappable')?.problems?.find(isError);
    if (!error) met.forEach((definition) => this.sound.add(definition));
    return error;
  }
}
