import type ts from 'typescript';
import { type Problem, problemAt } from '../problems.js';
import type { Project } from '../project/project.js';
import { decoratorsOf, decoratorsOn } from './decorators.js';
import { isPrivate } from './objects.js';
import type { Place } from './place.js';
import { mayBeAbsent } from './unions.js';

/** The members that a constructor's parameters fill. */
export interface Creator {
  /** False if the constructor has no parameters, or one that the input cannot fill. */
  readonly exists: boolean;
  /** For each of them, in the order of the parameters, whether its argument can be left out. */
  readonly isOptional: ReadonlyMap<string, boolean>;
  readonly problems: readonly Problem[];
}

interface Match {
  readonly isOptional: Map<string, boolean>;
  readonly takesArguments: boolean;
  /** The required parameters whose members are hidden. */
  readonly hidden: ts.ParameterDeclaration[];
  /** The first required parameter that fills no member. */
  readonly unmatched?: ts.ParameterDeclaration;
}

const NO_CREATOR: Creator = { exists: false, isOptional: new Map(), problems: [] };

/** The members that a constructor always assigns, each with the expression that it gets. */
function assignmentsIn({ ts }: Project, constructor: ts.Node | undefined): [string, ts.Expression][] {
  const statements = (constructor && ts.isConstructorDeclaration(constructor) && constructor.body?.statements) || [];
  return statements.flatMap((statement): [string, ts.Expression][] => {
    if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression)) return [];
    const { left, operatorToken, right } = statement.expression;
    const isMember = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
    return isMember && operatorToken.kind === ts.SyntaxKind.EqualsToken ? [[left.name.text, right]] : [];
  });
}

/** Whether an instance has a value for a member that the input leaves out. */
export function hasInitialValue(project: Project, member: ts.Symbol, owner: ts.Type): boolean {
  const { ts } = project;
  if (member.flags & ts.SymbolFlags.Accessor && !member.declarations!.some(ts.isPropertyDeclaration)) {
    const field = owner.getProperties().find(({ name }) => name === `_${member.name}` || name === `#${member.name}`);
    return !(member.flags & ts.SymbolFlags.SetAccessor) || !field || hasInitialValue(project, field, owner);
  }
  return (member.declarations ?? []).some((declaration) => {
    if (ts.isParameter(declaration)) return true;
    if (!ts.isPropertyDeclaration(declaration)) return false;
    const assigned = declaration.parent.members.flatMap((it) => assignmentsIn(project, it));
    return !!declaration.initializer || assigned.some(([name]) => name === member.name);
  });
}

/** Whether decorators already say how instances are made, or that none are. */
function needsNoCreator(project: Project, symbol: ts.Symbol): boolean {
  const { ts } = project;
  const declaration = symbol.declarations?.find(ts.isClassLike);
  if (!declaration) return false;
  const decorators = [
    ...decoratorsOf(project, symbol),
    ...declaration.members.flatMap((it) => decoratorsOn(project, it)),
  ];
  return (
    !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract) ||
    decorators.some(({ name }) => name === 'JsonCreator' || name === 'JsonDeserialize')
  );
}

/** The member that a parameter fills: that of its name or the one it is assigned to, or the accessor over that field. */
function memberFor(
  project: Project,
  parameter: ts.ParameterDeclaration,
  members: readonly ts.Symbol[],
): ts.Symbol | undefined {
  const { ts } = project;
  const own = parameter.name.getText();
  const assigned = assignmentsIn(project, parameter.parent).find(
    ([, value]) => ts.isIdentifier(value) && value.text === own,
  );
  const names = assigned ? [own, assigned[0]] : [own];
  const isOver = (it: ts.Symbol, name: string): boolean =>
    !!(it.flags & ts.SymbolFlags.Accessor) && name.replace(/^[_#]/, '') === it.name;
  // The mapper cannot tie an argument to a `#private` field that has no decorator.
  const isNamed = (it: ts.Symbol, name: string): boolean =>
    it.name === name && (!name.startsWith('#') || decoratorsOf(project, it).length > 0);
  return names.flatMap(
    (name) => members.find((it) => isOver(it, name)) ?? members.find((it) => isNamed(it, name)) ?? [],
  )[0];
}

/** The members that a signature's parameters fill, as far as they do, and the parameters that would go without. */
function match(project: Project, signature: ts.Signature, members: readonly ts.Symbol[]): Match {
  const { ts, checker } = project;
  const found: Match = { isOptional: new Map(), hidden: [], takesArguments: signature.parameters.length > 0 };
  let hasGap = false;
  for (const parameter of signature.parameters) {
    const declaration = parameter.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) break;
    const type = checker.getTypeOfSymbol(parameter);
    const canBeLeftOut =
      checker.isOptionalParameter(declaration) || !!declaration.initializer || mayBeAbsent(project, type);
    const member: ts.Symbol | undefined = hasGap ? undefined : memberFor(project, declaration, members);
    const memberType: ts.Type | undefined = member && checker.getNonNullableType(checker.getTypeOfSymbol(member));
    hasGap = !memberType || !checker.isTypeAssignableTo(memberType, type) || found.isOptional.has(member!.name);
    if (hasGap && !canBeLeftOut) return { ...found, unmatched: declaration };
    if (hasGap) continue;
    found.isOptional.set(member!.name, canBeLeftOut);
    if (!canBeLeftOut && isPrivate(project, member!) && decoratorsOf(project, member!).length === 0)
      found.hidden.push(declaration);
  }
  return found;
}

/** The creator that a class's constructor makes. Of several overloads, it is the one that fills the most members. */
export function creatorOf(project: Project, symbol: ts.Symbol, members: readonly ts.Symbol[], place: Place): Creator {
  const signatures = project.checker.getTypeOfSymbol(symbol).getConstructSignatures();
  const [best] = signatures
    .map((signature) => match(project, signature, members))
    .sort(
      (one, other) =>
        Number(!!one.unmatched) - Number(!!other.unmatched) || other.isOptional.size - one.isOptional.size,
    );
  if (!best) return NO_CREATOR;
  const warning = (parameter: ts.ParameterDeclaration, what: string): Problem[] => {
    const isDecorated = parameter.parent.parameters.some((it) => decoratorsOn(project, it).length > 0);
    if (isDecorated || needsNoCreator(project, symbol) || !project.isOwn(parameter.getSourceFile())) return [];
    return [problemAt(parameter, 'warning', `The parameter ${parameter.name.getText()} ${what}`)];
  };
  if (best.unmatched) {
    const remedy = 'To read the class, give it a @JsonCreator or a deserializer.';
    return {
      ...NO_CREATOR,
      problems: warning(best.unmatched, `matches no member of ${place.subject} in name and type. ${remedy}`),
    };
  }
  const hidden = `fills a private member of ${place.subject}, so it is undefined when reading. To have it read, list it in a @JsonCreator.`;
  return {
    exists: best.takesArguments,
    isOptional: best.isOptional,
    problems: best.hidden.flatMap((it) => warning(it, hidden)),
  };
}
