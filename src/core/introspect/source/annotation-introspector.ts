import { asThunk } from '../../../../annotations/decorator.js';
import { many } from '../handlers.js';
import type { Annotated, AnnotatedClass, AnnotatedMember } from './annotated.js';
import * as A from '../../../../annotations/index.js';

/** A member's side of a link between a parent and its children. */
export interface ReferenceRole {
  readonly role: 'managed' | 'back';
  readonly name: string;
}

const isOn = (marker: { value?: boolean; enabled?: boolean } | undefined): boolean =>
  marker !== undefined && (marker.value ?? marker.enabled ?? true);

const MERGED = ['findPropertyOptions', 'findAutoDetectVisibility'];

const nameIn = (first?: { value?: string }, second?: { value?: string }): string | undefined =>
  first?.value || second?.value || ((first ?? second) && '');

/**
 * Answers the mapper's questions about classes and members; `undefined` and `false` mean "nothing to say".
 * This class sees no annotations. Extend it to read another library's, by overriding single questions or
 * `findAnnotation`, and extend `JacksonAnnotationIntrospector` to adjust how ours are read.
 */
export class AnnotationIntrospector {
  /** @internal Of a pair, all the introspectors in it that are no pairs. */
  declare readonly parts?: readonly AnnotationIntrospector[];

  /** An introspector that sees no annotations. */
  static nopInstance(): AnnotationIntrospector {
    return new AnnotationIntrospector();
  }

  /** An introspector that takes the answers of `primary`, and those of `secondary` where that has none. */
  static pair(primary: AnnotationIntrospector, secondary: AnnotationIntrospector): AnnotationIntrospector {
    type Questions = Record<string, (subject: unknown) => unknown>;
    const [pair, first, second] = [new AnnotationIntrospector(), primary, secondary] as unknown as Questions[];
    for (const question of Object.getOwnPropertyNames(AnnotationIntrospector.prototype)) {
      if (question === 'constructor' || question === 'findAnnotation') continue;
      pair[question] = (subject): unknown => {
        const answer = first[question](subject);
        if (question === 'isAnnotationBundle') return answer && second[question](subject);
        // Each of these options counts by itself, so that one introspector cannot undo what the other hides.
        if (answer && MERGED.includes(question)) return { ...(second[question](subject) as object), ...answer };
        if (answer && question === 'findMemberNames') return [answer, second[question](subject) ?? []].flat();
        if (question.startsWith('findNameFor') && answer === '') return second[question](subject) ?? '';
        return (question.startsWith('find') ? answer === undefined : !answer) ? second[question](subject) : answer;
      };
    }
    const parts = [primary, secondary].flatMap((it) => it.parts ?? it);
    return Object.assign(pair as unknown as AnnotationIntrospector, { parts });
  }

  /** The options of one annotation. Every other answer is worked out from this one. */
  protected findAnnotation<Options>(_annotated: Annotated, _annotation: A.AnnotationKey<Options>): Options | undefined {
    return undefined;
  }

  /** False switches off all that came in this decorator, which `bundle` returned. */
  isAnnotationBundle(_bundle: object): boolean {
    return true;
  }

  /** True keeps the class's `toJSON` from being used. */
  hasAnnotations(_type: AnnotatedClass): boolean {
    return false;
  }

  /** What a format other than JSON should know. It reaches the parser and generator in an `ObjectLayout`. */
  findFormatHints(_annotated: Annotated): unknown {
    return undefined;
  }

  /** A member's type. It is asked before `@JsonType`, which counts under every introspector. */
  findType(_member: AnnotatedMember): A.TypeToken | undefined {
    return undefined;
  }

  /** The members that another library's decorators declare, which an instance may not show. */
  findMemberNames(_type: AnnotatedClass): readonly string[] | undefined {
    return undefined;
  }

  findRootName(type: AnnotatedClass): A.JsonRootNameOptions | undefined {
    return this.findAnnotation(type, A.JsonRootName);
  }

  findNamingStrategy(type: AnnotatedClass): A.PropertyNamingStrategy | undefined {
    const naming = this.findAnnotation(type, A.JsonNaming);
    return naming && (naming.value ?? A.PropertyNamingStrategies.LOWER_CAMEL_CASE);
  }

  findAutoDetectVisibility(type: AnnotatedClass): A.JsonAutoDetectOptions | undefined {
    return this.findAnnotation(type, A.JsonAutoDetect);
  }

  findClassDescription(type: AnnotatedClass): string | undefined {
    return this.findAnnotation(type, A.JsonClassDescription)?.value;
  }

  isIgnorableType(type: AnnotatedClass): boolean {
    return isOn(this.findAnnotation(type, A.JsonIgnoreType));
  }

  findAppendedProperties(type: AnnotatedClass): A.JsonAppendOptions | undefined {
    return this.findAnnotation(type, A.JsonAppend);
  }

  findPOJOBuilder(type: AnnotatedClass): A.Class | undefined {
    return this.findAnnotation(type, A.JsonDeserialize)?.builder?.();
  }

  /** Asked of the builder class. */
  findPOJOBuilderConfig(type: AnnotatedClass): A.JsonPOJOBuilderOptions | undefined {
    return this.findAnnotation(type, A.JsonPOJOBuilder);
  }

  findTypeName(type: AnnotatedClass): A.JsonTypeNameOptions | undefined {
    return this.findAnnotation(type, A.JsonTypeName);
  }

  /** Asked of a class, for its constructor, and of its static methods. */
  findCreator(annotated: Annotated): A.JsonCreatorOptions | undefined {
    return this.findAnnotation(annotated, A.JsonCreator);
  }

  findPropertyOrder(annotated: Annotated): A.JsonPropertyOrderOptions | undefined {
    return this.findAnnotation(annotated, A.JsonPropertyOrder);
  }

  findPropertyIgnorals(annotated: Annotated): A.JsonIgnorePropertiesOptions | undefined {
    return this.findAnnotation(annotated, A.JsonIgnoreProperties);
  }

  findIncludedProperties(annotated: Annotated): readonly string[] | undefined {
    const included = this.findAnnotation(annotated, A.JsonIncludeProperties);
    return included && many(included.value);
  }

  findPropertyInclusion(annotated: Annotated): A.JsonIncludeOptions | undefined {
    return this.findAnnotation(annotated, A.JsonInclude);
  }

  findFormat(annotated: Annotated): A.JsonFormatOptions | undefined {
    return this.findAnnotation(annotated, A.JsonFormat);
  }

  findViews(annotated: Annotated): readonly A.Class[] | undefined {
    const views = this.findAnnotation(annotated, A.JsonView);
    return views && many(views.value).map((view) => (view.prototype ? view : (view as () => A.Class)()));
  }

  findFilterId(annotated: Annotated): string | undefined {
    return this.findAnnotation(annotated, A.JsonFilter)?.value;
  }

  findTypeInfo(annotated: Annotated): A.JsonTypeInfoOptions | undefined {
    return this.findAnnotation(annotated, A.JsonTypeInfo);
  }

  findSubtypes(annotated: Annotated): readonly A.SubType[] | undefined {
    const entries = this.findAnnotation(annotated, A.JsonSubTypes)?.value;
    return (
      entries &&
      many(entries).map((entry) =>
        typeof entry === 'function' ? { value: asThunk(entry) } : { ...entry, value: asThunk(entry.value) },
      )
    );
  }

  findTypeIdResolver(annotated: Annotated): A.TypeResolution['idResolver'] {
    return this.findAnnotation(annotated, A.JsonTypeIdResolver)?.value;
  }

  findTypeResolver(annotated: Annotated): A.TypeResolver | undefined {
    return this.findAnnotation(annotated, A.JsonTypeResolver)?.value;
  }

  findObjectIdInfo(annotated: Annotated): A.JsonIdentityInfoOptions | undefined {
    return this.findAnnotation(annotated, A.JsonIdentityInfo);
  }

  /** Whether only the object id is written. */
  findObjectReferenceInfo(annotated: Annotated): boolean | undefined {
    return this.findAnnotation(annotated, A.JsonIdentityReference)?.alwaysAsId;
  }

  findSerializer(annotated: Annotated): A.JsonSerializeOptions['using'] {
    return this.findAnnotation(annotated, A.JsonSerialize)?.using;
  }

  /** All of `@JsonSerialize` but `using`, which `findSerializer` answers. */
  findSerializationOptions(annotated: Annotated): Omit<A.JsonSerializeOptions, 'using'> | undefined {
    return this.findAnnotation(annotated, A.JsonSerialize);
  }

  findDeserializer(annotated: Annotated): A.JsonDeserializeOptions['using'] {
    return this.findAnnotation(annotated, A.JsonDeserialize)?.using;
  }

  /** All of `@JsonDeserialize` but `using` and `builder`, which have their own questions. */
  findDeserializationOptions(annotated: Annotated): Omit<A.JsonDeserializeOptions, 'using' | 'builder'> | undefined {
    return this.findAnnotation(annotated, A.JsonDeserialize);
  }

  /** The name to write. An empty one makes the member a property under its own name. */
  findNameForSerialization(member: AnnotatedMember): string | undefined {
    return nameIn(this.findAnnotation(member, A.JsonGetter), this.findAnnotation(member, A.JsonProperty));
  }

  /** The name to read. An empty one makes the member a property under its own name. */
  findNameForDeserialization(member: AnnotatedMember): string | undefined {
    return nameIn(this.findAnnotation(member, A.JsonSetter), this.findAnnotation(member, A.JsonProperty));
  }

  findPropertyOptions(member: AnnotatedMember): Omit<A.JsonPropertyOptions, 'value' | 'type'> | undefined {
    return this.findAnnotation(member, A.JsonProperty);
  }

  findPropertyAliases(member: AnnotatedMember): readonly string[] | undefined {
    const aliases = this.findAnnotation(member, A.JsonAlias);
    return aliases && many(aliases.value);
  }

  findPropertyDescription(member: AnnotatedMember): string | undefined {
    return this.findAnnotation(member, A.JsonPropertyDescription)?.value;
  }

  findSetterInfo(member: AnnotatedMember): A.NullHandling | undefined {
    return this.findAnnotation(member, A.JsonSetter);
  }

  findMergeInfo(member: AnnotatedMember): boolean | undefined {
    const merge = this.findAnnotation(member, A.JsonMerge);
    return merge && isOn(merge);
  }

  findUnwrapping(member: AnnotatedMember): A.JsonUnwrappedOptions | undefined {
    const unwrapped = this.findAnnotation(member, A.JsonUnwrapped);
    return isOn(unwrapped) ? unwrapped : undefined;
  }

  /** The names of the nested objects that a member stands in, outermost first. */
  findWrapperNames(member: AnnotatedMember): readonly string[] | undefined {
    const wrapped = this.findAnnotation(member, A.JsonWrapped);
    return wrapped && many(wrapped.value);
  }

  findInjectableValue(member: AnnotatedMember): A.JacksonInjectOptions | undefined {
    return this.findAnnotation(member, A.JacksonInject);
  }

  findReferenceRole(member: AnnotatedMember): ReferenceRole | undefined {
    const managed = this.findAnnotation(member, A.JsonManagedReference);
    const reference = managed ?? this.findAnnotation(member, A.JsonBackReference);
    return reference && { role: managed ? 'managed' : 'back', name: reference.value ?? 'defaultReference' };
  }

  hasIgnoreMarker(member: AnnotatedMember): boolean {
    return isOn(this.findAnnotation(member, A.JsonIgnore));
  }

  hasAnyGetter(member: AnnotatedMember): boolean {
    return isOn(this.findAnnotation(member, A.JsonAnyGetter));
  }

  hasAnySetter(member: AnnotatedMember): boolean {
    return isOn(this.findAnnotation(member, A.JsonAnySetter));
  }

  hasAsValue(member: AnnotatedMember): boolean {
    return isOn(this.findAnnotation(member, A.JsonValue));
  }

  hasAsKey(member: AnnotatedMember): boolean {
    return isOn(this.findAnnotation(member, A.JsonKey));
  }

  hasRawValue(member: AnnotatedMember): boolean {
    return isOn(this.findAnnotation(member, A.JsonRawValue));
  }

  isTypeId(member: AnnotatedMember): boolean {
    return isOn(this.findAnnotation(member, A.JsonTypeId));
  }

  /** Asked of the static instances of a class used as an enum. */
  isEnumDefaultValue(member: AnnotatedMember): boolean {
    return isOn(this.findAnnotation(member, A.JsonEnumDefaultValue));
  }
}

/** The default introspector: it reads Jacquard's decorators, on classes and on their mix-ins. */
export class JacksonAnnotationIntrospector extends AnnotationIntrospector {
  protected override findAnnotation<Options>(
    annotated: Annotated,
    annotation: A.AnnotationKey<Options>,
  ): Options | undefined {
    return annotated.getAnnotation(annotation);
  }

  override hasAnnotations(type: AnnotatedClass): boolean {
    return type.isAnnotated;
  }
}

/** What every mapper starts with. It is frozen, as `traits.ts` and `ClassModel` skip the questions whose answers they know. */
export const DEFAULT_INTROSPECTOR: AnnotationIntrospector = new JacksonAnnotationIntrospector();
Object.freeze(DEFAULT_INTROSPECTOR);
