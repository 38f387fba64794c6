import type ts from 'typescript';
import { targetOf } from '../project/exports.js';
import type { Project } from '../project/project.js';

/** A decorator in the source, by the name that it is declared with. */
export interface Decorator {
  readonly name: string;
  readonly node: ts.Decorator;
  readonly args: readonly ts.Expression[];
}

/** The decorators whose arguments may name model classes, as opposed to views and handlers. */
const NAME_MODELS = [
  'JsonSubTypes',
  'JsonTypeInfo',
  'JsonType',
  'JsonProperty',
  'JsonSerialize',
  'JsonDeserialize',
  'Type',
];
const MODEL_OPTIONS = ['value', 'type', 'subTypes', 'discriminator', 'defaultImpl', 'as', 'contentAs'];

export function decoratorsOn(project: Project, declaration: ts.Node): Decorator[] {
  const { ts, checker } = project;
  return ((ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)) || []).map((node) => {
    const call = ts.isCallExpression(node.expression) ? node.expression : undefined;
    const symbol = checker.getSymbolAtLocation(call?.expression ?? node.expression);
    return { name: symbol ? targetOf(project, symbol).name : '', node, args: call?.arguments ?? [] };
  });
}

export const decoratorsOf = (project: Project, symbol: ts.Symbol): Decorator[] =>
  (symbol.declarations ?? []).flatMap((declaration) => decoratorsOn(project, declaration));

/** The `@JsonCreator` on a class, if it lists this member. */
export function creatorsNaming(project: Project, owner: ts.Symbol, member: string): Decorator[] {
  const names = (node: ts.Node): boolean =>
    project.ts.isStringLiteralLike(node) ? node.text === member : !!node.forEachChild(names);
  return decoratorsOf(project, owner).filter(({ name, args }) => name === 'JsonCreator' && args.some(names));
}

/** Whether a member is ignored or injected, so that its type is not part of the data. */
export const isBoundElsewhere = (decorators: readonly Decorator[]): boolean =>
  decorators.some(
    ({ name, args }) =>
      (name === 'JsonIgnore' && args.length === 0) || (name === 'JacksonInject' && decorators.length === 1),
  );

/** Whether a member's decorators say how to read it, whatever its type. */
export const bringsItsOwnType = (decorators: readonly Decorator[]): boolean =>
  decorators.some(({ name }) => name === 'JsonType' || name === 'JsonDeserialize');

/** The user's classes that the decorators of a class and of its members name, such as its subtypes. */
export function classesNamedBy(project: Project, owner: ts.Symbol, members: readonly ts.Symbol[]): ts.Symbol[] {
  const { ts, checker } = project;
  const found = new Set<ts.Symbol>();
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAssignment(node) && !MODEL_OPTIONS.includes(node.name.getText())) return;
    const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const symbol = named && targetOf(project, named);
    const declaration = symbol?.declarations?.find(ts.isClassDeclaration);
    if (declaration && project.isOwn(declaration.getSourceFile())) found.add(symbol!);
    node.forEachChild(visit);
  };
  for (const { name, args } of [owner, ...members].flatMap((symbol) => decoratorsOf(project, symbol))) {
    if (NAME_MODELS.includes(name)) args.forEach(visit);
  }
  return [...found];
}
