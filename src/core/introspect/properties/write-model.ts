import type * as A from '../../../../annotations/index.js';
import { InvalidDefinitionError } from '../../errors/index.js';
import { JsonNode, ObjectNode } from '../../tree/index.js';
import { fieldGetter, type Getter, getterOf, keyOf } from '../classes/accessors.js';
import { lostContentOf } from '../classes/builtin-subclass.js';
import { type ClassModel, isNeverWritten } from '../classes/class-model.js';
import type { ClassModels } from '../classes/class-models.js';
import { type LogicalProperty, subjectOf } from '../classes/logical-property.js';
import { isTypeGuessed } from '../classes/member-type.js';
import { handlerOf, many } from '../handlers.js';
import { attempt, attemptEach, reportProblems } from '../problems.js';
import { resolveType } from '../resolve-token.js';
import {
  type Declaration,
  isModelClass,
  isUntyped,
  type ResolvedType,
  typeOfKind,
  underlyingOf,
  UNKNOWN,
} from '../resolved-type.js';
import { type Inclusion, inclusionOf, leavesOut } from '../site.js';
import type { AnnotatedMember } from '../source/annotated.js';
import { guardedGetterOf, mayHoldHidden } from './hidden-members.js';
import { classInclusionsOf, inclusionsOf } from './inclusions.js';
import { entriesBefore, orderEntries, rankFirst, sortProperties } from './property-order.js';
import {
  affixed,
  checkNames,
  DIRECTLY,
  type Entry,
  isLeftOut,
  otherNamesProperty,
  type Property,
  resolveProperty,
  unwrappedType,
  unwrappingProblem,
} from './property.js';
import { groupWrapped, unwrappedAt, wrappedEntriesOf } from './wrapped.js';

/** What an appended property is computed from besides its owner. */
export interface Attributes {
  getAttribute(key: unknown): unknown;
}

/** A property as it is written. */
export interface WriteProperty extends Property {
  readonly get: (owner: object, attributes: Attributes) => unknown;
  /** Reads it from a plain object that stands in for an instance. */
  readonly getFromPlain: (owner: object, attributes: Attributes) => unknown;
  /** Present where `get` is just `owner[key]`, as long as that is not `undefined`. */
  readonly key: string | undefined;
  /** Whether `get` has more to do when `owner[key]` is `undefined`. */
  readonly isPresumed: boolean;
  readonly inclusion: Inclusion;
  readonly isRaw: boolean;
  /** Whether it is computed, as by `@JsonAppend`, and not taken from a member. */
  readonly isAppended?: boolean;
  /** Its position among the creator's arguments, or -1. */
  readonly argument: number;
}

/** How a class is written: one flat table, whatever annotations it came from. */
export interface WriteModel {
  readonly model: ClassModel;
  /** In order. An unwrapped property has an entry of its own after those of its value, for what only an instance reveals. */
  readonly entries: readonly Entry<WriteProperty>[];
  readonly anyGetter: WriteProperty | undefined;
  /** Where `@JsonPropertyOrder` names the any-getter, the entries that come before its own. */
  readonly beforeAnyGetter?: readonly Entry<WriteProperty>[];
}

/** Builds the write model of a class, or throws with all its mistakes. */
export function writeModelOf(type: ResolvedType, models: ClassModels, enclosing: readonly A.Class[] = []): WriteModel {
  const model = models.of(type);
  if (type.declaration?.wrapper) {
    const entries = wrappedEntriesOf(type, (it: WriteProperty) => ({
      ...it,
      key: undefined,
      isPresumed: false,
      getFromPlain: fieldGetter(it.implicitName),
      get: fieldGetter(it.implicitName),
    }));
    return { model, entries, anyGetter: undefined };
  }
  const { members, introspector } = model;
  const problems = [...members.problems, ...lostContentOf(model)];
  const own = attemptEach(members.properties, problems, subjectOf, (logical) => writable(logical, model, models));
  const append = introspector.findAppendedProperties(model.annotated);
  const appended = (append && attempt('@JsonAppend', problems, () => appendedProperties(append, model))) ?? [];
  const entries: Entry<WriteProperty>[] = [];
  const unwrap = (property: WriteProperty): Entry<WriteProperty>[] =>
    attempt(property.member, problems, () =>
      unwrappedEntriesOf(property, model, models, [...enclosing, type.raw], problems),
    ) ?? [];
  for (const property of groupWrapped(sortProperties(own, model), model, 'write', wrapperProperty).concat(appended)) {
    if (property.unwrapping) entries.push(...unwrap(property));
    else entries.push({ name: property.name, property, via: DIRECTLY });
  }
  const anyGetter = anyGetterOf(model, models, problems);
  checkNames(
    entries.filter(({ property }) => !property.unwrapping),
    problems,
  );
  reportProblems(type.raw, problems);
  const ordered = orderEntries(entries, model);
  const rankIfAppended = ({ property }: Entry<WriteProperty>): number | undefined =>
    appended.includes(property) ? 0 : undefined;
  const beforeAnyGetter = anyGetter && entriesBefore(anyGetter, ordered, model);
  return { model, entries: append?.prepend ? rankFirst(ordered, rankIfAppended) : ordered, anyGetter, beforeAnyGetter };
}

function anyGetterOf(model: ClassModel, models: ClassModels, problems: string[]): WriteProperty | undefined {
  const member = model.members.anyGetter;
  if (model.type.declaration?.others?.length) return otherNamesGetterOf(model, model.type.declaration.others);
  if (!member || isNeverWritten(member)) return undefined;
  const property = attempt(member, problems, () => specialProperty(member, model, models));
  const { using, converter } = property?.site.handlers ?? {};
  if (
    property &&
    !using &&
    !converter &&
    !['map', 'record', 'unknown', 'undeclared'].includes(underlyingOf(property.type).kind) &&
    underlyingOf(property.type).raw !== ObjectNode &&
    underlyingOf(property.type).raw !== JsonNode
  )
    problems.push(`${String(member)} is an any-getter, so it must give a record or a Map`);
  return property;
}

/** The any-getter of an object type: it gives the entries that are no members, and whose names the type takes. */
function otherNamesGetterOf(model: ClassModel, others: NonNullable<Declaration['others']>): WriteProperty {
  const types = others.map(({ type }) => type);
  const type = typeOfKind('record', [types.length > 1 ? typeOfKind('union', types) : types[0]]);
  const isOther = ([name]: [string, unknown]): boolean =>
    !model.members.knownKeys.has(name) && others.some(({ pattern }) => pattern?.test(name) ?? true);
  const get = (owner: object): object => Object.fromEntries(Object.entries(owner).filter(isOther));
  return computedProperty(otherNamesProperty(model, type, 'write'), 'ALWAYS', get);
}

/** A wrapper's value is a plain object with the values of its members, and is left out if none has one. */
function wrapperProperty(wrapper: Property, wrapped: readonly WriteProperty[]): WriteProperty {
  const gather =
    (getter: 'get' | 'getFromPlain'): WriteProperty['get'] =>
    (owner, attributes) => {
      const entries = wrapped.map((it) => [it.implicitName, it[getter](owner, attributes)] as const);
      return entries.some(([, value]) => value !== undefined) ? Object.fromEntries(entries) : undefined;
    };
  const isAlwaysWritten = wrapped.some(({ options, inclusion }) => options.required && inclusion.include === 'ALWAYS');
  const property = computedProperty({ ...wrapper, options: { required: isAlwaysWritten } }, 'ALWAYS', gather('get'));
  return { ...property, getFromPlain: gather('getFromPlain'), wrapped };
}

/** A property that no member stands behind. */
const computedProperty = (property: Property, include: A.Include, get: WriteProperty['get']): WriteProperty => ({
  ...property,
  wrapped: undefined,
  get,
  getFromPlain: get,
  key: undefined,
  isPresumed: false,
  inclusion: { include },
  isRaw: false,
  isAppended: true,
  argument: -1,
});

/** The property for an own field that only an instance reveals, unless it is hidden. */
export const unlistedWriteProperty = (
  model: ClassModel,
  models: ClassModels,
  key: string,
): WriteProperty | undefined =>
  mayHoldHidden(key, model) ? undefined : writable(model.unlistedProperty(key), model, models);

/** A member such as `@JsonValue`, as a property, so that its type and annotations apply. */
export function specialProperty(member: AnnotatedMember, model: ClassModel, models: ClassModels): WriteProperty {
  const logical = model.propertyOf(member);
  return describe(logical, resolveProperty(logical, model, 'write'), member, model, models);
}

function writable(logical: LogicalProperty, model: ClassModel, models: ClassModels): WriteProperty | undefined {
  const { typeId, anyGetter } = model.members;
  const { reference, isNamedForWriting } = logical.traitsFor('write');
  const getter = logical.accessorFor('write');
  if (!getter || logical.isIgnored || getter.name === typeId?.name || getter.name === anyGetter?.name) return undefined;
  if (reference?.role === 'back') return undefined;
  const needsSetter = model.settings.features.REQUIRE_SETTERS_FOR_GETTERS && !isNamedForWriting;
  if (needsSetter && !logical.accessorFor('read') && logical.argument < 0) return undefined;
  const property = resolveProperty(logical, model, 'write');
  if (property.options.access === 'WRITE_ONLY' || isLeftOut(property, model, models, 'write')) return undefined;
  return describe(logical, property, getter, model, models);
}

function describe(
  logical: LogicalProperty,
  property: Property,
  getter: AnnotatedMember,
  model: ClassModel,
  models: ClassModels,
): WriteProperty {
  const traits = logical.traitsFor('write');
  const { value, content } = inclusionsOf(traits.inclusion, models.overrideFor(underlyingOf(property.type)), model);
  if (value.include === 'CUSTOM' && !value.filter)
    throw new InvalidDefinitionError('CUSTOM inclusion needs a valueFilter');
  const { initialValues } = model.members;
  const hasInitialDefault =
    value.include === 'NON_DEFAULT' &&
    !value.default &&
    initialValues &&
    inclusionOf('value', ...classInclusionsOf(model)).include === 'NON_DEFAULT';
  const inclusion = hasInitialDefault
    ? {
        ...value,
        default: { value: initialValues[getter.kind === 'field' ? getter.name : `_${logical.implicitName}`] },
      }
    : value;
  const guarded = guardedGetterOf(getter, property.type, model);
  const key = guarded ? undefined : keyOf(getter);
  const get = guarded ?? getterOf(getter);
  const isGuessed = isModelClass(property.type) && isTypeGuessed(logical.partsFor('write'), model);
  return Object.assign(property, {
    site: Object.assign(property.site, { contentInclusion: content, isTypeGuessed: isGuessed }),
    get: logical.isPresumed ? presumedGetter(logical, property, model) : get,
    getFromPlain: key === undefined && !(guarded && getter.kind === 'field') ? fieldGetter(logical.implicitName) : get,
    key,
    isPresumed: logical.isPresumed,
    inclusion,
    isRaw: !!traits.isRaw,
    argument: logical.argument,
  });
}

/** A creator argument's member is known only from an instance: it has the argument's name, or its JSON name. */
function presumedGetter({ implicitName, parameter }: LogicalProperty, { name }: Property, model: ClassModel): Getter {
  return (owner) => {
    const key = Object.hasOwn(owner, implicitName)
      ? implicitName
      : Object.keys(owner).find(
          (it) => !model.members.knownKeys.has(it) && model.unlistedProperty(it).nameFor('write') === name,
        );
    if (key !== undefined) return (owner as Record<string, unknown>)[key];
    throw new InvalidDefinitionError(`${String(parameter)}, "${name}", is tied to no member, so it cannot be written`, {
      remedy: "Name its member with { member: '…' }, or make it WRITE_ONLY.",
    });
  };
}

function appendedProperties({ attrs, props }: A.JsonAppendOptions, model: ClassModel): WriteProperty[] {
  const virtual = (name: string, include: A.Include, type: ResolvedType, get: WriteProperty['get']): WriteProperty => {
    const property = resolveProperty(model.unlistedProperty(name), model, 'write');
    return computedProperty({ ...property, name, type, site: {}, options: {}, unwrapping: undefined }, include, get);
  };
  const fromAttribute = ({ value: key, propName, include, required }: A.AppendedAttribute): WriteProperty =>
    virtual(propName ?? key, include ?? 'NON_EMPTY', UNKNOWN, (_owner, attributes) => {
      const value = attributes.getAttribute(key);
      if (value !== undefined || !required) return value ?? null;
      throw new InvalidDefinitionError(`The attribute "${key}" is required`, { remedy: 'Give it with withAttribute.' });
    });
  const computed = ({ name, value, type, include }: A.AppendedProperty): WriteProperty => {
    const handler = handlerOf<{ value: WriteProperty['get'] }>(value, 'value');
    return virtual(name, include ?? 'NON_NULL', type ? resolveType(type()) : UNKNOWN, (owner, attributes) =>
      handler.value(owner, attributes),
    );
  };
  return [...many(attrs).map(fromAttribute), ...many(props).map(computed)];
}

function unwrappedEntriesOf(
  property: WriteProperty,
  model: ClassModel,
  models: ClassModels,
  enclosing: readonly A.Class[],
  problems: string[],
): Entry<WriteProperty>[] {
  const self = { name: property.name, property, via: [] };
  if (isUntyped(underlyingOf(property.type)) && !property.site.handlers?.as) return [self];
  const problem = unwrappingProblem(property, models, enclosing);
  if (problem) {
    problems.push(problem);
    return [];
  }
  const { ignored, included } = model.siteFor('write');
  const inner = writeModelOf(unwrappedType(property)!, models, enclosing).entries.flatMap((entry) => {
    const name = affixed(entry.name, property.unwrapping);
    const isKept =
      entry.property.unwrapping ??
      (!leavesOut(property.site, entry.name) &&
        !ignored?.includes(name) &&
        (!included || included.includes(property.name) || included.includes(name)));
    return isKept
      ? [{ name, property: unwrappedAt(entry.property, property.site), via: [property, ...entry.via] }]
      : [];
  });
  return [...inner, self];
}
