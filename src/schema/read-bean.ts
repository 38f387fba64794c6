import { isRequired } from '../core/deser/bean/assembler.js';
import { namesOf, partitionEntries, positionsOf } from '../core/deser/bean/name-uses.js';
import { attempt } from '../core/introspect/problems.js';
import { affixedAll, type Entry, isInView } from '../core/introspect/properties/property.js';
import { readFormatOf, type ReadModel, type ReadProperty } from '../core/introspect/properties/read-model.js';
import { wrapperAt } from '../core/introspect/properties/wrapped.js';
import { writeModelOf } from '../core/introspect/properties/write-model.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { formatFeature, leavesOut } from '../core/introspect/site.js';
import type { Describer, SchemaSite } from './describer.js';
import { ANY, anyOf, escapePattern, tupleOf } from './keywords.js';
import { documented, ObjectSchema } from './object-schema.js';
import { addExternalId } from './type-ids.js';

/** A property that input can set. */
interface Field extends Entry<ReadProperty> {
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

const inAnyCase = (name: string): string =>
  escapePattern(name).replace(/\p{L}/gu, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);

function fieldsOf(model: ReadModel, site: SchemaSite, describer: Describer): Field[] {
  const { features, deserializers } = describer.profile;
  return partitionEntries(model, site, deserializers).read.map((entry) => {
    const { via } = entry;
    const property = entry.property.type.declaration?.wrapper ? wrapperAt(entry.property, site) : entry.property;
    const needsValue =
      (features.FAIL_ON_NULL_CREATOR_PROPERTIES && property.isExpected) ||
      !!(property.type.declaration?.wrapper && property.options.required);
    const schema = describer.value(property.type, needsValue ? { ...property.site, nulls: 'FAIL' } : property.site);
    const owner = via.at(-1)?.inner ?? model;
    return {
      ...entry,
      schema: documented(schema, property),
      isRequired: needsValue || isRequired(property, owner, features.FAIL_ON_MISSING_CREATOR_PROPERTIES),
    };
  });
}

/** The schema of a class that is read from its properties. Ignored names stay out, so that the schema reveals none. */
export function readBeanSchema(model: ReadModel, site: SchemaSite, describer: Describer): JsonSchema {
  const { features } = describer.profile;
  const format = readFormatOf(model, site, describer.models);
  const fields = fieldsOf(model, site, describer);
  const skipsUnknown = !!(model.ignoreUnknown || site.ignoreUnknown) || !features.FAIL_ON_UNKNOWN_PROPERTIES;
  if (format.shape === 'ARRAY') return byPosition(model, site, fields, skipsUnknown, describer);

  const object = new ObjectSchema(site.marks);
  for (const { name, schema } of fields) object.add(name, schema);
  for (const field of fields) for (const name of namesOf(field)) object.add(name, field.schema);
  for (const field of fields) if (field.isRequired) addRequirement(object, field, fields);
  for (const field of fields) addExternalId(object, field, describer);
  for (const name of readOnlyNames(model, site, describer)) object.add(name, { readOnly: true });

  const feature = 'ACCEPT_CASE_INSENSITIVE_PROPERTIES';
  const spell = formatFeature(format, feature, features[feature]) ? inAnyCase : escapePattern;
  const claimed = [...object.properties.keys()].map(spell);
  if (spell === inAnyCase) addOtherCases(object);
  object.others = addAnySetters(object, claimed, model, describer) ?? (skipsUnknown ? ANY : false);
  return object.toSchema();
}

/** A required property may come under an alias. That of an unwrapped value is needed only once the value has any. */
function addRequirement(object: ObjectSchema, field: Field, fields: readonly Field[]): void {
  const holder = field.via.at(-1);
  const ways: JsonSchema[] = namesOf(field).map((name) => ({ required: [name] }));
  if (holder) {
    const siblings = fields.filter(({ via }) => via.includes(holder)).flatMap(namesOf);
    ways.push({ properties: Object.fromEntries(siblings.map((name) => [name, false])) });
  }
  if (ways.length > 1) object.rules.push(anyOf(ways));
  else object.required.add(field.name);
}

/** The names that are written, and passed over when they come back. A class that cannot be written has none. */
function readOnlyNames(model: ReadModel, site: SchemaSite, { models, profile }: Describer): string[] {
  const { view, features } = profile;
  const skipped = features.FAIL_ON_IGNORED_PROPERTIES
    ? model.readOnly.filter((name) => !model.ignored.includes(name))
    : [...model.readOnly, ...model.ignored];
  const written = skipped.length > 0 ? attempt(model.type, [], () => writeModelOf(model.type, models)) : undefined;
  return (written?.entries ?? [])
    .filter((entry) => !entry.property.unwrapping && isInView(entry, view, features.DEFAULT_VIEW_INCLUSION))
    .map(({ name }) => name)
    .filter((name) => skipped.includes(name) && !leavesOut(site, name));
}

function addOtherCases({ properties, patterns }: ObjectSchema): void {
  const names = [...properties.keys()];
  for (const [name, schema] of properties) {
    const isAmbiguous = names.some((other) => other !== name && other.toLowerCase() === name.toLowerCase());
    if (!isAmbiguous) patterns.set(`^${inAnyCase(name)}$`, schema);
  }
}

/** Adds the any-setters that take only names with an affix, and gives the schema of the one that takes the rest. */
function addAnySetters(
  object: ObjectSchema,
  claimed: string[],
  model: ReadModel,
  describer: Describer,
): JsonSchema | undefined {
  const { view, features } = describer.profile;
  for (const { property, via, pattern: names } of model.anySetters) {
    if (!isInView({ name: '', property, via }, view, features.DEFAULT_VIEW_INCLUSION)) continue;
    const schema = describer.value(property.type, property.site);
    const affixes = affixedAll('\0', via).split('\0');
    if (affixes.join('') === '' && !names) return schema;
    // Unlike `additionalProperties`, a pattern also applies to names that something else has claimed.
    const pattern = affixes.map(escapePattern).join(names ? `(?=[\\s\\S]*?(?:${names.source}))[\\s\\S]*` : '[\\s\\S]*');
    object.patterns.set(`^${claimed.length > 0 ? `(?!(?:${claimed.join('|')})$)` : ''}${pattern}$`, schema);
    claimed.push(pattern);
  }
  return undefined;
}

function byPosition(
  model: ReadModel,
  site: SchemaSite,
  fields: readonly Field[],
  isOpen: boolean,
  { models }: Describer,
): JsonSchema {
  const positions = positionsOf(model, site, fields, models).map((name) => fields.find((field) => field.name === name));
  const least = positions.map((field) => field?.isRequired).lastIndexOf(true) + 1;
  return tupleOf(
    positions.map((field) => field?.schema ?? ANY),
    least,
    isOpen,
  );
}
