import type { TypeIds } from '../introspect/classes/type-ids.js';
import { hiddenNamesOf } from '../introspect/properties/hidden-members.js';
import {
  classType,
  isModelClass,
  isSubclass,
  isUntyped,
  type ResolvedType,
  underlyingOf,
  UNKNOWN,
} from '../introspect/resolved-type.js';
import { type Ignorals, type Site, withIgnorals } from '../introspect/site.js';
import { typesWithin } from '../introspect/type-queries.js';
import type { WriteShape } from '../shapes/write-shape.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import { globalClassOf, isPlainObject } from '../values/kinds.js';
import { isNoData } from '../values/plain-objects.js';
import { actualTypeOf } from './actual-type.js';
import type { SerializationContext } from './context.js';
import { Restricted, Snapshot } from './foreign/carriers.js';
import { standInFor, standInWith, standInWithout } from './foreign/stand-in.js';
import type { SerializerLookup } from './lookup.js';
import type { JsonSerializer } from './serializer.js';
import type { ValueWriter } from './value-writer.js';
import { NATURAL } from './values/scalars.js';
import { UnionSerializer } from './values/union.js';
import { delegatingSerializer } from './wrappers/custom.js';
import { serializerWithIds } from './wrappers/ids.js';

/** Stand for `typeof` and for a missing prototype, where a prototype would be the key. */
const KINDS: Record<string, object> = {
  string: {},
  number: {},
  boolean: {},
  bigint: {},
  symbol: {},
  function: {},
  object: {},
};

/** Chooses the serializer for each value at a site by what the value really is, and remembers the choice by prototype. */
export class DispatchingWriter implements ValueWriter {
  readonly type: ResolvedType;
  readonly nullSerializer: JsonSerializer | undefined;
  readonly typeIds: TypeIds | undefined;
  private readonly site: Site;
  /** Whether an instance of a subclass is written as the declared class. */
  private readonly isStatic: boolean;
  private byKind: WeakMap<object, JsonSerializer> | undefined = undefined;
  private lastKind: unknown = undefined;
  private last: JsonSerializer | undefined = undefined;

  constructor(
    shape: WriteShape,
    readonly fixed: JsonSerializer | undefined,
    private readonly lookup: SerializerLookup,
  ) {
    const { site } = shape;
    const type = underlyingOf(shape.type);
    const { nullsUsing } = site.handlers ?? {};
    this.type = type;
    this.site = site;
    this.nullSerializer = nullsUsing ? lookup.custom(nullsUsing, type, site) : undefined;
    this.typeIds = shape.kind === 'byOwnType' ? shape.typeIds : undefined;
    this.isStatic = shape.kind === 'byOwnType' && shape.isStatic;
    // Building the declared type's serializer now makes a mistake in its model show at first use, whatever the values.
    const isFoolproof = isUntyped(type) || (!site.format && !site.handlers && lookup.models.isSimple(type, 'write'));
    // A named type may lead back here, so what is in it waits for its first value.
    if (!fixed && !isFoolproof && type.kind !== 'union' && !site.needsDeclaredNulls) lookup.exact(type, site);
  }

  write(value: unknown, generator: JsonGenerator, context: SerializationContext): void {
    if (value !== null && value !== undefined) this.serializerFor(value).serialize(value, generator, context);
    else if (this.nullSerializer) this.nullSerializer.serialize(null, generator, context);
    else generator.writeNull();
  }

  serializerFor(value: unknown): JsonSerializer {
    if (this.fixed) return this.fixed;
    const kind: unknown = typeof value === 'object' ? Object.getPrototypeOf(value) : typeof value;
    if (kind === this.lastKind) return this.last!;
    const serializer = !this.last && this.isNatural(value) ? NATURAL : this.serializerOfKind(kind, value);
    this.lastKind = kind;
    return (this.last = serializer);
  }

  passesOver(value: unknown): boolean {
    return value === undefined || (isNoData(value) && (!this.fixed || this.fixed instanceof UnionSerializer));
  }

  needsStandIn(value: unknown): boolean {
    if (value instanceof Snapshot || value instanceof Restricted) return true;
    const { lookup, type } = this;
    const model = lookup.models.ofInstance(value);
    if (!model || globalClassOf(model.kind) || model.kind === 'typedArray') return false;
    const declared = typesWithin(type).filter(isModelClass);
    if (declared.some(({ raw }) => (value as object) instanceof raw)) return false;
    if (!declared.some((it) => this.limitsOutput(it))) return false;
    if (model.usesToJSON) return !lookup.typeWithSerializer(value);
    if (!model.isAnnotated) return model.kind === 'instance' && !isModelClass(type) && lookup.hasProperties(model.type);
    // A class that is only that of an initial value does not rule out another, nor does a base whose ids the other has.
    const bringsOwnId = !!this.typeIds && !!model.siteFor('write').typeInfo;
    return !this.site.isTypeGuessed && !bringsOwnId && lookup.hasProperties(model.type);
  }

  standInFor(value: unknown, context: SerializationContext): unknown {
    if (!this.needsStandIn(value)) return value;
    if (value instanceof Snapshot) return this.opened(value, context);
    if (value instanceof Restricted)
      return standInWithout(value.ignorals, this.standInFor(value.value, context) as object);
    const standIns = (context.standIns ??= new Map<object, unknown>());
    if (!standIns.has(value as object))
      standIns.set(value as object, standInFor(value as object, context.key, this.lookup));
    return standIns.get(value as object);
  }

  classify(value: unknown): { type: ResolvedType; site: Site } {
    const { models } = this.lookup;
    let type = this.lookup.typeWithSerializer(value) ?? actualTypeOf(value, this.type, models);
    if (!isModelClass(type)) return { type, site: type.kind === 'map' ? this.siteOfMap() : this.site };
    const own = type;
    const as = models.of(type).siteFor('write').handlers?.as?.();
    if (this.isStatic) type = this.type;
    else if (typeof as === 'function' && (value as object) instanceof as) type = classType(as, type.args);
    const isInstance = !isPlainObject(value) && (value as object) instanceof type.raw;
    const standIn = !isInstance ? 'object' : type.raw === own.raw ? undefined : 'subclass';
    return { type, site: standIn ? { ...this.site, standIn } : this.site };
  }

  /** Whether a declared class's properties say what other values show. Its `toJSON` speaks only for its own instances. */
  private limitsOutput(declared: ResolvedType): boolean {
    const { lookup, site } = this;
    return lookup.hasProperties(declared) || (lookup.models.of(declared).usesToJSON && !site.isTypeGuessed);
  }

  /** A map that is written where a class is declared leaves out the keys that the class hides. */
  private siteOfMap(): Site {
    const { lookup, type, site } = this;
    if (!isModelClass(type) || !this.limitsOutput(type)) return site;
    const model = lookup.models.of(type);
    const { hides } = lookup.hidingOf(model);
    const names = [...model.members.knownKeys, ...hiddenNamesOf(model)];
    return withIgnorals(site, { ignored: names.filter(hides) });
  }

  /** Whether a primitive is written as it is. Where its member says nothing special, the root's writer already knows. */
  private isNatural(value: unknown): boolean {
    const { site, lookup } = this;
    const isAsAtRoot =
      !!site.property && !site.format && !isModelClass(this.type) && lookup.extensions.serializerModifiers.length === 0;
    return typeof value !== 'object' && isAsAtRoot && lookup.writerOf(this.type).serializerFor(value) === NATURAL;
  }

  private serializerOfKind(kind: unknown, value: unknown): JsonSerializer {
    const key = typeof kind === 'string' ? KINDS[kind] : ((kind as object | null) ?? KINDS.object);
    const byKind = (this.byKind ??= new WeakMap());
    let serializer = byKind.get(key);
    if (!serializer) byKind.set(key, (serializer = this.lookup.complete(() => this.choose(value))));
    return serializer;
  }

  private choose(value: unknown): JsonSerializer {
    if (value instanceof Restricted) return this.restrictedValues();
    const { lookup } = this;
    const { skipsCustomFor: skipped } = this.site;
    if (this.needsStandIn(value))
      return delegatingSerializer(
        (instance, context) => this.standInFor(instance, context),
        () => this,
        lookup,
      );
    const { type, site } = this.classify(value);
    if (skipped && (skipped === UNKNOWN || isSubclass(type.raw, skipped.raw))) return lookup.builtIn(type, site);
    return serializerWithIds(type, site, this.typeIds, lookup);
  }

  /** What to write for a snapshot: a stand-in with its data, or the instance, whose serializer then takes the data. */
  private opened(snapshot: Snapshot, context: SerializationContext): object {
    const { instance, data } = snapshot;
    const { lookup } = this;
    const isItsJson = lookup.models.ofInstance(instance)!.usesToJSON && !lookup.typeWithSerializer(instance);
    if (isItsJson || this.needsStandIn(instance)) return standInWith(data, instance, lookup);
    context.snapshot = snapshot;
    return instance;
  }

  private restrictedValues(): JsonSerializer {
    const { lookup, type, site } = this;
    const writers = new WeakMap<Ignorals, ValueWriter>();
    const writerFor = ({ ignorals }: Restricted): ValueWriter => {
      const make = (): ValueWriter => lookup.writer(type, withIgnorals(site, ignorals));
      if (!writers.has(ignorals)) writers.set(ignorals, lookup.complete(make));
      return writers.get(ignorals)!;
    };
    const serializer: JsonSerializer<Restricted> = {
      serialize: (it, generator, context) => writerFor(it).write(it.value, generator, context),
      isEmpty: (it, context) => !!writerFor(it).serializerFor(it.value).isEmpty?.(it.value, context),
    };
    return serializer as JsonSerializer;
  }
}
