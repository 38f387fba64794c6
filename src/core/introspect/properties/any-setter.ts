import { InvalidDefinitionError, quote, UnrecognizedPropertyError } from '../../errors/index.js';
import { JsonNode, ObjectNode } from '../../tree/index.js';
import { isMap } from '../../values/kinds.js';
import { defineOwn, setOwn } from '../../values/plain-objects.js';
import { callerOf, getterOf, setterOf } from '../classes/accessors.js';
import type { ClassModel } from '../classes/class-model.js';
import { classType, contentOf, isUntyped, type ResolvedType, underlyingOf, UNKNOWN } from '../resolved-type.js';
import type { Site } from '../site.js';
import type { AnnotatedMember } from '../source/annotated.js';
import { otherNamesProperty, type Property, resolveProperty } from './property.js';

/** Where unknown properties go. */
export interface AnySetter {
  /** Has the type of each value. */
  readonly property: Property;
  readonly via: readonly Property[];
  /** The type and the site of the keys, where it keeps its entries in a container. */
  readonly keys?: { readonly type: ResolvedType; readonly site: Site };
  /** What a name must match to be taken. */
  readonly pattern?: RegExp;
  /** Present where a creator takes the entries. `put` is then given what `make` gave, in place of an instance. */
  readonly argument?: { readonly index: number; make(): object };
  put(target: object, name: string, value: unknown): void;
}

/** What an any-setter keeps its entries in. */
interface Store {
  readonly keyType?: ResolvedType;
  readonly valueType: ResolvedType;
  make(): object;
}

function storeOf(declared: ResolvedType): Store {
  const type = underlyingOf(declared);
  if (type.raw === ObjectNode || type.raw === JsonNode)
    return { valueType: classType(JsonNode), make: () => new ObjectNode() };
  if (type.kind === 'map') return { keyType: type.args[0], valueType: contentOf(type), make: () => new Map() };
  if (type.kind === 'record' || isUntyped(type))
    return { valueType: isUntyped(type) ? type : contentOf(type), make: () => ({}) };
  throw new InvalidDefinitionError(
    'An any-setter must be a record, a Map, an ObjectNode, or a method that takes a name and a value',
  );
}

const putInStore: AnySetter['put'] = (store, name, value) => {
  if (isMap(store) || store instanceof ObjectNode) store.set(name, value as JsonNode);
  else defineOwn(store, name, value);
};

/** Where the member or the creator's argument that is marked as a class's any-setter puts unknown properties. */
export function anySetterOf(member: AnnotatedMember, model: ClassModel): AnySetter {
  const declared = resolveProperty(model.propertyOf(member), model, 'read');
  if (member.kind === 'method') return { property: declared, via: [], put: callerOf(member) };
  const { keyType, valueType, make } = storeOf(declared.type);
  const {
    contentUsing: using,
    contentConverter: converter,
    contentAs: as,
    keyUsing,
    keyAs,
  } = declared.site.handlers ?? {};
  const site = { ...declared.site, handlers: { using, converter, as } };
  const property = { ...declared, type: valueType, site };
  const keys = { type: keyType ?? UNKNOWN, site: { handlers: { keyUsing, keyAs } } };
  if (member.kind === 'parameter')
    return { property, via: [], keys, put: putInStore, argument: { index: Number(member.name), make } };

  const [get, set] = [getterOf(member), setterOf(member)];
  const put: AnySetter['put'] = (target, name, value) => {
    if (!get(target)) set(target, make());
    putInStore(get(target) as object, name, value);
  };
  return { property, via: [], keys, put };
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
