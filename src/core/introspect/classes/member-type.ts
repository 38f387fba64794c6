import { isClass } from '../../../../annotations/decorator.js';
import { type Class, JsonProperty, JsonType, type TypeToken } from '../../../../annotations/index.js';
import type { AnnotatedMember } from '../source/annotated.js';
import type { AnnotationIntrospector } from '../source/annotation-introspector.js';
import { classType, type ResolvedType, resolveType, UNDECLARED } from '../resolved-type.js';
import { askInTurn } from '../site.js';

const BY_NAME: Record<string, Class> = { Array, Set, Map, Date, Uint8Array };
const SAYS_NOTHING = new Set(['Object', 'Function', 'Symbol', 'Promise']);

/** Whether what the compiler recorded for a member says anything about its values. */
export const isTelling = (hint: unknown): hint is Class => typeof hint === 'function' && !SAYS_NOTHING.has(hint.name);

/** Whether one of Jacquard's decorators states a member's type. */
export const hasOwnType = (member: AnnotatedMember): boolean =>
  member.hasAnnotation(JsonType) || !!member.getAnnotation(JsonProperty)?.type;

/** A hint's class may come from another realm, so built-in ones are known by name. */
function hintedType(hint: unknown): ResolvedType | undefined {
  if (!isTelling(hint)) return undefined;
  const isBuiltIn = Object.hasOwn(BY_NAME, hint.name) && !(hint instanceof Function);
  return classType(isBuiltIn ? BY_NAME[(hint as Class).name] : hint);
}

/** What a member's type depends on besides the member. */
interface TypeContext {
  readonly introspector: AnnotationIntrospector;
  typeArgumentsFor(member: AnnotatedMember): readonly ResolvedType[];
}

/** The type of the members that make up one property: a stated one, else the compiler's hint, else the initial value's. */
export function typeOfMembers(members: readonly AnnotatedMember[], model: TypeContext): ResolvedType {
  for (let index = 0; index < members.length; index++) {
    const token = statedTokenOf(members[index], model);
    if (token) return resolveType(token.value, model.typeArgumentsFor(members[index]));
  }
  const ask = askInTurn(members);
  const initial = ask(({ facts }) => hintedType((facts.initialValue as object | undefined)?.constructor));
  // Babel records a bigint as Number.
  if (initial?.raw === BigInt) return initial;
  return ask((member) => hintedType(member.designType)) ?? initial ?? UNDECLARED;
}

/** The token is boxed, as a thunk that gives `undefined` has still stated something, and is a mistake. */
function statedTokenOf(member: AnnotatedMember, { introspector }: TypeContext): { value: TypeToken } | undefined {
  const found = introspector.findType(member);
  if (found !== undefined) return { value: found };
  const thunk = member.getAnnotation(JsonType)?.value ?? member.getAnnotation(JsonProperty)?.type;
  if (thunk === undefined) return undefined;
  return { value: typeof thunk === 'function' && !isClass(thunk) ? (thunk as () => TypeToken)() : thunk };
}
