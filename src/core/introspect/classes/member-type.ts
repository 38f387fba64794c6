import { isClass } from '../../../../annotations/decorator.js';
import { type Class, JsonProperty, JsonType, type TypeToken } from '../../../../annotations/index.js';
import { resolveType } from '../resolve-token.js';
import { classType, type ResolvedType, scalarType, UNDECLARED } from '../resolved-type.js';
import { askInTurn } from '../site.js';
import type { AnnotatedMember } from '../source/annotated.js';
import type { AnnotationIntrospector } from '../source/annotation-introspector.js';
import { probeAccessor } from '../source/probe.js';

const SAYS_NOTHING = new Set(['Object', 'Function', 'Symbol', 'Promise']);

/** Whether what the compiler recorded for a member says anything about its values. */
export const isTelling = (hint: unknown): hint is Class => typeof hint === 'function' && !SAYS_NOTHING.has(hint.name);

/** Whether one of Jacquard's decorators states a member's type. */
export const hasOwnType = (member: AnnotatedMember): boolean =>
  member.hasAnnotation(JsonType) || !!member.getAnnotation(JsonProperty)?.type;

const hintedType = (hint: unknown): ResolvedType | undefined => (isTelling(hint) ? classType(hint) : undefined);

/** What to do about a member whose type, or a part of it, is not known. */
export function howToDeclare(member: AnnotatedMember | undefined): string {
  const advice =
    'Declare it with @JsonType(() => T), or with @JsonType(() => Types.unknown) to accept any JSON. Or run `npx jacquard types` on its file, which takes all types from the source.';
  if (!member || !hasOwnType(member)) return advice;
  const { name } = member.owner;
  return `If ${name} is generic, give its type arguments as tokens, as in Types.generic(${name}<User>, User). Otherwise complete the token, as in [T] for Array.`;
}

/** Whether the type of these members is only that of an initial value, which may be one of several that they take. */
export const isTypeGuessed = (members: readonly AnnotatedMember[], model: TypeContext): boolean =>
  !members.some(
    (member) => statedTokenOf(member, model) ?? member.facts.declared?.type ?? isTelling(member.designType),
  );

/** The token that a declaration has for these members, unless an annotation states their type. */
export function declaredTokenOf(members: readonly AnnotatedMember[], model: TypeContext): TypeToken | undefined {
  const token = members.find(({ facts }) => facts.declared?.type)?.facts.declared!.type;
  return token && !members.some((member) => statedTokenOf(member, model)) ? token : undefined;
}

/** The value that a member has in a new instance, as far as that is known. */
export function initialValueOf({ facts, owner, name, kind }: AnnotatedMember): unknown {
  return kind === 'accessor' && facts.canSet ? probeAccessor(owner, name) : facts.initialValue;
}

/** What a member's type depends on besides the member. */
interface TypeContext {
  readonly type?: ResolvedType;
  readonly introspector: AnnotationIntrospector;
  typeArgumentsFor(member: AnnotatedMember): readonly ResolvedType[];
}

/** The type of the members that make up one property: a stated one, else a declared one, else the compiler's hint or the initial value's. */
export function typeOfMembers(members: readonly AnnotatedMember[], model: TypeContext): ResolvedType {
  for (let index = 0; index < members.length; index++) {
    const token = statedTokenOf(members[index], model);
    if (token) return resolveType(token.value, model.typeArgumentsFor(members[index]));
  }
  const declared = declaredTokenOf(members, model);
  if (declared) return resolveType(declared, model.type?.args);
  const ask = askInTurn(members);
  const hinted = ask((member) => hintedType(member.designType));
  // Babel records a bigint as Number.
  if (hinted)
    return members.some(({ facts }) => typeof facts.initialValue === 'bigint') ? scalarType('bigint') : hinted;
  return ask((member) => hintedType((initialValueOf(member) as object | undefined)?.constructor)) ?? UNDECLARED;
}

/** The token is boxed, as a thunk that gives `undefined` has still stated something, and is a mistake. */
function statedTokenOf(member: AnnotatedMember, { introspector }: TypeContext): { value: TypeToken } | undefined {
  const found = introspector.findType(member);
  if (found !== undefined) return { value: found };
  const thunk = member.getAnnotation(JsonType)?.value ?? member.getAnnotation(JsonProperty)?.type;
  if (thunk === undefined) return undefined;
  return { value: typeof thunk === 'function' && !isClass(thunk) ? (thunk as () => TypeToken)() : thunk };
}
