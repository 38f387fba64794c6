import type * as A from '../../../../annotations/index.js';
import type { AnnotatedMember } from './annotated.js';
import { type AnnotationIntrospector, DEFAULT_INTROSPECTOR, type ReferenceRole } from './annotation-introspector.js';

/**
 * What the introspector says about a member as a part of its class; what it says about the member's value is a `Site`.
 * An answer of "no" is left `undefined`, so that another part of the property may say "yes".
 */
export interface Traits {
  readonly readName?: string;
  readonly writtenName?: string;
  /** Whether an annotation asks for it to be written, with or without a name. */
  readonly isNamedForWriting?: true;
  /** Whether an annotation asks for it to be a property. */
  readonly isExplicit?: true;
  readonly options?: Omit<A.JsonPropertyOptions, 'value' | 'type'>;
  /** Whether there may be more to know than the above: the traits below, and a site. */
  readonly maySayMore?: true;
  readonly aliases?: readonly string[];
  readonly description?: string;
  readonly hints?: unknown;
  readonly views?: readonly A.Class[];
  readonly order?: A.JsonPropertyOrderOptions;
  readonly inclusion?: A.JsonIncludeOptions;
  readonly setterInfo?: A.NullHandling;
  readonly merges?: boolean;
  readonly unwrapping?: A.JsonUnwrappedOptions;
  readonly wrapperNames?: readonly string[];
  readonly injection?: A.JacksonInjectOptions;
  readonly reference?: ReferenceRole;
  readonly isIgnored?: true;
  readonly isRaw?: true;
  readonly isValue?: true;
  readonly isKey?: true;
  readonly isTypeId?: true;
  readonly isAnyGetter?: true;
  readonly isAnySetter?: true;
}

/** Most members have no other annotations, and asking about all the rest would be much of a cold start. */
const hasOnlyNameAndType = ({ records }: AnnotatedMember): boolean =>
  records.every(({ name }) => name === 'JsonProperty' || name === 'JsonType');

export function traitsOf(member: AnnotatedMember, introspector: AnnotationIntrospector): Traits {
  const readName = introspector.findNameForDeserialization(member);
  const writtenName = introspector.findNameForSerialization(member);
  const naming: Traits = {
    readName: readName || undefined,
    writtenName: writtenName || undefined,
    isNamedForWriting: writtenName !== undefined || undefined,
    isExplicit: (writtenName ?? readName) !== undefined || undefined,
    options: introspector.findPropertyOptions(member),
  };
  const isSimple = introspector === DEFAULT_INTROSPECTOR && hasOnlyNameAndType(member);
  const traits = isSimple ? naming : allTraitsOf(member, introspector, naming);
  return member.facts.declared ? withDeclared(traits, member) : traits;
}

/** Adds what a declaration says, wherever no annotation says otherwise. */
function withDeclared(traits: Traits, { facts, records }: AnnotatedMember): Traits {
  const { isHidden, isOnlyRead, isRequired, isExplicit } = facts.declared!;
  if (isHidden && records.length === 0 && !traits.isExplicit)
    return isOnlyRead
      ? { ...traits, options: { access: 'WRITE_ONLY', required: isRequired } }
      : { ...traits, isIgnored: true };
  const options = isRequired && !traits.injection ? { required: true, ...traits.options } : traits.options;
  return { ...traits, options, isExplicit: traits.isExplicit ?? (isExplicit || undefined) };
}

function allTraitsOf(member: AnnotatedMember, introspector: AnnotationIntrospector, naming: Traits): Traits {
  const views = introspector.findViews(member);
  const unwrapping = introspector.findUnwrapping(member);
  const wrapperNames = introspector.findWrapperNames(member);
  const merges = introspector.findMergeInfo(member);
  const reference = introspector.findReferenceRole(member);
  const isRaw = introspector.hasRawValue(member) || undefined;
  const signOfProperty =
    naming.isExplicit ??
    views ??
    unwrapping ??
    wrapperNames ??
    merges ??
    reference ??
    isRaw ??
    introspector.findSerializationOptions(member) ??
    introspector.findDeserializationOptions(member) ??
    introspector.findFormat(member) ??
    introspector.findTypeInfo(member);
  return {
    readName: naming.readName,
    writtenName: naming.writtenName,
    isNamedForWriting: naming.isNamedForWriting,
    isExplicit: signOfProperty !== undefined || undefined,
    options: naming.options,
    maySayMore: true,
    aliases: introspector.findPropertyAliases(member),
    description: introspector.findPropertyDescription(member),
    hints: introspector.findFormatHints(member),
    views,
    order: introspector.findPropertyOrder(member),
    inclusion: introspector.findPropertyInclusion(member),
    setterInfo: introspector.findSetterInfo(member),
    merges,
    unwrapping,
    wrapperNames,
    injection: introspector.findInjectableValue(member),
    reference,
    isIgnored: introspector.hasIgnoreMarker(member) || undefined,
    isRaw,
    isValue: introspector.hasAsValue(member) || undefined,
    isKey: introspector.hasAsKey(member) || undefined,
    isTypeId: introspector.isTypeId(member) || undefined,
    isAnyGetter: introspector.hasAnyGetter(member) || undefined,
    isAnySetter: introspector.hasAnySetter(member) || undefined,
  };
}

/** The traits of a property: for each question, and for each option, the first answer among its parts. */
export function sharedTraitsOf(parts: readonly AnnotatedMember[]): Traits {
  const shared: Record<string, unknown> = {};
  for (const { traits } of parts) for (const [name, answer] of Object.entries(traits)) shared[name] ??= answer;
  return { ...shared, options: Object.assign({}, ...parts.map(({ traits }) => traits.options).reverse()) as object };
}
