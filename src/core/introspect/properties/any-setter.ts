import { InvalidDefinitionError, quote, UnrecognizedPropertyError } from '../../errors/index.js';
import { isMap } from '../../values/kinds.js';
import { setOwn } from '../../values/plain-objects.js';
import { callerOf, defineField, getterOf, setterOf } from '../classes/accessors.js';
import type { ClassModel } from '../classes/class-model.js';
import { contentOf, isContainer, isUntyped, nonNull } from '../resolved-type.js';
import type { AnnotatedMember } from '../source/annotated.js';
import { otherNamesProperty, type Property, resolveProperty } from './property.js';
import type { ReadProperty } from './read-model.js';

/** Where unknown properties go. */
export interface AnySetter {
  /** Has the type of each value. */
  readonly property: Property;
  readonly via: readonly ReadProperty[];
  /** What a name must match to be taken. */
  readonly pattern?: RegExp;
  put(target: object, name: string, value: unknown): void;
}

/** Where the member that is marked as a class's any-setter puts unknown properties. */
export function anySetterOf(member: AnnotatedMember, model: ClassModel): AnySetter {
  const logical = model.propertyOf(member);
  const declared = resolveProperty(logical, model, 'read');
  const container = nonNull(declared.type);
  if (member.kind === 'method') return { property: declared, via: [], put: callerOf(member) };
  if (container.kind !== 'map' && container.kind !== 'record' && !isUntyped(container)) {
    throw new InvalidDefinitionError(
      'An any-setter must be a record, a Map, or a method that takes a name and a value',
    );
  }
  const [get, set] = [getterOf(member), setterOf(member)];
  const put: AnySetter['put'] = (target, name, value) => {
    if (!get(target)) set(target, container.kind === 'map' ? new Map() : {});
    const entries = get(target) as object;
    if (isMap(entries)) entries.set(name, value);
    else defineField(entries, name, value);
  };
  const { contentUsing, contentConverter, contentAs } = declared.site.handlers ?? {};
  const site = { ...declared.site, handlers: { using: contentUsing, converter: contentConverter, as: contentAs } };
  return {
    property: { ...declared, type: isContainer(container) ? contentOf(container) : container, site },
    via: [],
    put,
  };
}

/** Puts a value into a plain object beside its members, none of which it may replace unchecked. */
export const putBesideMembers =
  ({ members }: ClassModel): AnySetter['put'] =>
  (target, name, value) => {
    if (!members.knownKeys.has(name)) return setOwn(target, name, value);
    throw new UnrecognizedPropertyError(
      `The property ${quote(name)} would replace a member that has another name in JSON`,
    );
  };

/** Where an object type puts the names that are not its members. */
export const otherNameSettersOf = (model: ClassModel): AnySetter[] =>
  (model.type.declaration?.others ?? []).map(({ pattern, type }) => ({
    property: otherNamesProperty(model, type, 'read'),
    via: [],
    pattern,
    put: putBesideMembers(model),
  }));
