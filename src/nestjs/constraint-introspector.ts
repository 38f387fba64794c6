import {
  type AnnotatedClass,
  type AnnotatedMember,
  AnnotationIntrospector,
  type Class,
  JsonProperty,
  JsonType,
  Types,
  type TypeToken,
} from '../index.js';
import { isTelling } from '../introspect/member-type.js';
import { isPlainObject } from '../stream/plain-objects.js';

/** What class-validator records for one use of a decorator. */
interface Constraint {
  readonly propertyName: string;
  readonly name?: string;
  readonly each?: boolean;
  readonly constraints?: readonly unknown[];
}

/** class-validator keeps its records here, so that all its copies share them. */
interface Holder {
  readonly classValidatorMetadataStorage?: { getTargetValidationMetadatas(type: Class): readonly Constraint[] };
}

/** The constraints that only values of one type can meet. */
const SCALARS: readonly (readonly [RegExp, Class])[] = [
  [/^(is(String|\w+String|Iso8601|Email|Uuid|Url|MongoId|PhoneNumber|Length)|m(in|ax)Length|matches)$/, String],
  [/^(is(Number|Int|Positive|Negative)|min|max)$/, Number],
  [/^isBoolean$/, Boolean],
  [/^(isDate|m(in|ax)Date)$/, Date],
];

const scalarOf = (constraints: readonly Constraint[]): Class | undefined =>
  SCALARS.find(([names]) => constraints.some(({ name = '' }) => names.test(name)))?.[1];

function erasedTypeOf({ name, constraints: [allowed] = [] }: Constraint): TypeToken | undefined {
  if (name === 'isObject') return Types.record(Types.unknown);
  if (name !== 'isEnum' && name !== 'isIn') return undefined;
  if (isPlainObject(allowed)) return Types.enum(allowed as Record<string, string>);
  return Array.isArray(allowed) ? Types.literal(...(allowed as string[])) : undefined;
}

const typeMeeting = (constraints: readonly Constraint[]): TypeToken | undefined =>
  scalarOf(constraints) ?? constraints.map(erasedTypeOf).find(Boolean);

/** Finds the members that only class-validator's decorators declare, and the types that its constraints imply. */
export class ConstraintIntrospector extends AnnotationIntrospector {
  private readonly known = new WeakMap<Class, readonly Constraint[]>();

  /** A type that `others` state goes before any that is implied. */
  constructor(private readonly others: AnnotationIntrospector) {
    super();
  }

  override findMemberNames({ type }: AnnotatedClass): readonly string[] {
    return this.constraintsOf(type).map(({ propertyName }) => propertyName);
  }

  override findType(member: AnnotatedMember): TypeToken | undefined {
    const all = this.constraintsOf(member.owner).filter(({ propertyName }) => propertyName === member.name);
    if (all.length === 0 || member.hasAnnotation(JsonType) || member.getAnnotation(JsonProperty)?.type)
      return undefined;
    const hint: unknown = Reflect.getMetadata('design:type', member.owner.prototype as object, member.name);
    if ((this.others.findType(member) ?? hint) !== hint) return undefined;

    const own = all.filter(({ each }) => !each);
    const recorded = isTelling(hint) ? hint : undefined;
    const container = recorded ?? (member.facts.initialValue instanceof Set ? Set : Array);
    const content = typeMeeting(all.filter(({ each }) => each));
    let type: TypeToken | undefined;
    if (content && container === Array) type = Types.array(content);
    else if (content && container === Set) type = Types.set(content);
    // `@IsDateString() day: Date` is common, and only text can pass it.
    else type = recorded ? (scalarOf(own) ?? recorded) : typeMeeting(own);
    return type && own.some(({ name }) => name === 'isOptional') ? Types.nullable(type) : type;
  }

  private constraintsOf(type: Class): readonly Constraint[] {
    const storage = (globalThis as Holder).classValidatorMetadataStorage;
    if (!this.known.has(type)) this.known.set(type, storage?.getTargetValidationMetadatas(type) ?? []);
    return this.known.get(type)!;
  }
}
