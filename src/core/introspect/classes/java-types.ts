import type { ValueKind } from '../../values/kinds.js';
import { type ResolvedType, scalarType, typeOfKind, UNKNOWN } from '../resolved-type.js';
import type { ModelSettings } from '../settings.js';

// Under default typing Jackson gives ids to collections and to some scalars too. These are the ones that it uses.

const CONTAINER_IDS: Partial<Record<ResolvedType['kind'], string>> = {
  array: 'java.util.ArrayList',
  set: 'java.util.LinkedHashSet',
  map: 'java.util.LinkedHashMap',
  record: 'java.util.LinkedHashMap',
};

const SCALAR_IDS = new Map<ValueKind | undefined, string>([
  ['date', 'java.util.Date'],
  ['bigint', 'java.math.BigInteger'],
  ['url', 'java.net.URL'],
  ['bytes', '[B'],
]);

/** The id that Java would give a value of this built-in type, where it gives one. */
export const javaIdOf = (type: ResolvedType): string | undefined =>
  CONTAINER_IDS[type.kind] ?? SCALAR_IDS.get(type.scalar);

/** The built-in type that a Java class name stands for. */
export function typeOfJavaId(id: string): ResolvedType | undefined {
  for (const [scalar, known] of SCALAR_IDS) if (id === known) return scalarType(scalar!);
  if (/^java\.(lang\.(Long|Short|Byte|Float)|math\.BigDecimal)$/.test(id)) return UNKNOWN;
  const kind = /^java\.util\.[\w.$]*(List|Set|Map)\w*$/.exec(id)?.[1];
  return kind ? typeOfKind(kind === 'Map' ? 'record' : kind === 'Set' ? 'set' : 'array', [UNKNOWN]) : undefined;
}

/** Whether a declared built-in type carries a Java id: a `List` or `Map` is abstract there, and `Date` is not final. */
export const hasJavaId = (type: ResolvedType, { defaultTyping }: ModelSettings): boolean =>
  !!defaultTyping &&
  (type.raw === Date
    ? defaultTyping.applicability === 'NON_FINAL'
    : defaultTyping.applicability !== 'JAVA_LANG_OBJECT' && type.kind in CONTAINER_IDS);
