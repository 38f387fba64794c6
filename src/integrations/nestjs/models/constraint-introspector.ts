import type { Literal } from '../../../../annotations/types.js';
import { AnnotationIntrospector, type Class, type JsonCreatorOptions, Types, type TypeToken } from '../../../index.js';
import { type Annotated, AnnotatedClass, type AnnotatedMember } from '../../../core/introspect/source/annotated.js';
import { hasOwnType, isTelling } from '../../../core/introspect/classes/member-type.js';
import { resolveType } from '../../../core/introspect/resolved-type.js';
import { isObject } from '../http.js';

/** What class-validator records for one use of a decorator. */
interface Constraint {
  readonly propertyName: string;
  /** Tells apart `@ValidateNested` and `@Allow`, which have no name. */
  readonly type: string;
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
  [/^(is(\w*String|Length|Alpha\w*|Base\d+|Decimal|Iso8601|Json|Jwt)|m(in|ax)Length|matches)$/, String],
  [/^is(Email|Uuid|Url|Ip|MongoId|PhoneNumber|MobilePhone|HexColor|StrongPassword)$/, String],
  [/^(is(Number|Int|Positive|Negative)|min|max)$/, Number],
  [/^isBoolean$/, Boolean],
  [/^(isDate|m(in|ax)Date)$/, Date],
];

const scalarOf = (constraints: readonly Constraint[]): Class | undefined =>
  SCALARS.find(([names]) => constraints.some(({ name = '' }) => names.test(name)))?.[1];

function erasedTypeOf({ type, name, constraints: [allowed] = [] }: Constraint): TypeToken | undefined {
  if (type === 'whitelistValidation') return Types.unknown;
  if (name === 'isObject') return Types.record(Types.unknown);
  if ((name !== 'isEnum' && name !== 'isIn') || !isObject(allowed)) return undefined;
  // An enum would also take a number as a position, and the constraint would then pass.
  const values = Array.isArray(allowed) ? (allowed as Literal[]) : resolveType(Types.enum(allowed as never)).values!;
  return Types.literal(...values);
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

  /** Nest's own pipe calls such a class's constructor without arguments. */
  override findCreator(annotated: Annotated): JsonCreatorOptions | undefined {
    if (!(annotated instanceof AnnotatedClass) || annotated.isAnnotated) return undefined;
    return annotated.type.length > 0 && this.constraintsOf(annotated.type).length > 0 ? { properties: [] } : undefined;
  }

  override findType(member: AnnotatedMember): TypeToken | undefined {
    const all = this.constraintsOf(member.owner).filter(({ propertyName }) => propertyName === member.name);
    if (all.length === 0 || hasOwnType(member)) return undefined;
    const hint: unknown = Reflect.getMetadata('design:type', member.owner.prototype as object, member.name);
    if ((this.others.findType(member) ?? hint) !== hint) return undefined;

    const own = all.filter(({ each }) => !each);
    const recorded = isTelling(hint) ? hint : undefined;
    // Nothing says which class a nested value has, and as a plain object it would pass unchecked.
    if (all.some(({ type }) => type === 'nestedValidation')) return recorded;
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
