import { attempt, reportProblems } from '../core/introspect/problems.js';
import { type Entry, isInView, unwrappedType } from '../core/introspect/properties/property.js';
import { wrapperAt } from '../core/introspect/properties/wrapped.js';
import { type WriteModel, writeModelOf, type WriteProperty } from '../core/introspect/properties/write-model.js';
import {
  contentOf,
  isContainer,
  isUntyped,
  typeOfKind,
  underlyingOf,
  UNKNOWN,
} from '../core/introspect/resolved-type.js';
import type { JsonSchema } from '../core/introspect/self-description.js';
import { type Inclusion, leavesOut } from '../core/introspect/site.js';
import { shownEntriesOf } from '../core/ser/bean/shown-entries.js';
import { requireDeclared } from '../core/shapes/read-shape.js';
import type { Describer, SchemaSite } from './describer.js';
import { ANY, anyOf, orNull, tupleOf } from './keywords.js';
import { documented, ObjectSchema } from './object-schema.js';
import { addExternalId } from './type-ids.js';

/** What a class's schema needs to know about its members. */
interface MemberDescriber extends Describer {
  included(property: WriteProperty, inclusion: Inclusion): JsonSchema;
}

/** The entries that are written, each of which must have a known type. */
function checkedEntries(writeModel: WriteModel, site: SchemaSite, { profile }: Describer): Entry<WriteProperty>[] {
  const shown = shownEntriesOf(writeModel, site, profile.serializers);
  const problems: string[] = [];
  for (const { type, site: own, member, isRaw } of shown.map(({ property }) => property))
    if (!isRaw) attempt(member, problems, () => requireDeclared(type, own, member));
  reportProblems(writeModel.model.raw, problems);
  return shown;
}

/** The schemas of the values that an any-getter gives: none where the class has no any-getter in view. */
function anyGetterValues({ anyGetter }: WriteModel, describer: MemberDescriber): JsonSchema[] {
  if (!anyGetter || !isInView({ name: '', property: anyGetter, via: [] }, describer.profile.view, true)) return [];
  if (anyGetter.site.handlers?.using ?? anyGetter.site.handlers?.converter) return [ANY];
  const declared = underlyingOf(anyGetter.type);
  const type = typeOfKind('record', [
    isContainer(declared) ? contentOf(declared) : isUntyped(declared) ? declared : UNKNOWN,
  ]);
  return [describer.mapValues(type, anyGetter.site)];
}

/** The schema of a class that is written by its properties. It is open, since an instance of a subclass has more. */
export function writeBeanSchema(writeModel: WriteModel, site: SchemaSite, describer: MemberDescriber): JsonSchema {
  const { model } = writeModel;
  const { models } = describer;
  const shown = checkedEntries(writeModel, site, describer);
  const named = shown.filter(({ property }) => !property.unwrapping);

  if (models.formatOf(model.type, site).shape === 'ARRAY') {
    const items = writeModel.entries
      .filter(({ name, property }) => !property.unwrapping && !leavesOut(site, name))
      .map((entry) => {
        if (!named.includes(entry)) return { type: 'null' };
        return documented(orNull(describer.included(entry.property, { include: 'ALWAYS' })), entry.property);
      });
    return tupleOf(items, items.length, true);
  }

  const object = new ObjectSchema(site.marks);
  const isFiltered = (site.filterId ?? model.siteFor('write').filterId) !== undefined;
  for (const { name, property, via } of named) {
    const { inclusion, options } = property;
    const isAlwaysWritten = inclusion.include === 'ALWAYS' && !isFiltered && via.length === 0;
    const schema = documented(
      describer.included(property.wrapped ? wrapperAt(property, site) : property, inclusion),
      property,
    );
    object.add(name, schema, !!options.required && isAlwaysWritten);
  }
  for (const entry of named) addExternalId(object, entry, describer);

  const unwrapped = shown.flatMap(({ property }) => {
    if (!property.unwrapping) return [];
    const type = unwrappedType(property);
    return type ? anyGetterValues(writeModelOf(type, models), describer) : [ANY];
  });
  const others = [...unwrapped, ...anyGetterValues(writeModel, describer)];
  if (others.length > 0) object.others = anyOf(others);
  return object.toSchema();
}
