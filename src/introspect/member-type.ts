import { isClass } from '../../annotations/decorator.js';
import { type Class, JsonProperty, JsonType, type TypeToken } from '../../annotations/index.js';
import type { AnnotatedMember } from './annotated.js';
import type { AnnotationIntrospector } from './annotation-introspector.js';
import { classType, type ResolvedType, resolveType, UNDECLARED } from './resolved-type.js';
import { askInTurn } from './site.js';

const BY_NAME: Record<string, Class> = { Array, Set, Map, Date, Uint8Array };
const SAYS_NOTHING = new Set(['Object', 'Function', 'Symbol', 'Promise']);

/** A hint's class may come from another realm, so built-in ones are known by name. */
function hintedType(hint: unknown): ResolvedType | undefined {
  if (typeof hint !== 'function' || SAYS_NOTHING.has(hint.name)) return undefined;
  const isBuiltIn = Object.hasOwn(BY_NAME, hint.name) && !(hint instanceof Function);
  return classType(isBuiltIn ? BY_NAME[(hint as Class).name] : hint);
}

/** The type of the members that make up one property: a stated one, else the compiler's hint, else the initial value's. */
export function typeOfMembers(
  members: readonly AnnotatedMember[],
  introspector: AnnotationIntrospector,
  paramsOf: (member: AnnotatedMember) => readonly ResolvedType[],
): ResolvedType {
  const ask = askInTurn(members);
  const stated = ask((member) => {
    const found = introspector.findType(member);
    const thunk = member.getAnnotation(JsonType)?.value ?? member.getAnnotation(JsonProperty)?.type;
    if (found === undefined && thunk === undefined) return undefined;
    const isThunk = typeof thunk === 'function' && !isClass(thunk);
    return resolveType(found ?? (isThunk ? (thunk as () => TypeToken)() : thunk!), paramsOf(member));
  });
  if (stated) return stated;
  const initial = ask(({ facts }) => hintedType((facts.initialValue as object | undefined)?.constructor));
  // Babel records a bigint as Number.
  if (initial?.raw === BigInt) return initial;
  return ask(({ facts }) => hintedType(facts.designType)) ?? initial ?? UNDECLARED;
}
