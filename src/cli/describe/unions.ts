import type ts from 'typescript';
import type { Problem } from '../problems.js';
import type { Project } from '../project/project.js';
import type { Place } from './place.js';
import { constantOf } from './scalars.js';
import { BOOLEAN, call, constant, isCall, type Token, withProblems } from './tokens.js';
import type { Walker } from './walker.js';
import { bySource, compare, type Written, writtenAlternatives } from './written.js';

export const alternativesOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

const isAbsence = ({ ts }: Project, type: ts.Type): boolean => !!(type.flags & ts.TypeFlags.VoidLike);

/** Whether `undefined` is among a type's values. JSON says that by leaving a member out. */
export const mayBeAbsent = (project: Project, type: ts.Type): boolean =>
  alternativesOf(type).some((it) => isAbsence(project, it));

/** The alternatives that are neither `undefined` nor `null`. */
export const valuesOf = (project: Project, type: ts.Type): ts.Type[] =>
  alternativesOf(type).filter((it) => !isAbsence(project, it) && !(it.flags & project.ts.TypeFlags.Null));

/** An order for alternatives that were not written out, which is the same whatever else the checker has seen. */
function inStableOrder(project: Project, types: Iterable<ts.Type>): ts.Type[] {
  const text = (type: ts.Type): string =>
    [...project.checker.typeToString(type, undefined, project.ts.TypeFormatFlags.NoTruncation).split(/\W+/)]
      .sort()
      .join();
  return [...types].sort((one, other) => {
    const [first, second] = [one, other].map((type) => type.aliasSymbol ?? type.getSymbol());
    if (one.isNumberLiteral() && other.isNumberLiteral() && !first && !second) return one.value - other.value;
    return (
      compare(!!first, !!second) ||
      (first && second ? bySource(first, second) : compare(one.flags, other.flags)) ||
      compare(text(one), text(other))
    );
  });
}

/** The tokens of a union's alternatives, under the names and in the order that the source gives as far as it does. */
function tokensOf(walker: Walker, type: ts.UnionType, written: Written, place: Place): Token[] {
  const { project } = walker;
  const { ts, checker } = project;
  // The checker has two objects for each literal type, which must count as one.
  const keyOf = (it: ts.Type): unknown =>
    it.flags & ts.TypeFlags.BooleanLiteral ? constantOf(project, it) : it.isLiteral() ? it.regularType : it;
  const presentIn = (it: ts.Type): ts.Type[] => alternativesOf(it).filter((one) => !isAbsence(project, one));
  const left = new Map(presentIn(type).map((it) => [keyOf(it), it]));
  const all = new Set(left.keys());
  const tokens: Token[] = [];
  const take = (part: ts.Type, node?: ts.TypeNode): void => {
    const keys = presentIn(part).map(keyOf);
    if (keys.length === 0 || !keys.every((key) => all.has(key))) return;
    // Two aliases of `string` are one type, but each may have checks of its own.
    if (!keys.some((key) => left.has(key)) && !(node && ts.isTypeReferenceNode(node))) return;
    if (part === type) return;
    tokens.push(walker.tokenOf(part, node, place));
    keys.forEach((key) => left.delete(key));
  };
  for (const node of writtenAlternatives(project, written)) take(checker.getTypeFromTypeNode(node), node);
  for (const part of inStableOrder(project, left.values())) {
    if (part.flags & ts.TypeFlags.EnumLiteral) take(checker.getBaseTypeOfLiteralType(part));
    take(part);
  }
  return tokens;
}

/** One token for the alternatives, with all literals in one place and null as `nullable`. */
function joined(alternatives: readonly Token[]): Token {
  const flat = alternatives.flatMap((token) => (isCall(token, 'union') && !token.problems ? token.args! : [token]));
  const isLiteral = (token: Token): boolean => isCall(token, 'literal') && !token.problems;
  const values = new Set(
    flat.filter(isLiteral).flatMap(({ args }) => args!.map((arg) => (arg.kind === 'constant' ? arg.value : null))),
  );
  const tokens = [...new Set(flat.filter((token) => !isLiteral(token)))];
  const isNullable = values.size + tokens.length > 1 && values.delete(null);
  if (values.has(true) && values.has(false)) {
    [true, false].forEach((value) => values.delete(value));
    if (!tokens.includes(BOOLEAN)) tokens.push(BOOLEAN);
  }
  if (values.size > 0) tokens.unshift(call('literal', ...[...values].map(constant)));
  const token = tokens.length === 1 ? tokens[0] : call('union', ...tokens);
  return isNullable ? call('nullable', token) : token;
}

/** The token for a union. An alternative that JSON cannot hold is left out with a warning, unless nothing is left. */
export function unionToken(walker: Walker, type: ts.UnionType, written: Written, place: Place): Token {
  const tokens = tokensOf(walker, type, written, place);
  const kept = tokens.filter(({ kind }) => kind !== 'unmappable');
  const warnings: Problem[] = [];
  for (const token of tokens) {
    if (token.kind !== 'unmappable') continue;
    if (token.cause !== 'json' || (kept.length === 0 && !mayBeAbsent(walker.project, type))) return token;
    const message = `JSON cannot hold ${token.what}, so that is left out of ${place.subject}.`;
    warnings.push({ ...token.problems![0], severity: 'warning', message });
  }
  return withProblems(joined([...kept, ...tokens.flatMap(({ remainder }) => remainder ?? [])]), warnings);
}
