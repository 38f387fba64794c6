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
import { findTypeIds, type TypeIds } from '../introspect/classes/type-ids.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import { isPlainObject } from '../values/plain-objects.js';
import { actualTypeOf } from './actual-type.js';
import type { SerializationContext } from './context.js';
import { convertingSerializer, customSerializer, delegatingSerializer } from './wrappers/custom.js';
import type { SerializerLookup } from './lookup.js';
import { NATURAL } from './values/scalars.js';
import type { JsonSerializer } from './serializer.js';
import { UnionSerializer } from './values/union.js';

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
  private ofDeclared: JsonSerializer | undefined = undefined;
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
    this.last = !this.last && this.isNatural(value) ? NATURAL : this.serializerOfKind(kind, value);
    this.lastKind = kind;
    return this.last;
  }

  /** The serializer for values of exactly this type, unless the site has its own or the type can have no values here. */
  serializerOf(type: ResolvedType): JsonSerializer | undefined {
    const isIndirect =
      isModelClass(type) && (this.typeIds ?? this.lookup.models.of(type).siteFor('write').handlers?.as);
    // A class that extends a built-in one may be written as that.
    const isBuiltOn = isModelClass(type) && [Array, Set, Map, Date, Promise].some((base) => isSubclass(type.raw, base));
    if (this.fixed || isIndirect || isBuiltOn || this.site.skipsCustomFor || isUntyped(type)) return undefined;
    return this.find(type, this.site);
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
    const { type, site } = this.classify(value);
    const { lookup, type: declared } = this;
    const { recast, isOfStandIn = false, skipsCustomFor: skipped } = this.site;
    const isForeign = recast && isModelClass(declared) && isModelClass(type) && !(value instanceof declared.raw);
    if (isForeign && !lookup.typeWithSerializer(value)) {
      return delegatingSerializer(
        (foreign) => recast(foreign, declared, lookup.models, isOfStandIn),
        () => lookup.writer(declared, { ...this.site, recast: undefined }),
        lookup,
      );
    }
    if (skipped && (skipped === UNKNOWN || isSubclass(type.raw, skipped.raw))) return lookup.builtIn(type, site);
    return this.find(type, site);
  }

  /** Generated code calls the serializer for the declared type directly, so that has to be the one that values get too. */
  private find(type: ResolvedType, site: Site): JsonSerializer {
    const isDeclared = type === this.type && site === this.site;
    if (isDeclared && this.ofDeclared) return this.ofDeclared;
    const serializer = this.lookup.complete(() => this.lookup.find(type, site, this.typeIds));
    if (isDeclared) this.ofDeclared = serializer;
    return serializer;
  }
}
