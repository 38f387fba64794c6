import {
  type AnnotatedClass,
  type AnnotatedMember,
  AnnotationIntrospector,
  type Class,
  type JsonSchema,
  type ObjectMapper,
  Types,
  type TypeToken,
} from '../../../index.js';
import { hasOwnType } from '../../../core/introspect/classes/member-type.js';
import { rewrite } from '../../../schema/draft-07.js';
import { propertiesOf } from '../models/class-model.js';
import { constraintsOf } from '../models/constraints.js';
import { openTypeOf } from '../models/open-types.js';
import optionalPeer from '../models/optional-peer.cjs';
import { demandsValue, keywordsOf } from './constraint-keywords.js';
import { modelNamedBy, type Stated, statedClassOf, statedMemberOf, statedMembersOf } from './swagger.js';

/** Gives the schema that @nestjs/swagger has made for a class's property, by the name that it has given that. */
export type StockSchemas = (type: Class, name: string) => JsonSchema | undefined;

/** The options of `@ApiProperty` that are keywords of a schema, and that do not say its type. */
const KEPT = /^(description|title|examples?|default|deprecated|format|pattern|nullable|(read|write)Only|x-.*)$/;
const BOUNDS = /^((min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum|multipleOf|uniqueItems)$/;

/** The options of `@ApiProperty` that say a type in a way that no model can. */
const OWN_TYPES = ['enumName', 'oneOf', 'anyOf', 'allOf'];

const TYPE_KEYWORDS = ['type', '$ref', 'enum', 'const', 'anyOf', 'oneOf', 'allOf'];

/** Whether a schema says nothing about its values, or about their items. */
function isOpen(schema: JsonSchema): boolean {
  const isList = [schema.type].flat().includes('array') && !schema.prefixItems;
  return isList ? isOpen((schema.items ?? {}) as JsonSchema) : !TYPE_KEYWORDS.some((it) => it in schema);
}

const keptOf = (stated: Stated = {}): JsonSchema =>
  Object.fromEntries(
    Object.entries(stated).filter(
      ([key, value]) =>
        KEPT.test(key) || (BOUNDS.test(key) && !stated.isArray) || /Items$/.test(key) || (key === 'enum' && value),
    ),
  );

/**
 * Adds to a mapper's schemas what class-validator and @nestjs/swagger know of each member. A schema does not say which
 * class or member it is for, so this introspector gives each a mark as its description, and `complete` replaces those.
 */
export class MemberDocumenter extends AnnotationIntrospector {
  /** The mapper to make the schemas with. */
  readonly mapper: ObjectMapper;
  private readonly inner: AnnotationIntrospector;
  private readonly classes = new Map<unknown, AnnotatedClass>();
  private readonly members = new Map<unknown, AnnotatedMember>();

  constructor(
    private readonly base: ObjectMapper,
    readonly direction: 'read' | 'write',
    /** Whether class-validator checks the values. */
    private readonly isValidated = false,
  ) {
    super();
    this.inner = base.getAnnotationIntrospector();
    // A document gives the proper form of a value, and so has null only where a type declares it.
    this.mapper = base.copy().enable('FAIL_ON_UNDECLARED_NULLS');
    this.mapper.setAnnotationIntrospector(AnnotationIntrospector.pair(this, this.inner));
  }

  override findClassDescription(annotated: AnnotatedClass): string {
    return markIn(this.classes, 'class', annotated);
  }

  override findPropertyDescription(member: AnnotatedMember): string {
    return markIn(this.members, 'member', member);
  }

  /** A field that has no other decorator and no initial value is mapped all the same. */
  override findMemberNames({ type }: AnnotatedClass): readonly string[] {
    return statedMembersOf(type).filter((name) => !(name in (type.prototype as object)));
  }

  /** A member whose type is not known is any JSON here, and no error. */
  override findType(member: AnnotatedMember): TypeToken | undefined {
    const isWritten = this.direction === 'write';
    const stated = isWritten ? modelNamedBy(statedMemberOf(member.owner, member.name)) : undefined;
    if (isWritten && isTransformed(member)) return stated ?? Types.unknown;
    if (!this.partsOf(member).every((it) => openTypeOf(it, this.inner))) return undefined;
    return stated ?? openTypeOf(member, this.inner);
  }

  /** The class that one of the mapper's schemas is for, if it is for one. */
  classOf({ description }: JsonSchema): Class | undefined {
    return this.classes.get(description)?.type;
  }

  /** One of the mapper's schemas, without marks and with all that is known of its members. */
  complete(root: JsonSchema, stock: StockSchemas): JsonSchema {
    const owner = this.classOf(root);
    const membersBySchema = new Map<unknown, AnnotatedMember>();
    return rewrite(root, (marked) => {
      const { description, ...rest } = marked.properties ? this.withPresence(marked, membersBySchema, owner) : marked;
      const [annotated, member] = [this.classes.get(description), this.members.get(description)];
      if (member) {
        const schema = this.ofMember(rest, member, owner ?? member.owner, stock);
        membersBySchema.set(schema, member);
        return schema;
      }
      const text = annotated
        ? (statedClassOf(annotated.type).description ?? this.inner.findClassDescription(annotated))
        : description;
      return text === undefined ? rest : { ...rest, description: text };
    });
  }

  private ofMember(schema: JsonSchema, member: AnnotatedMember, owner: Class, stock: StockSchemas): JsonSchema {
    const stated = statedMemberOf(owner, member.name);
    const descriptions = this.partsOf(member).map((it) => this.inner.findPropertyDescription(it));
    const description = descriptions.find(Boolean);
    const described = description ? { description } : {};
    const prefersStock = stated && (isOpen(schema) || OWN_TYPES.some((it) => it in stated));
    const theirs = prefersStock && stock(owner, (stated.name as string | undefined) ?? member.name);
    if (theirs) return { ...described, ...theirs };
    const checked = this.isValidated ? keywordsOf(constraintsOf(owner, member.name), schema) : {};
    return { ...schema, ...described, ...checked, ...keptOf(stated) };
  }

  /** Requires the properties that must be there, and leaves out those that only the server fills. */
  private withPresence(schema: JsonSchema, members: ReadonlyMap<unknown, AnnotatedMember>, root?: Class): JsonSchema {
    const properties: [string, unknown][] = [];
    const required = new Set((schema.required ?? []) as string[]);
    const seen = new Set<AnnotatedMember>();
    for (const [name, property] of Object.entries(schema.properties as object)) {
      const member = members.get(property);
      const presence = member && this.presenceOf(member, root ?? member.owner);
      if (presence !== 'absent') properties.push([name, property]);
      // A member's further names are aliases.
      if (presence === 'required' && !seen.has(member!)) required.add(name);
      if (member) seen.add(member);
    }
    return {
      ...schema,
      properties: Object.fromEntries(properties),
      ...(required.size > 0 && { required: [...required] }),
    };
  }

  private presenceOf(member: AnnotatedMember, owner: Class): 'required' | 'optional' | 'absent' {
    const stated = statedMemberOf(owner, member.name);
    if (this.direction === 'write')
      return stated && (stated.selfRequired ?? stated.required) !== false ? 'required' : 'optional';
    if (!this.isValidated || constraintsOf(owner).length === 0) return 'optional';
    const constraints = constraintsOf(owner, member.name);
    if (constraints.length === 0 && this.partsOf(member).every(({ records }) => records.length === 0)) return 'absent';
    return demandsValue(constraints) && member.facts.initialValue === undefined ? 'required' : 'optional';
  }

  /** The members and parameters that make up one property with this member. */
  private partsOf(member: AnnotatedMember): readonly AnnotatedMember[] {
    if (member.kind === 'parameter') return [member];
    const property = propertiesOf(this.base, member.owner).find(({ members }) =>
      members.some(({ name }) => name === member.name),
    );
    return property ? [...property.members, ...(property.parameter ? [property.parameter] : [])] : [member];
  }
}

function markIn<T>(marks: Map<unknown, T>, kind: string, subject: T): string {
  const mark = `\0${kind} ${marks.size}`;
  marks.set(mark, subject);
  return mark;
}

/** Whether a `@Transform` decides what is written for a member, whose declared type then says nothing. */
function isTransformed(member: AnnotatedMember): boolean {
  const bridge = optionalPeer.classTransformerBridge();
  if (!bridge || hasOwnType(member)) return false;
  return !!new bridge.ClassRules(member.owner, {}).transformerOf(member.name, bridge.TO_PLAIN);
}
