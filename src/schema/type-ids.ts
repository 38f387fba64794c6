import type { As, Class, TypeId } from '../../annotations/index.js';
import { findTypeIds, type TypeIds } from '../core/introspect/classes/type-ids.js';
import { affixedAll, type Entry, type Property } from '../core/introspect/properties/property.js';
import { readModelOf } from '../core/introspect/properties/read-model.js';
import {
  classType,
  describeType,
  isModelClass,
  type ResolvedType,
  underlyingOf,
  UNKNOWN,
} from '../core/introspect/resolved-type.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { type Describer, marked, type SchemaSite } from './describer.js';
import { ANY, anyOf, enumOf, oneOf, orNull, tupleOf, wrapperOf } from './keywords.js';
import { ObjectSchema } from './object-schema.js';

const ANY_ID = { type: 'string' };
const ANY_SCALAR_ID = { type: ['string', 'number', 'boolean'] };

const anyIdOf = ({ ids }: TypeIds): JsonSchema => (ids.every((id) => typeof id === 'string') ? ANY_ID : ANY_SCALAR_ID);

/** A class that a polymorphic value may have, and the ids that stand for it. */
interface Choice {
  /** `undefined` for the classes that only a custom resolver knows. */
  readonly type: ResolvedType | undefined;
  readonly id: JsonSchema;
  /** Whether input with no id has this class too. */
  readonly isImplied?: boolean;
}

/** A subtype has the type arguments of its base. */
const subtypeOf = ({ type }: TypeIds, raw: Class): ResolvedType =>
  classType(raw, type.kind === 'class' ? type.args : []);

/** The ids of a class as they stand in JSON. One that a member holds has the type of that member. */
function idsInJson(typeIds: TypeIds, raw: Class, { models }: Describer): TypeId[] {
  const { include, isVisible, property } = typeIds;
  const ids = typeIds.idsFor(raw);
  if (include === 'WRAPPER_OBJECT') return ids.map(String);
  if (include !== 'EXISTING_PROPERTY' && !(isVisible && include === 'PROPERTY')) return ids;
  const model = models.of(classType(raw));
  const holder = model.members.properties.find((it) => it.nameFor('read') === property);
  const { kind, scalar, values } = underlyingOf(holder ? model.typeOf(holder.partsFor('read')) : UNKNOWN);
  const held = (id: TypeId): TypeId | undefined => {
    if (values) return values.find((value) => String(value) === String(id)) as TypeId | undefined;
    if (scalar === 'boolean') return [true, false].find((value) => String(value) === id);
    return (kind === 'int' || scalar === 'number') && String(Number(id)) === id ? Number(id) : undefined;
  };
  return include === 'PROPERTY' ? ids.flatMap((id) => [id, held(id) ?? id]) : ids.map((id) => held(id) ?? id);
}

function readChoices(typeIds: TypeIds, hasResolver: boolean, describer: Describer): Choice[] {
  const { classes, ids, defaultImpl, implied } = typeIds;
  const anyId = anyIdOf(typeIds);
  const idsBut = (excluded: TypeId[]): JsonSchema =>
    excluded.length > 0 ? { ...anyId, not: { enum: [...new Set([...excluded.map(String), ...excluded])] } } : anyId;
  const choices = [...new Set([...classes, ...[defaultImpl, implied].filter((raw) => !!raw)])].map((raw): Choice => {
    const own = typeIds.idsFor(raw);
    const inJson = idsInJson(typeIds, raw, describer);
    const scalars = inJson.filter((it) => typeof it !== 'string');
    const id =
      raw === defaultImpl
        ? anyOf([idsBut(ids.filter((it) => !own.includes(it))), ...(scalars.length > 0 ? [enumOf(scalars)] : [])])
        : enumOf(inJson);
    return { type: subtypeOf(typeIds, raw), id, isImplied: raw === implied };
  });
  return hasResolver ? [...choices, { type: undefined, id: idsBut(ids) }] : choices;
}

function writeChoices(typeIds: TypeIds, hasResolver: boolean, { models }: Describer): Choice[] {
  const { classes, base, defaultImpl } = typeIds;
  const isComputed = (raw: Class): boolean => hasResolver || !!models.of(classType(raw)).members.typeId;
  const anyId = anyIdOf(typeIds);
  const unnamed = [base, defaultImpl].filter((raw) => !!raw).filter((raw) => raw !== Object && isComputed(raw));
  return [...new Set([...classes, ...unnamed])].map((raw) => ({
    type: subtypeOf(typeIds, raw),
    id: isComputed(raw)
      ? anyId
      : enumOf(
          typeIds
            .idsFor(raw)
            .slice(0, 1)
            .map((id) => (typeIds.include === 'WRAPPER_OBJECT' ? String(id) : id)),
        ),
  }));
}

function choicesOf(typeIds: TypeIds, describer: Describer): Choice[] {
  const hasResolver = !!typeIds.resolver;
  return describer.direction === 'read'
    ? readChoices(typeIds, hasResolver, describer)
    : writeChoices(typeIds, hasResolver, describer);
}

/** The schema of a value with its type id, placed as the inclusion says. */
export function withTypeId(
  { type, id, isImplied }: Choice,
  { include, property }: { readonly include: As; readonly property: string },
  site: SchemaSite,
  describer: Describer,
): JsonSchema {
  const at = (inner: SchemaSite): JsonSchema => (type ? describer.exact(type, inner) : ANY);
  if (include === 'WRAPPER_OBJECT') return wrapperOf(id, at(site));
  if (include === 'WRAPPER_ARRAY') return anyOf([tupleOf([id, at(site)]), ...(isImplied ? [at(site)] : [])]);
  const mark = { name: property, schema: id, isRequired: !isImplied };
  if (type && describer.isBean(type, site)) return at(marked(site, mark));

  // A value that is no object has no place for the id, so it stands in an array with it.
  const inArray = tupleOf([id, at(site)]);
  if (!describer.definitions.mayAccept(at(site), 'object')) return inArray;
  const object = new ObjectSchema([mark]);
  object.rules.push(at(marked(site, mark)));
  return anyOf([object.toSchema(), inArray]);
}

/** Input is a class if it has a name that each other class lacks, or else all the names of that class and no more. */
function deduced(typeIds: TypeIds, site: SchemaSite, describer: Describer): JsonSchema[] {
  const names = typeIds.classes.map((raw) => {
    const { entries, readOnly } = readModelOf(classType(raw), describer.models);
    return [...new Set([...readOnly, ...entries.flatMap(({ name, property }) => [name, ...property.aliases])])];
  });
  const schemaOf = (raw: Class): JsonSchema => describer.exact(subtypeOf(typeIds, raw), site);
  const branches = typeIds.classes.map((raw, index) => {
    const own = names[index];
    const rules = names
      .filter((other) => other !== own)
      .map((other) => {
        const telling = own.filter((name) => !other.includes(name));
        if (telling.length > 0) return anyOf(telling.map((name) => ({ required: [name] })));
        return anyOf(other.length > own.length ? [{ required: own }] : []);
      });
    const foreign = names.flat().filter((name) => !own.includes(name));
    const properties = Object.fromEntries(foreign.map((name) => [name, false]));
    return { type: 'object', ...(foreign.length > 0 && { properties }), allOf: [schemaOf(raw), ...rules] };
  });
  return typeIds.defaultImpl ? [...branches, schemaOf(typeIds.defaultImpl)] : branches;
}

function ofClasses(typeIds: TypeIds, site: SchemaSite, describer: Describer): JsonSchema {
  const { use, include, classes, defaultImpl } = typeIds;
  const isRead = describer.direction === 'read';
  if (use === 'DEDUCTION' && isRead) return anyOf(deduced(typeIds, site, describer));
  // An existing property holds whatever the instance has in it, which need not be an id.
  if (use === 'DEDUCTION' || (include === 'EXISTING_PROPERTY' && !isRead)) {
    const known = [...classes, ...(defaultImpl ? [defaultImpl] : [])];
    const written = known.length > 0 ? known : [typeIds.base];
    return anyOf(written.map((raw) => describer.exact(subtypeOf(typeIds, raw), site)));
  }
  const choices = choicesOf(typeIds, describer);
  if (include === 'EXTERNAL_PROPERTY')
    return anyOf(choices.map(({ type }) => (type ? describer.exact(type, site) : ANY)));
  const branches = choices.map((choice) => withTypeId(choice, typeIds, site, describer));
  const mayOverlap = choices.some(
    ({ id, type, isImplied }) => id === ANY_ID || id === ANY_SCALAR_ID || !type || isImplied,
  );
  return mayOverlap ? anyOf(branches) : oneOf(branches);
}

/** The schema of a value whose class is told by a type id. */
export function polymorphicSchema(typeIds: TypeIds, site: SchemaSite, describer: Describer): JsonSchema {
  const { type } = typeIds;
  const schema = ofClasses(typeIds, site, describer);
  if (type.kind === 'class') {
    if (schema.$ref) return schema;
    return describer.define(type, `ids ${JSON.stringify(schema)}`, describeType(type), () => schema);
  }
  if (type.kind === 'union') {
    const others = type.args.filter((alternative) => !isModelClass(underlyingOf(alternative)));
    return anyOf([schema, ...others.map((alternative) => describer.find(alternative, site))]);
  }
  // Where no type is declared, any value may be written, and scalars are read with no id.
  if (describer.direction === 'write') return ANY;
  const builtIn: Choice = { type: undefined, id: { ...ANY_ID, pattern: '^(java\\.|\\[B$)' } };
  return anyOf([
    schema,
    ...(typeIds.isDefault ? [withTypeId(builtIn, typeIds, site, describer)] : []),
    ...['string', 'number', 'boolean'].map((scalar) => ({ type: scalar })),
  ]);
}

/** Where a member's type id is a property of its owner, adds that property and ties the member's schema to it. */
export function addExternalId(
  object: ObjectSchema,
  { name, property, via }: Entry<Property>,
  describer: Describer,
): void {
  const { type, site } = property;
  const typeIds = site.typeInfo && findTypeIds(underlyingOf(type), site, describer.models);
  if (typeIds?.include !== 'EXTERNAL_PROPERTY' || site.handlers?.using || site.handlers?.converter) return;
  const idName = affixedAll(typeIds.property, via);
  const isRead = describer.direction === 'read';
  // The owner's own property is written as it is, whatever class the member has.
  if (!isRead && object.properties.has(idName)) return;

  const choices = choicesOf(typeIds, describer);
  object.add(idName, anyOf(choices.map(({ id }) => id)));
  const cases = choices.map((choice) => ({
    properties: { [idName]: choice.id, [name]: choice.type ? orNull(describer.exact(choice.type, site)) : ANY },
    ...(!choice.isImplied && { required: [idName] }),
  }));
  const withoutId =
    typeIds.base !== Object ? { type: 'null' } : isRead ? { type: ['null', ...ANY_SCALAR_ID.type] } : ANY;
  object.rules.push(anyOf([...cases, { properties: { [name]: withoutId } }]));
  if (isRead && describer.profile.features.FAIL_ON_MISSING_EXTERNAL_TYPE_ID_PROPERTY)
    object.rules.push({ dependentRequired: { [idName]: [name] } });
}
