import type { ClassModel } from '../../introspect/classes/class-model.js';
import { hiddenNamesOf, isBookkeeping } from '../../introspect/properties/hidden-members.js';
import type { WriteProperty } from '../../introspect/properties/write-model.js';
import { classType, isModelClass, isSubclass, UNKNOWN } from '../../introspect/resolved-type.js';
import { without } from '../../introspect/site.js';
import type { AnnotatedMember } from '../../introspect/source/annotated.js';
import { descriptorOf } from '../../introspect/source/prototypes.js';
import { kindOf, type ValueKind } from '../../values/kinds.js';
import type { Snapshot } from '../foreign/carriers.js';
import { holdsData } from '../foreign/hiding.js';
import type { LibraryJson } from '../foreign/library-json.js';
import { type ClassRules, reconciledMember } from '../foreign/reconcile.js';
import type { SerializerLookup } from '../lookup.js';
import type { ValueWriter } from '../value-writer.js';
import type { PropertyWriter } from './property-writer.js';

/** Whether a getter is the application's own, and not one that a library has put on the class or its base. */
function isOwnGetter(
  { name, declaringClass }: AnnotatedMember,
  { base }: LibraryJson,
  { models }: ClassRules,
): boolean {
  const isInClassBody = descriptorOf(declaringClass, name)?.get?.name === `get ${name}`;
  const isBelowLibrary = declaringClass !== base && isSubclass(declaringClass, base);
  return isInClassBody && (isBelowLibrary || models.of(classType(declaringClass)).isAnnotated);
}

/** Whether a library's data for an instance, and not the instance's fields, says what there is to write. */
export function isGovernedBy(data: object, instance: object, model: ClassModel): boolean {
  if (model.store || Object.keys(instance).length === 0) return true;
  const hidden = hiddenNamesOf(model);
  const keys = Object.keys(data).filter((key) => key in instance || holdsData(instance, key) || hidden.includes(key));
  if (keys.length === 0) return false;
  return (
    hidden.length > 0 ||
    keys.some((key) => !Object.hasOwn(instance, key)) ||
    model.members.properties.some(({ implicitName }) => isBookkeeping(implicitName))
  );
}

const untypedWriters = new WeakMap<ValueWriter, ValueWriter>();

/**
 * The writer for what a library has made of a member's value. Where the member's class has `toJSON`, as a collection or
 * a lazy reference does, that is already its result, and has none of the class's properties.
 */
function writerOfCopy({ valueWriter, property }: PropertyWriter, lookup: SerializerLookup): ValueWriter {
  const { type, fixed } = valueWriter;
  if (fixed || !isModelClass(type) || !lookup.models.of(type).usesToJSON) return valueWriter;
  if (!untypedWriters.has(valueWriter))
    untypedWriters.set(
      valueWriter,
      lookup.complete(() => lookup.writer(UNKNOWN, without(property.site, 'as'))),
    );
  return untypedWriters.get(valueWriter)!;
}

/**
 * The properties to write for an instance that a library manages, as an ORM does a row: those that the library shows,
 * those that are decorated, and the class's own getters. Each is given back with the value that it is to have.
 */
export function writersOfManaged(
  writers: readonly PropertyWriter[],
  { instance, data }: Snapshot,
  library: LibraryJson,
  rules: SerializerLookup,
): PropertyWriter[] {
  return writers.flatMap((writer) => {
    const { member, implicitName: key, unwrapping } = writer.property;
    const isDecorated = member.records.length > 0 || !!member.traits.isExplicit;
    if (writer.via.length > 0 || unwrapping || writer.property.isAppended) return writer;
    if (!Object.hasOwn(data, key)) {
      const isComputed = member.kind === 'accessor' && isOwnGetter(member, library, rules) && !holdsData(instance, key);
      return isDecorated || isComputed ? writer : [];
    }
    const get: WriteProperty['get'] = (_owner, attributes) => {
      // Annotations speak of the member's own value, such as a `Date`, and not of the text that a library makes of it.
      const own = isDecorated ? writer.property.get(instance, attributes) : undefined;
      const isRelation = (['instance', 'array', 'set'] as ValueKind[]).includes(kindOf(own));
      const hasHandler = !!writer.valueWriter.fixed && writer.valueWriter.type.kind !== 'union';
      return isDecorated && (hasHandler || !isRelation) ? own : reconciledMember(data, instance, key, rules);
    };
    return { ...writer, valueWriter: writerOfCopy(writer, rules), property: { ...writer.property, get } };
  });
}
