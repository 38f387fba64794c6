import { findTypeIds, type TypeIds } from '../introspect/classes/type-ids.js';
import {
  classType,
  isModelClass,
  isSubclass,
  isUntyped,
  nonNull,
  type ResolvedType,
  UNKNOWN,
} from '../introspect/resolved-type.js';
import { overrideType, type Site, without } from '../introspect/site.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import { globalClassOf, isPlainObject } from '../values/kinds.js';
import { isNoData } from '../values/plain-objects.js';
import { actualTypeOf } from './actual-type.js';
import type { SerializationContext } from './context.js';
import { Snapshot, withoutHidden } from './foreign/reconcile.js';
import { standInFor } from './foreign/stand-in.js';
import type { SerializerLookup } from './lookup.js';
import type { JsonSerializer } from './serializer.js';
import { NATURAL } from './values/scalars.js';
import { UnionSerializer } from './values/union.js';
import { convertingSerializer, customSerializer, delegatingSerializer } from './wrappers/custom.js';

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

/** Writes whatever value turns up at one site, by choosing the serializer for what the value really is. */
export class ValueWriter {
  /** The declared type, after `as` and without `nullable`. */
  readonly type: ResolvedType;
  /** The serializer for every value, where the site has one of its own. */
  readonly fixed: JsonSerializer | undefined;
  readonly nullSerializer: JsonSerializer | undefined;
  /** The type ids that the declared type has here. */
  readonly typeIds: TypeIds | undefined;
  private readonly site: Site;
  /** Whether an instance of a subclass is written as the declared class. */
  private readonly isStatic: boolean;
  private byKind: WeakMap<object, JsonSerializer> | undefined = undefined;
  private lastKind: unknown = undefined;
  private last: JsonSerializer | undefined = undefined;

  constructor(
    declared: ResolvedType,
    site: Site,
    private readonly lookup: SerializerLookup,
  ) {
    const { using, converter, as, nullsUsing, typing } = site.handlers ?? {};
    const type = (this.type = nonNull(as ? overrideType(declared, as()) : declared));
    this.site = as ? without(site, 'as') : site;
    this.nullSerializer = nullsUsing ? customSerializer(nullsUsing, type, site) : undefined;
    this.typeIds = using || converter ? undefined : findTypeIds(type, site, lookup.models);
    if (using) this.fixed = customSerializer(using, type, site);
    else if (converter) this.fixed = convertingSerializer(converter, without(site, 'converter', 'as'), lookup);
    else if (type.kind === 'custom')
      this.fixed = customSerializer((type.token as { serializer?: unknown }).serializer, type, site);
    else if (type.kind === 'union' && !this.typeIds) this.fixed = new UnionSerializer(type, this.site, lookup);

    const chosen =
      typing ?? (isModelClass(type) ? lookup.models.of(type).siteFor('write').handlers?.typing : undefined);
    const isAskedFor = chosen === 'STATIC' || (chosen !== 'DYNAMIC' && lookup.features.USE_STATIC_TYPING);
    this.isStatic = isModelClass(type) && (!!as || (isAskedFor && !this.typeIds));
    // Mistakes in the declared type then show at first use, whatever the values are.
    const isFoolproof = isUntyped(type) || (!site.format && !site.handlers && lookup.models.isSimple(type, 'write'));
    if (!this.fixed && !isFoolproof && type.kind !== 'union') lookup.concrete(type, this.site);
  }

  write(value: unknown, generator: JsonGenerator, context: SerializationContext): void {
    if (value !== null && value !== undefined) this.serializerFor(value).serialize(value, generator, context);
    else if (this.nullSerializer) this.nullSerializer.serialize(null, generator, context);
    else generator.writeNull();
  }

  /** The serializer for a value that is neither null nor `undefined`. */
  serializerFor(value: unknown): JsonSerializer {
    if (this.fixed) return this.fixed;
    const kind: unknown = typeof value === 'object' ? Object.getPrototypeOf(value) : typeof value;
    if (kind === this.lastKind) return this.last!;
    const serializer = !this.last && this.isNatural(value) ? NATURAL : this.serializerOfKind(kind, value);
    this.lastKind = kind;
    return (this.last = serializer);
  }

  /** Whether a property with this value is left out. A function or a symbol is no data, unless a handler takes it. */
  passesOver(value: unknown): boolean {
    return value === undefined || (isNoData(value) && (!this.fixed || this.fixed instanceof UnionSerializer));
  }

  /** Whether a value is an instance of a class that has nothing to do with the one declared for it, and would show more. */
  needsStandIn(value: unknown): boolean {
    const { lookup, type } = this;
    const model = lookup.models.ofInstance(value);
    if (!model || globalClassOf(model.kind) || model.kind === 'typedArray') return false;
    const declared = classesIn(type);
    if (declared.some(({ raw }) => (value as object) instanceof raw)) return false;
    if (!declared.some((it) => lookup.hasProperties(it))) return false;
    if (model.usesToJSON) return !lookup.typeWithSerializer(value);
    if (!model.isAnnotated) return model.kind === 'instance' && !isModelClass(type) && lookup.hasProperties(model.type);
    // A class that is only that of an initial value does not rule out another, nor does a base whose ids the other has.
    const bringsOwnId = !!this.typeIds && !!model.siteFor('write').typeInfo;
    return !this.site.isTypeGuessed && !bringsOwnId && lookup.hasProperties(model.type);
  }

  /** What is written in place of a value: the value itself, unless it `needsStandIn`. */
  standInFor(value: unknown, context: SerializationContext): unknown {
    if (!this.needsStandIn(value)) return value;
    const standIns = (context.standIns ??= new Map<object, unknown>());
    if (!standIns.has(value as object))
      standIns.set(value as object, standInFor(value as object, context.key, this.lookup));
    return standIns.get(value as object);
  }

  /** The type that a value is written as, and how far its class is to be trusted. */
  classify(value: unknown): { type: ResolvedType; site: Site } {
    const { models } = this.lookup;
    let type = this.lookup.typeWithSerializer(value) ?? actualTypeOf(value, this.type, models);
    if (!isModelClass(type)) return { type, site: this.site };
    const own = type;
    const as = models.of(type).siteFor('write').handlers?.as?.();
    if (this.isStatic) type = this.type;
    else if (typeof as === 'function' && (value as object) instanceof as) type = classType(as, type.args);
    const isInstance = !isPlainObject(value) && (value as object) instanceof type.raw;
    const standIn = !isInstance ? 'object' : type.raw === own.raw ? undefined : 'subclass';
    return { type, site: standIn ? { ...this.site, standIn } : this.site };
  }

  /** Most members only ever hold one kind of primitive. That it is written as it is need only be found out once a type. */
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
    if (value instanceof Snapshot) return this.snapshots();
    const { lookup, type: declared } = this;
    const { recast, isOfStandIn = false, skipsCustomFor: skipped } = this.site;
    const { type, site } = this.classify(value);
    const isForeign = recast && isModelClass(declared) && isModelClass(type) && !(value instanceof declared.raw);
    if (isForeign && !lookup.typeWithSerializer(value)) {
      return delegatingSerializer(
        (foreign) => recast(foreign, declared, lookup.models, isOfStandIn),
        () => lookup.writer(declared, { ...this.site, recast: undefined }),
        lookup,
      );
    }
    if (this.needsStandIn(value))
      return delegatingSerializer(
        (instance, context) => this.standInFor(instance, context),
        () => this,
        lookup,
      );
    if (skipped && (skipped === UNKNOWN || isSubclass(type.raw, skipped.raw))) return lookup.builtIn(type, site);
    return lookup.find(type, site, this.typeIds);
  }

  private snapshots(): JsonSerializer {
    const take = (snapshot: Snapshot, context: SerializationContext): unknown => {
      const { instance, data } = snapshot;
      if (this.needsStandIn(instance)) return withoutHidden(data, instance, this.lookup);
      context.snapshot = snapshot;
      return instance;
    };
    return delegatingSerializer(take, () => this, this.lookup);
  }
}

/** The classes that a type declares for its values, or for those inside them. */
const classesIn = (type: ResolvedType): ResolvedType[] =>
  type.kind === 'class' ? (isModelClass(type) ? [type] : []) : type.args.flatMap(classesIn);
