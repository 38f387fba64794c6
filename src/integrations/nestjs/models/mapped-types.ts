import { isDeepStrictEqual } from 'node:util';
import {
  type AnnotationRecord,
  type ClassRecord,
  emptyRecord,
  lineageOf,
  recordOn,
  recordsOf,
  type TargetRecord,
} from '../../../../annotations/metadata.js';
import { type Class, InvalidDefinitionError } from '../../../index.js';
import { isTelling } from '../../../core/introspect/classes/member-type.js';
import { backingNamesOf, descriptorOf } from '../../../core/introspect/source/prototypes.js';
import { constraintsOf } from './constraints.js';

/** The functions of `@nestjs/mapped-types` or `@nestjs/swagger` that make one class from others. */
export type MappedTypes = Record<
  'PartialType' | 'PickType' | 'OmitType' | 'IntersectionType',
  (...args: never[]) => unknown
>;

/** These speak of one class's constructor or of its place among subtypes, which a mapped class does not share. */
const OF_THE_SOURCE = /^Json(Creator|Type|TypeName|TypeInfo|SubTypes|TypeIdResolver|TypeResolver)$/;

const annotation = (name: string, options: object): AnnotationRecord => ({ name, options, bundles: [] });

const allRecordsOf = (type: Class): ClassRecord[] => lineageOf(type).flatMap(recordsOf);

const classAnnotationsOf = (type: Class): AnnotationRecord[] =>
  allRecordsOf(type).flatMap(({ annotations }) => annotations.filter(({ name }) => !OF_THE_SOURCE.test(name)));

const refusal = (source: Class, reason: string): InvalidDefinitionError =>
  new InvalidDefinitionError(`A mapped type cannot be made from ${source.name}, as ${reason}`, {
    remedy: 'Write the class out, or move the shared fields to a base class.',
  });

function annotate(target: Class, member: string, annotations: readonly AnnotationRecord[]): void {
  const { members } = recordOn(target);
  if (!members.has(member)) members.set(member, emptyRecord());
  members.get(member)!.annotations.push(...annotations);
}

/** A mapped class has only fields, so an accessor becomes one, and a method or a private member has no place. */
function asField(source: Class, name: string, { annotations, access }: TargetRecord): AnnotationRecord[] {
  const descriptor = descriptorOf(source, name);
  if ((access || descriptor?.value) && annotations.some((it) => it.name !== 'JsonIgnore'))
    throw refusal(source, `${name} is a decorated method or private member`);
  if (!descriptor?.get || descriptor.set) return annotations;
  const own = annotations.find((it) => it.name === 'JsonProperty');
  if (!own && annotations.some((it) => it.name === 'JsonIgnore')) return annotations;
  return [annotation('JsonProperty', { ...own?.options, access: 'READ_ONLY' }), ...annotations];
}

const asOptional = (record: AnnotationRecord): AnnotationRecord =>
  record.name === 'JsonProperty' ? { ...record, options: { ...record.options, required: false } } : record;

/** What one kind of mapped type does to the members of its source. */
interface Mapping {
  readonly keeps?: (member: string) => boolean;
  readonly isPartial?: boolean;
}

function copyMembers(source: Class, target: Class, { keeps = (): boolean => true, isPartial }: Mapping): void {
  for (const { members, parameters } of allRecordsOf(source)) {
    if (parameters.length > 0) throw refusal(source, 'its constructor has decorated parameters');
    for (const [name, record] of members) {
      if (!keeps(name)) continue;
      const annotations = asField(source, name, record);
      annotate(target, name, isPartial ? annotations.map(asOptional) : annotations);
      const hint: unknown = Reflect.getMetadata('design:type', source.prototype as object, name);
      if (hint) Reflect.defineMetadata('design:type', hint, target.prototype as object, name);
    }
  }
  // The initial value of `_x` is copied, but not the accessor `x` that hid it.
  for (const name of backingNamesOf(source)) {
    if (!recordOn(target).members.has(name)) annotate(target, name, [annotation('JsonIgnore', {})]);
  }
}

function inheriting(target: unknown, sources: readonly Class[], mapping: Mapping = {}): unknown {
  const annotations = classAnnotationsOf(sources[0]);
  for (const source of sources) {
    const own = classAnnotationsOf(source);
    if (!isDeepStrictEqual(own, annotations))
      throw refusal(source, `the decorators on the class differ from those on ${sources[0].name}`);
    if (own.some(({ name }) => name === 'JsonSerialize' || name === 'JsonDeserialize'))
      throw refusal(source, 'it has a serializer or a deserializer of its own');
    copyMembers(source, target as Class, mapping);
  }
  recordOn(target as Class).annotations.push(...annotations);
  return target;
}

/**
 * Nest's mapped types copy the decorators of class-transformer and class-validator, but not Jacquard's, so that a hidden
 * field would show. This gives the same four functions, which copy those too. `PartialType` makes no property required.
 */
export function withAnnotations<Package extends MappedTypes>(mappedTypes: Package): Pick<Package, keyof MappedTypes> {
  const make = mappedTypes as unknown as Record<keyof MappedTypes, (...args: unknown[]) => Class>;
  const selecting =
    (kind: 'PickType' | 'OmitType') =>
    (source: Class, keys: readonly string[]): unknown =>
      inheriting(make[kind](source, keys), [source], {
        keeps: (name) => keys.includes(name) === (kind === 'PickType'),
      });
  return {
    PartialType: (source: Class, options?: object): unknown =>
      inheriting(make.PartialType(source, options), [source], { isPartial: true }),
    PickType: selecting('PickType'),
    OmitType: selecting('OmitType'),
    IntersectionType: (...sources: Class[]): unknown => inheriting(make.IntersectionType(...sources), sources),
  } as unknown as Package;
}

/**
 * A subclass whose new instances have no fields, so that a request sets only those that it sends. `PartialType` copies
 * initial values, which in an update would overwrite what is stored. Give it a mapped class, which has no other state.
 */
export function withoutInitialValues<Mapped extends new (...args: never[]) => object>(mapped: Mapped): Mapped {
  class Bare extends (mapped as new () => object) {
    constructor() {
      super();
      for (const name of Object.keys(this)) Reflect.deleteProperty(this, name);
    }
  }
  // An initial value may be all that tells a field's type, or that the field exists.
  for (const [name, value] of Object.entries(new mapped())) {
    if (value !== undefined && value !== null && !isTelling(Reflect.getMetadata('design:type', Bare.prototype, name)))
      Reflect.defineMetadata('design:type', (value as object).constructor, Bare.prototype, name);
    // In a class with constraints, a field without any is one that only the server fills.
    const isDecorated = allRecordsOf(mapped).some(({ members }) => members.has(name));
    if (isDecorated || constraintsOf(mapped).length === 0) annotate(Bare, name, []);
  }
  return Object.defineProperty(Bare, 'name', { value: mapped.name }) as unknown as Mapped;
}
