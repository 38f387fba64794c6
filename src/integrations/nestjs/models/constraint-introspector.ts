import { lineageOf, recordsOf } from '../../../../annotations/metadata.js';
import type { Literal } from '../../../../annotations/types.js';
import { hasOwnType, isTelling, typeOfMembers } from '../../../core/introspect/classes/member-type.js';
import { resolveType } from '../../../core/introspect/resolve-token.js';
import { type Annotated, AnnotatedClass, type AnnotatedMember } from '../../../core/introspect/source/annotated.js';
import { AnnotationIntrospector, type Class, type JsonCreatorOptions, Types, type TypeToken } from '../../../index.js';
import { isObject } from '../values.js';
import {
  type Constraint,
  constraintsOf,
  isNesting,
  isOptional,
  refuseUncheckedPartial,
  unconditional,
} from './constraints.js';
import { openTypeOf } from './open-types.js';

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

/** The one class of scalars that can meet a member's constraints, if there is such a class. */
export const scalarImpliedFor = ({ owner, name }: AnnotatedMember): Class | undefined =>
  scalarOf(unconditional(constraintsOf(owner, name)).filter(({ each }) => !each));

const isAdopted = (type: Class): boolean => lineageOf(type).some((level) => recordsOf(level).length > 0);

/** Finds the members that only class-validator's decorators declare, and the types that its constraints imply. */
export class ConstraintIntrospector extends AnnotationIntrospector {
  constructor(
    /** A type that these state goes before any that is implied. */
    private readonly others: AnnotationIntrospector,
    /** Whether a member whose type is not known takes any value, as under `ValidationPipe`, and is no wrong model. */
    private readonly trustsValidator = false,
  ) {
    super();
  }

  override findMemberNames({ type }: AnnotatedClass): readonly string[] {
    return constraintsOf(type).map(({ propertyName }) => propertyName);
  }

  /** Nest's own pipe calls such a class's constructor without arguments. */
  override findCreator(annotated: Annotated): JsonCreatorOptions | undefined {
    if (!(annotated instanceof AnnotatedClass) || annotated.isAnnotated) return undefined;
    return annotated.type.length > 0 && constraintsOf(annotated.type).length > 0 ? { properties: [] } : undefined;
  }

  override findType(member: AnnotatedMember): TypeToken | undefined {
    const { owner, name, records } = member;
    const all = constraintsOf(owner, name);
    if (all.some(isNesting) && hasOwnType(member))
      refuseUncheckedPartial(typeOfMembers([member], { introspector: this.others, typeArgumentsFor: () => [] }));
    const implied = all.length > 0 && !hasOwnType(member) ? this.impliedTypeOf(member, all) : undefined;
    // Nothing says which class a nested value has, and as a plain object it would pass unchecked.
    if (!this.trustsValidator || all.some(isNesting)) return implied;
    const isValidated =
      all.length > 0 || (records.length === 0 && (constraintsOf(owner).length > 0 || !isAdopted(owner)));
    if (!isValidated) return implied;
    return openTypeOf(member, this.others, implied) ?? implied;
  }

  private impliedTypeOf(member: AnnotatedMember, all: readonly Constraint[]): TypeToken | undefined {
    const hint: unknown = Reflect.getMetadata('design:type', member.owner.prototype as object, member.name);
    if ((this.others.findType(member) ?? hint) !== hint) return undefined;
    const recorded = isTelling(hint) ? hint : undefined;
    if (all.some(isNesting)) return recorded;

    // A constraint that need not hold says nothing about a type, except that no JSON value is a date by itself.
    const binding = this.trustsValidator && scalarOf(all) !== Date ? unconditional(all) : all;
    const own = binding.filter(({ each }) => !each);
    const container = recorded ?? (member.facts.initialValue instanceof Set ? Set : Array);
    const content = typeMeeting(binding.filter(({ each }) => each));
    let type: TypeToken | undefined;
    if (content && container === Array) type = Types.array(content);
    else if (content && container === Set) type = Types.set(content);
    // `@IsDateString() day: Date` is common, and only text can pass it.
    else type = recorded ? (scalarOf(own) ?? recorded) : typeMeeting(own);
    return type && all.some(isOptional) ? Types.nullable(type) : type;
  }
}
