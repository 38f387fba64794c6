import type ts from 'typescript';
import { type Problem, problemAt } from '../problems.js';
import type { Project } from '../project/project.js';
import type { Place } from './place.js';
import { type Constant, INT, isCall, NUMBER, refined, type Token, withProblems } from './tokens.js';
import { valuesOf } from './unions.js';
import type { Walker } from './walker.js';
import { writtenTypeOf } from './written.js';

/** A tag that becomes a check. */
interface Tag {
  /** The values that it is about. */
  readonly checks: 'numbers' | 'strings' | 'lengths';
  readonly expects: string;
  /** The value of the tag's text, or `undefined` if that is not what it expects. */
  parse(text: string): Constant | undefined;
}

/** A number may be followed by a remark. */
function leadingNumber(text: string): number | undefined {
  const value = /^\S/.test(text) ? Number(text.split(/\s/)[0].replaceAll('_', '')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

function regularExpression(text: string): string | undefined {
  try {
    return text && new RegExp(text, 'u') ? text : undefined;
  } catch {
    return undefined;
  }
}

const bound: Tag = { checks: 'numbers', expects: 'a number', parse: leadingNumber };
const length: Tag = {
  checks: 'lengths',
  expects: 'a whole number',
  parse: (text) => (/^\d[\d_]*(\s|$)/.test(text) ? leadingNumber(text) : undefined),
};
const TAGS = new Map<string, Tag>([
  ['integer', { checks: 'numbers', expects: 'nothing', parse: () => true }],
  ['minimum', bound],
  ['maximum', bound],
  ['minLength', length],
  ['maxLength', length],
  ['pattern', { checks: 'strings', expects: 'a regular expression', parse: regularExpression }],
]);

/** Whether any of a type's alternatives is what a tag checks. */
function fits(project: Project, type: ts.Type, checks: Tag['checks']): boolean {
  const { ts, checker } = project;
  const { NumberLike, BigIntLike, StringLike, TypeParameter } = ts.TypeFlags;
  const flags = TypeParameter | (checks === 'numbers' ? NumberLike | BigIntLike : StringLike);
  const hasLength = (it: ts.Type): boolean =>
    checker.isArrayLikeType(it) || /^(Readonly)?Set$/.test(it.getSymbol()?.name ?? '');
  return valuesOf(project, type)
    .flatMap((it) => (it.isIntersection() ? it.types : [it]))
    .some((it) => it.flags & flags || (checks === 'lengths' && hasLength(it)));
}

/** The token with `Types.int` for `Number`. */
function asInteger(token: Token, outer: readonly Token[] = []): Token {
  if (token === NUMBER) return INT;
  if (token.kind === 'reference' && token.args.length === 0 && !outer.includes(token.definition.body)) {
    const { body } = token.definition;
    const changed = asInteger(body, [...outer, body]);
    return changed === body ? token : changed;
  }
  if (!['nullable', 'union', 'refine'].some((name) => isCall(token, name))) return token;
  const args = token.args!.map((arg) => asInteger(arg, outer));
  return args.some((arg, index) => arg !== token.args![index]) ? { ...token, args } : token;
}

/** The token with a tag's check, which goes to the elements of an array that it does not fit itself. */
function checked(project: Project, token: Token, type: ts.Type, name: string, value: Constant): Token | undefined {
  if (fits(project, type, TAGS.get(name)!.checks))
    return name === 'integer' ? asInteger(token) : refined(token, { [name]: value });
  const values = valuesOf(project, type);
  const element = values.length === 1 && project.checker.isArrayType(values[0]) && values[0].getNumberIndexType();
  const wraps = isCall(token, 'nullable') || isCall(token, 'refine');
  if (!element || (!wraps && token.kind !== 'list')) return undefined;
  const [first, ...others] = token.args!;
  const inner = checked(project, first, wraps ? type : element, name, value);
  return inner && { ...token, args: [inner, ...others] };
}

/** The text of a doc comment, without its tags. */
export function descriptionOf({ ts, checker }: Project, symbol: ts.Symbol): string | undefined {
  const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  return text.replaceAll('\r\n', '\n').trim() || undefined;
}

/** A token with the description and the checks in the doc comment of a member or a named type. */
export function documented({ project }: Walker, base: Token, type: ts.Type, symbol: ts.Symbol, place: Place): Token {
  const { ts, checker } = project;
  if (
    base.kind === 'unmappable' ||
    project.isPlatform(symbol.declarations?.[0]?.getSourceFile() ?? place.at.getSourceFile())
  )
    return base;
  const problems: Problem[] = [];
  // A package's comments were not written for this command, and its user cannot correct them.
  const severity = project.isOwn(place.at.getSourceFile()) ? 'error' : 'warning';
  const complain = (message: string): number => problems.push(problemAt(place.at, severity, message));
  let token: Token = base;
  for (const { name, text: parts } of symbol.getJsDocTags(checker)) {
    const tag = TAGS.get(name);
    if (!tag) continue;
    const text = ts.displayPartsToString(parts).trim();
    const value = tag.parse(text);
    const next: Token | undefined = value === undefined ? undefined : checked(project, token, type, name, value);
    const written = writtenTypeOf(symbol.declarations?.[0]);
    if (next) token = next;
    else if (value === undefined)
      complain(`@${name} of ${place.subject} needs ${tag.expects}, but has ${JSON.stringify(text)}.`);
    // A mapped type keeps the comment of a member whose type it has changed.
    else if (
      !written ||
      checker.isTypeAssignableTo(checker.getNonNullableType(type), checker.getTypeFromTypeNode(written))
    )
      if (valuesOf(project, type).some(({ flags }) => !(flags & ts.TypeFlags.Never)))
        complain(`@${name} does not apply to ${place.subject}, whose type is ${checker.typeToString(type)}.`);
  }
  const description = descriptionOf(project, symbol);
  return withProblems(description ? refined(token, { description }) : token, problems);
}
