import type { ClassTransformOptions, TransformationType } from 'class-transformer';
import * as A from '../../../../annotations/index.js';
import { recordsOf } from '../../../../annotations/metadata.js';
import type { JsonDeserializer } from '../../../core/deser/deserializer.js';
import { InvalidDefinitionError } from '../../../core/errors/index.js';
import { hasOwnType, isTelling, typeOfMembers } from '../../../core/introspect/classes/member-type.js';
import { classType, isModelClass, underlyingOf } from '../../../core/introspect/resolved-type.js';
import { type Annotated, AnnotatedClass, AnnotatedMember } from '../../../core/introspect/source/annotated.js';
import { AnnotationIntrospector } from '../../../core/introspect/source/annotation-introspector.js';
import { backingNamesOf } from '../../../core/introspect/source/prototypes.js';
import { isShapeOnly } from '../rules/kinds.js';
import { ClassRules, hasExcludedPrefix, TO_INSTANCE, TO_PLAIN, type TypeRule } from '../rules/rules.js';
import { NodeBuffer } from '../rules/scalars.js';
import { metadataStorage } from '../rules/storage.js';
import { ANY_OBJECT_AS_TYPE, PLAIN_OBJECT_AS_TYPE } from './entities.js';
import { BUFFERS, memberDeserializer, presumedFieldDeserializer, SOURCE_KEEPING } from './read-handlers.js';
import { primitiveDeserializer } from './typed-values.js';
import { wrappingSerializer } from './wrapping.js';
import { taggingSerializer, transformingWrapperOf } from './write-handlers.js';

const OWN_WAY_OF_WRITING: readonly A.AnnotationKey<unknown>[] = [
  A.JsonSerialize,
  A.JsonUnwrapped,
  A.JsonAnyGetter,
  A.JsonRawValue,
  A.JsonTypeInfo,
];

const hasOwnCreator = (type: A.Class): boolean =>
  recordsOf(type).some(
    (record) =>
      record.parameters.length > 0 ||
      [record, ...record.statics.values()].some(({ annotations }) =>
        annotations.some((it) => it.name === 'JsonCreator'),
      ),
  );

/** The class that `@Type` names, unless that depends on the data. */
const namedClassOf = ({ classOf, looksAtData, discriminator }: TypeRule): A.Class | undefined =>
  looksAtData || discriminator ? undefined : classOf();

/** The type that `@Type` amounts to, where neither the data nor a missing `design:type` leaves it open. */
function fixedTypeOf(rule: TypeRule): A.TypeToken | undefined {
  const [type, { reflected }] = [namedClassOf(rule), rule];
  if (reflected === Function) return undefined;
  if (!type || type === reflected) return type;
  const content = isShapeOnly(type) ? A.Types.unknown : type;
  if (reflected === Array) return A.Types.array(content);
  if (reflected === Set) return A.Types.set(content);
  if (reflected === Map) return A.Types.map(String, content);
  return reflected && reflected !== Object ? type : undefined;
}

/** A type that is good enough for writing, which also takes a list of it. Reading goes by the data. */
function writtenTypeOf(rule: TypeRule): A.TypeToken {
  const type = namedClassOf(rule);
  return type && isModelClass(classType(type)) && !isShapeOnly(type) ? A.Types.nullable(type) : A.Types.unknown;
}

/**
 * Lets a mapper read `@Expose`, `@Exclude`, `@Type` and `@Transform`. Use it alone, or as the second of
 * `AnnotationIntrospector.pair` after a `JacksonAnnotationIntrospector`. The options choose the groups, version and
 * strategy for the whole mapper. Making one throws if the decorators' metadata is out of reach.
 */
export class ClassTransformerIntrospector extends AnnotationIntrospector {
  private readonly rules = new WeakMap<A.Class, ClassRules>();
  /** @internal */
  readonly options: ClassTransformOptions;
  /** @internal Set where a class must not start to show its getters when it loses its last class-transformer decorator. */
  governsAll = false;
  /** @internal The class that the result of a member's `@Transform` must have, where nothing states a type. */
  recordedTypeOf = ({ owner, name }: AnnotatedMember): A.Class | undefined => this.rulesOf(owner).designTypeOf(name);

  constructor(options: ClassTransformOptions = {}) {
    super();
    this.options = options;
    metadataStorage();
  }

  override hasAnnotations({ type }: AnnotatedClass): boolean {
    return this.rulesOf(type).isDecorated;
  }

  override findMemberNames({ type }: AnnotatedClass): readonly string[] {
    const rules = this.rulesOf(type);
    return rules.exposesAll && this.governs(rules) ? [...rules.decorated, ...backingNamesOf(type)] : rules.decorated;
  }

  /** class-transformer writes a getter only when it is exposed. */
  override findAutoDetectVisibility({ type }: AnnotatedClass): A.JsonAutoDetectOptions | undefined {
    const rules = this.rulesOf(type);
    if (!rules.exposesAll) return { fieldVisibility: 'NONE', getterVisibility: 'NONE', setterVisibility: 'NONE' };
    return this.governs(rules) ? { getterVisibility: 'NONE' } : undefined;
  }

  /** class-transformer calls every constructor without arguments. */
  override findCreator(annotated: Annotated): A.JsonCreatorOptions | undefined {
    if (!(annotated instanceof AnnotatedClass)) return undefined;
    const { type } = annotated;
    return type.length > 0 && this.governs(this.rulesOf(type)) && !hasOwnCreator(type) ? { properties: [] } : undefined;
  }

  override hasIgnoreMarker(member: AnnotatedMember): boolean {
    return this.hides(member, TO_INSTANCE) && this.hides(member, TO_PLAIN);
  }

  override findPropertyOptions(member: AnnotatedMember): A.JsonPropertyOptions | undefined {
    const [isRead, isWritten] = [TO_INSTANCE, TO_PLAIN].map((direction) => this.maps(member, direction));
    if (isRead === isWritten) return undefined;
    const access = isRead ? 'WRITE_ONLY' : 'READ_ONLY';
    const stated = member.getAnnotation(A.JsonProperty)?.access ?? access;
    if (stated === access || !this.hides(member, isRead ? TO_PLAIN : TO_INSTANCE)) return { access };
    throw new InvalidDefinitionError(`The access ${stated} of ${String(member)} would undo its @Exclude`, {
      remedy: 'Keep one of the two, or use @JsonIgnore.',
    });
  }

  override findNameForSerialization(member: AnnotatedMember): string | undefined {
    const { name, kind, owner } = member;
    const rules = this.rulesOf(owner);
    if (this.isExposed(member, TO_PLAIN) || (kind === 'field' && this.isExposed(member, TO_INSTANCE)))
      return rules.nameOf(name) ?? (kind === 'method' ? name : '');
    return this.isBacking(member) ? '' : undefined;
  }

  override findNameForDeserialization(member: AnnotatedMember): string | undefined {
    if (member.kind === 'method' || !this.isExposed(member, TO_INSTANCE)) return undefined;
    return this.rulesOf(member.owner).nameOf(member.name) ?? '';
  }

  override findType(member: AnnotatedMember): A.TypeToken | undefined {
    const { name, owner } = member;
    const rules = this.rulesOf(owner);
    if (member.hasAnnotation(A.JsonUnwrapped)) return this.unwrappedTypeOf(member);
    const typeRule = this.typeRuleOf(member);
    if (typeRule) return fixedTypeOf(typeRule) ?? writtenTypeOf(typeRule);
    if (hasOwnType(member) || member.kind === 'method' || member.kind === 'parameter') return undefined;
    if (rules.transformerOf(name, TO_INSTANCE) ?? rules.transformerOf(name, TO_PLAIN)) return A.Types.unknown;
    // The mapper sees the compiler's hints only for members with Jacquard's decorators, and ranks those itself.
    const hint = rules.mappedTypeOf(name, this.options) ?? (member.designType ? undefined : rules.designTypeOf(name));
    return isTelling(hint) ? hint : undefined;
  }

  override findDeserializer(annotated: Annotated): A.JsonDeserializeOptions['using'] {
    if (annotated instanceof AnnotatedMember) return this.memberDeserializerOf(annotated);
    const { type } = annotated as AnnotatedClass;
    if ((type as unknown) === NodeBuffer) return BUFFERS;
    return this.rulesOf(type).needsOwner(TO_INSTANCE) ? SOURCE_KEEPING : undefined;
  }

  override findDeserializationOptions(annotated: Annotated): A.JsonDeserializeOptions | undefined {
    const typeRule = annotated instanceof AnnotatedMember ? this.typeRuleOf(annotated) : undefined;
    const contentUsing = typeRule && isShapeOnly(typeRule.reflected) && primitiveDeserializer(namedClassOf(typeRule));
    return contentUsing ? { contentUsing } : undefined;
  }

  override findSerializer(annotated: Annotated): A.JsonSerializeOptions['using'] {
    if (annotated instanceof AnnotatedClass) {
      const transforming = transformingWrapperOf(this.rulesOf(annotated.type), this.options);
      return transforming && wrappingSerializer(transforming);
    }
    const member = annotated as AnnotatedMember;
    const typeRule = this.typeRuleOf(member);
    if (typeRule && !namedClassOf(typeRule)) return taggingSerializer(member.name, typeRule);
    if (typeRule) {
      const isAsUsual = !OWN_WAY_OF_WRITING.some((annotation) => member.hasAnnotation(annotation));
      return isAsUsual && isModelClass(classType(namedClassOf(typeRule)!)) ? ANY_OBJECT_AS_TYPE : undefined;
    }
    const hint = member.records.length === 0 && this.rulesOf(member.owner).designTypeOf(member.name);
    return isTelling(hint) && isModelClass(classType(hint)) ? PLAIN_OBJECT_AS_TYPE : undefined;
  }

  /** @internal */
  rulesOf(type: A.Class): ClassRules {
    let rules = this.rules.get(type);
    if (!rules) this.rules.set(type, (rules = new ClassRules(type, this.options)));
    return rules;
  }

  /** Whether class-transformer's ways with getters and constructors hold for a class. */
  private governs(rules: ClassRules): boolean {
    return this.governsAll || rules.isDecorated;
  }

  private typeRuleOf(member: AnnotatedMember): TypeRule | undefined {
    return hasOwnType(member) ? undefined : this.rulesOf(member.owner).typeRuleOf(member.name);
  }

  private memberDeserializerOf(member: AnnotatedMember): JsonDeserializer | undefined {
    const { name } = member;
    if (this.isPresumed(member)) return presumedFieldDeserializer(name);
    const rules = this.rulesOf(member.owner);
    const typeRule = this.typeRuleOf(member);
    const transformer = rules.transformerOf(name, TO_INSTANCE);
    const isTransformed = transformer ?? rules.transformerOf(name, TO_PLAIN);
    const hint = isTransformed && !typeRule && !hasOwnType(member) ? this.recordedTypeOf(member) : undefined;
    const recorded = isTelling(hint) && !isShapeOnly(hint) ? hint : undefined;
    if (!transformer && !recorded && !typeRule) return undefined;
    if (!transformer && typeRule && fixedTypeOf(typeRule))
      return isShapeOnly(typeRule.reflected) ? undefined : primitiveDeserializer(namedClassOf(typeRule));
    const isExposed = this.isExposed(member, TO_INSTANCE);
    return memberDeserializer({ name, typeRule, recorded, transformer, isExposed }, this.options);
  }

  /** An unwrapped value's members are mapped as its owner's, so callbacks that need the value itself could not run. */
  private unwrappedTypeOf(member: AnnotatedMember): A.Class | undefined {
    const named = this.typeRuleOf(member)?.classOf();
    const context = { introspector: AnnotationIntrospector.nopInstance(), typeArgumentsFor: (): [] => [] };
    const type = named ?? underlyingOf(typeOfMembers([member], context)).raw;
    const rules = this.rulesOf(type);
    if (!rules.needsOwner(TO_INSTANCE) && !rules.needsOwner(TO_PLAIN)) return named;
    throw new InvalidDefinitionError(`${type.name} cannot be unwrapped, as it has class-transformer callbacks`, {
      remedy: 'Replace its @Transform with a converter of @JsonSerialize or @JsonDeserialize.',
    });
  }

  /** The mapper would hide such a field behind its accessor, which here is not written in its place. */
  private isBacking({ owner, name, kind }: AnnotatedMember): boolean {
    const rules = this.rulesOf(owner);
    return kind === 'field' && rules.exposesAll && this.governs(rules) && backingNamesOf(owner).includes(name);
  }

  /** @internal Whether nothing but an accessor suggests that a field exists. */
  isPresumed(member: AnnotatedMember): boolean {
    const { owner, name, facts, records } = member;
    const isDeclared =
      facts.initialValue !== undefined || records.length > 0 || this.rulesOf(owner).decorated.includes(name);
    return !isDeclared && this.isBacking(member);
  }

  private isExposed({ owner, name }: AnnotatedMember, direction: TransformationType): boolean {
    return this.rulesOf(owner).exposed(direction).includes(name);
  }

  private hides({ owner, name, kind }: AnnotatedMember, direction: TransformationType): boolean {
    if (kind === 'parameter') return false;
    const rules = this.rulesOf(owner);
    const key = direction === TO_INSTANCE ? (rules.nameOf(name) ?? name) : name;
    return hasExcludedPrefix(key, this.options) || rules.hides(name, direction);
  }

  /** Whether a member takes part in one direction, given that it is a property at all. */
  private maps(member: AnnotatedMember, direction: TransformationType): boolean {
    if (this.hides(member, direction)) return false;
    if (this.isExposed(member, direction)) return true;
    const isImplied = this.rulesOf(member.owner).exposesAll && (member.kind === 'field' || direction === TO_INSTANCE);
    return isImplied || !this.isExposed(member, direction === TO_PLAIN ? TO_INSTANCE : TO_PLAIN);
  }
}
