import type ts from 'typescript';
import { type Problem, problemAt } from '../problems.js';
import type { Project } from '../project/project.js';
import { decoratorsOf, decoratorsOn } from './decorators.js';
import type { Place } from './place.js';
import { mayBeAbsent } from './unions.js';

/** The members that a constructor's parameters fill. */
export interface Creator {
  /** For each of them, in the order of the parameters, whether its argument can be left out. */
  readonly isOptional: ReadonlyMap<string, boolean>;
  readonly problems: readonly Problem[];
}

const NO_CREATOR: Creator = { isOptional: new Map(), problems: [] };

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

/** The members that a signature's parameters fill, as far as they do, and the first one that needs more. */
function match(
  project: Project,
  signature: ts.Signature,
  members: readonly ts.Symbol[],
): Creator & { unmatched?: ts.ParameterDeclaration } {
  const { ts, checker } = project;
  const isOptional = new Map<string, boolean>();
  const implementation = signature.declaration;
  const assignments = assignmentsIn(project, implementation);
  let hasGap = false;
  for (const parameter of signature.parameters) {
    const declaration = parameter.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) break;
    const type = checker.getTypeOfSymbol(parameter);
    const assigned = assignments.find(([, value]) => ts.isIdentifier(value) && value.text === parameter.name)?.[0];
    const member = [parameter.name, assigned].map((name) => members.find((it) => it.name === name)).find(Boolean);
    const canBeLeftOut = checker.isOptionalParameter(declaration) || mayBeAbsent(project, type);
    const memberType = member && checker.getNonNullableType(checker.getTypeOfSymbol(member));
    hasGap ||= !memberType || !checker.isTypeAssignableTo(memberType, type) || isOptional.has(member.name);
    if (!hasGap) isOptional.set(member!.name, canBeLeftOut || !!declaration.initializer);
    else if (!canBeLeftOut) return { ...NO_CREATOR, unmatched: declaration };
  }
  return { isOptional, problems: [] };
}

/** The creator that a class's constructor makes. Of several overloads, it is the one that fills the most members. */
export function creatorOf(project: Project, symbol: ts.Symbol, members: readonly ts.Symbol[], place: Place): Creator {
  const matches = project.checker
    .getTypeOfSymbol(symbol)
    .getConstructSignatures()
    .map((signature) => match(project, signature, members));
  const usable = matches
    .filter(({ unmatched }) => !unmatched)
    .sort((one, other) => other.isOptional.size - one.isOptional.size);
  if (usable.length > 0 || matches.length === 0) return usable[0] ?? NO_CREATOR;
  const parameter = matches[0].unmatched!;
  const isDecorated = parameter.parent.parameters.some((it) => decoratorsOn(project, it).length > 0);
  if (isDecorated || needsNoCreator(project, symbol) || !project.isOwn(parameter.getSourceFile())) return NO_CREATOR;
  const message = `The parameter ${parameter.name.getText()} matches no member of ${place.subject} in name and type. To read the class, give it a @JsonCreator or a deserializer.`;
  return { ...NO_CREATOR, problems: [problemAt(parameter, 'warning', message)] };
}
