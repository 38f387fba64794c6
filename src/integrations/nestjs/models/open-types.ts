import { hasOwnType, typeOfMembers } from '../../../core/introspect/classes/member-type.js';
import { resolveType } from '../../../core/introspect/resolve-token.js';
import { UNDECLARED, underlyingOf } from '../../../core/introspect/resolved-type.js';
import { type AnnotatedMember, type AnnotationIntrospector, Types, type TypeToken } from '../../../index.js';

const OPEN_CONTAINERS: Partial<Record<string, TypeToken>> = {
  array: Types.array(Types.unknown),
  set: Types.set(Types.unknown),
  map: Types.map(String, Types.unknown),
};

/**
 * For a member whose type is not known, or not wholly: that type, with any JSON for the unknown part. `stated` goes
 * before what the introspector says.
 */
export function openTypeOf(
  member: AnnotatedMember,
  introspector: AnnotationIntrospector,
  stated?: TypeToken,
): TypeToken | undefined {
  if (member.kind === 'parameter' || hasOwnType(member)) return undefined;
  const type = underlyingOf(
    stated ? resolveType(stated) : typeOfMembers([member], { introspector, typeArgumentsFor: () => [] }),
  );
  if (type === UNDECLARED) return Types.unknown;
  if (!type.args.includes(UNDECLARED)) return undefined;
  const open = OPEN_CONTAINERS[type.kind];
  return open && Types.nullable(open);
}
