import { resolveType } from '../../../core/introspect/resolve-token.js';
import { typesWithin } from '../../../core/introspect/type-queries.js';
import { type Class, InvalidDefinitionError, type TypeToken } from '../../../index.js';

/** What class-validator records for one use of a decorator. */
export interface Constraint {
  readonly propertyName: string;
  /** Tells apart `@ValidateNested`, `@ValidateIf` and `@Allow`, which have no name. */
  readonly type: string;
  readonly name?: string;
  readonly each?: boolean;
  readonly constraints?: readonly unknown[];
  readonly groups?: readonly string[];
  readonly validateIf?: unknown;
}

/** class-validator keeps its records here, so that all its copies share them. */
interface Holder {
  readonly classValidatorMetadataStorage?: { getTargetValidationMetadatas(type: Class): readonly Constraint[] };
}

const known = new WeakMap<Class, readonly Constraint[]>();

/** The constraints on a class and its bases, or on one member. There are none where class-validator is not loaded. */
export function constraintsOf(type: Class, member?: string): readonly Constraint[] {
  const storage = (globalThis as Holder).classValidatorMetadataStorage;
  if (!known.has(type)) known.set(type, storage?.getTargetValidationMetadatas(type) ?? []);
  const all = known.get(type)!;
  return member === undefined ? all : all.filter(({ propertyName }) => propertyName === member);
}

/** Whether it is `@ValidateNested`. */
export const isNesting = ({ type }: Constraint): boolean => type === 'nestedValidation';

/** Whether it is `@IsOptional`. */
export const isOptional = ({ name }: Constraint): boolean => name === 'isOptional';

/** Those of a member's constraints that every value which is present must meet. */
export const unconditional = (constraints: readonly Constraint[]): readonly Constraint[] =>
  constraints.some((it) => it.type === 'conditionalValidation' && !isOptional(it))
    ? []
    : constraints.filter(({ validateIf, groups }) => !validateIf && !groups?.length);

/** Throws for a partial type of a class with constraints. Its value is a plain object, in which a validator finds none. */
export function refuseUncheckedPartial(type: TypeToken): void {
  const found = typesWithin(resolveType(type)).find(({ isPartial, raw }) => isPartial && constraintsOf(raw).length > 0);
  if (!found) return;
  throw new InvalidDefinitionError(`Types.partial would pass over the constraints of ${found.raw.name}`, {
    remedy: `Use withoutInitialValues(PartialType(${found.raw.name})).`,
  });
}
