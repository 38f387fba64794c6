import type ts from 'typescript';
import type { Project } from '../project/project.js';
import { platformBaseOf, unlessUnmappable } from './built-ins.js';
import { documented } from './doc-comments.js';
import { NUMBER_NAME, patternOf } from './patterns.js';
import type { Place } from './place.js';
import { call, fields, reference, refined, type Token } from './tokens.js';
import { mayBeAbsent, valuesOf } from './unions.js';
import type { Walker } from './walker.js';
import { bySource, type Written, writtenArguments, writtenTypeOf } from './written.js';

/** Whether a type's values are functions, leaving aside null and `undefined`. */
export function isFunction(project: Project, type: ts.Type): boolean {
  const values = valuesOf(project, type);
  const isCallable = (it: ts.Type): boolean => it.getCallSignatures().length + it.getConstructSignatures().length > 0;
  return values.length > 0 && values.every((it) => !it.isTypeParameter() && isCallable(it));
}

const isMapped = ({ ts }: Project, type: ts.Type): boolean =>
  !!(type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped);

/** The names of a type's members as the source orders them, inherited ones first. */
function orderOf(project: Project, type: ts.Type): ts.__String[] {
  const own = [...type.getProperties()];
  // The members of a mapped type come in the order of a union of names, which depends on what else was checked.
  if (isMapped(project, type)) own.sort(bySource);
  const declared = (type as ts.TypeReference).target ?? type;
  const parts = type.isIntersection()
    ? type.types
    : declared.isClassOrInterface()
      ? project.checker.getBaseTypes(declared)
      : [];
  return [
    ...new Set([...parts.flatMap((part) => orderOf(project, part)), ...own.map(({ escapedName }) => escapedName)]),
  ];
}

/** The members that can be properties in JSON: no methods, and none whose key is a symbol. */
export function dataMembersOf(project: Project, type: ts.Type): ts.Symbol[] {
  const members = new Map(type.getProperties().map((member) => [member.escapedName, member]));
  return orderOf(project, type)
    .flatMap((name) => (String(name).startsWith('__@') ? [] : (members.get(name) ?? [])))
    .filter((member) => !isFunction(project, project.checker.getTypeOfSymbol(member)));
}

/** Whether a member of a class is `private`, `protected` or `#private`. */
export function isPrivate({ ts }: Project, { name, valueDeclaration }: ts.Symbol): boolean {
  if (!valueDeclaration) return false;
  const isErased = ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !!isErased || (name.startsWith('#') && ts.isClassElement(valueDeclaration));
}

/** Whether a member's type lets it be left out. */
export const isOptional = (project: Project, member: ts.Symbol): boolean =>
  !!(member.flags & project.ts.SymbolFlags.Optional) || mayBeAbsent(project, project.checker.getTypeOfSymbol(member));

/** The token for a member's values, with what its doc comment says. */
export function memberToken(walker: Walker, member: ts.Symbol, outer: Place): Token {
  const { project } = walker;
  const declaration = member.declarations?.[0];
  const at = declaration && !project.isPlatform(declaration.getSourceFile()) ? declaration : outer.at;
  const place = { ...outer, at, subject: `${outer.subject}.${member.name}` };
  const type = project.checker.getTypeOfSymbol(member);
  return documented(walker, walker.tokenOf(type, writtenTypeOf(declaration), place), type, member, place);
}

/** A mapped type over a type parameter has no members yet. Only printing it tells it from one that has none. */
function awaitsParameter(project: Project, type: ts.Type): boolean {
  const { ts, checker } = project;
  if (type.isIntersection()) return type.types.some((part) => awaitsParameter(project, part));
  if (!isMapped(project, type)) return false;
  const node = checker.typeToTypeNode(
    type,
    undefined,
    ts.NodeBuilderFlags.InTypeAlias | ts.NodeBuilderFlags.IgnoreErrors,
  );
  return !!node && ts.isMappedTypeNode(node);
}

/** The tokens of a type's index signatures: `rest` for any name, and `patterns` for only some. */
function indexTokensOf(
  walker: Walker,
  type: ts.Type,
  written: Written,
  place: Place,
): { rest?: Token; patterns: [string, Token][] } {
  const { project } = walker;
  const { TypeFlags } = project.ts;
  let rest: Token | undefined;
  const patterns: [string, Token][] = [];
  for (const { keyType, type: value, declaration } of project.checker.getIndexInfosOfType(type)) {
    const key = keyType.isIntersection() ? keyType.types.find(({ flags }) => !(flags & TypeFlags.Object))! : keyType;
    if (key.flags & TypeFlags.ESSymbolLike) continue;
    const token = walker.tokenOf(value, declaration?.type ?? writtenArguments(project, written, 'Record')[1], place);
    const pattern = key.flags & TypeFlags.NumberLike ? NUMBER_NAME : patternOf(project, key);
    if (pattern === undefined) rest = token;
    else patterns.push([pattern, token]);
  }
  return { rest, patterns: patterns.sort(([one], [other]) => (one < other ? -1 : 1)) };
}

/** The token for a plain object. `passedOver` are members that only the compiler sees. */
export function objectToken(
  walker: Walker,
  type: ts.Type,
  written: Written,
  place: Place,
  passedOver: readonly string[] = [],
): Token {
  const { project } = walker;
  if (isFunction(project, type)) return walker.unmappable('a function', place);
  if (place.parameters.size > 0 && awaitsParameter(project, type)) return walker.unmappable(type, place, 'parameter');

  const isPublic = (member: ts.Symbol): boolean => !passedOver.includes(member.name) && !isPrivate(project, member);
  const members = dataMembersOf(project, type)
    .filter(isPublic)
    .map((member): [string, Token] => {
      const token = memberToken(walker, member, place);
      return [member.name, isOptional(project, member) ? call('optional', token) : token];
    });
  const { rest, patterns } = indexTokensOf(walker, type, written, place);
  if (members.length === 0 && patterns.length === 0) {
    if (rest) return unlessUnmappable([rest], call('record', rest));
    if (type.getProperties().length === 0) return reference(walker.named.anyValue);
  }
  const options = fields([
    ['rest', rest],
    ['patterns', patterns.length > 0 ? fields(patterns) : undefined],
  ]);
  return call('object', fields(members), ...(options.args!.length > 0 ? [options] : []));
}

/** Whether a part of an intersection only marks the rest for the compiler, as `{ __brand: 'User' }` does. */
const isBrand = (project: Project, part: ts.Type): boolean =>
  project.checker.getIndexInfosOfType(part).length === 0 &&
  part
    .getProperties()
    .every(
      ({ escapedName, name }) =>
        String(escapedName).startsWith('__@') || /^_+(brand|flavou?r|nominal|opaque)_*$/i.test(name),
    );

export function intersectionToken(walker: Walker, type: ts.IntersectionType, place: Place): Token {
  const { project, classes } = walker;
  const { ts, checker } = project;
  // The checker finds out that members contradict each other only when it is asked to compare the type.
  if (checker.isTypeAssignableTo(type, checker.getNeverType())) return call('union');

  const primitives = type.types.filter(({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)));
  if (primitives.length > 0) {
    const [first, ...others] = primitives;
    const token = walker.tokenOf(first, undefined, place);
    const patterns = others.map((other) => patternOf(project, other));
    if (first.isTypeParameter() || patterns.includes(undefined)) return walker.unmappable(type, place, 'parameter');
    return patterns.reduce((base, pattern) => refined(base, { pattern: pattern! }), token);
  }

  const parts = type.types.filter((part) => !isBrand(project, part) || awaitsParameter(project, part));
  if (parts.length === 1) return walker.tokenOf(parts[0], undefined, place);
  const builtIn =
    parts.find((part) => checker.isTupleType(part)) ??
    parts.find((part) => !classes.isClass(part) && platformBaseOf(walker, part));
  if (builtIn && builtIn.getSymbol()?.name !== 'Error') {
    // `T[] & { 0: T }` is a common way to say that an array is not empty.
    const minLength = type.getProperties().filter((it) => /^\d+$/.test(it.name) && !isOptional(project, it)).length;
    return refined(
      walker.tokenOf(builtIn, undefined, place),
      checker.isArrayType(builtIn) && minLength > 0 ? { minLength } : {},
    );
  }
  if (parts.some((part) => classes.isClass(part) && dataMembersOf(project, part).length < part.getProperties().length))
    return walker.unmappable(`${checker.typeToString(type)}, which adds to a class with methods`, place);
  const brands = type.types.filter((part) => !parts.includes(part)).flatMap((part) => part.getProperties());
  return objectToken(
    walker,
    type,
    undefined,
    place,
    brands.map(({ name }) => name),
  );
}
