import type { Class } from '../../../../annotations/index.js';
import { InvalidTypeIdError, quote, suggest } from '../../errors/index.js';
import { typeOfJavaId } from '../../introspect/classes/java-types.js';
import type { TypeIds } from '../../introspect/classes/type-ids.js';
import { classType, isSubclass, nameOf, type ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { subtypeSiteOf } from '../../shapes/ids.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { DeserializationContext } from '../context.js';
import type { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';
import { UntypedDeserializer } from '../values/untyped.js';
import { TypeIdDeserializer } from './type-id-placement.js';

/** Reads whichever class the type id names. */
export class PolymorphicDeserializer extends TypeIdDeserializer {
  private readonly byType = new Map<ResolvedType, JsonDeserializer>();
  private readonly byId = new Map<string, JsonDeserializer>();
  private readonly subtypeSite: Site;

  constructor(
    protected readonly typeIds: TypeIds,
    site: Site,
    protected readonly lookup: DeserializerLookup,
  ) {
    super(typeIds.include, typeIds.property);
    this.subtypeSite = subtypeSiteOf(typeIds, site);
    if (typeIds.base === Object) {
      this.natural = new UntypedDeserializer(true, site, lookup);
      this.natural.nested = this;
    }
    for (const type of typeIds.classes) this.deserializerOf(this.subtype(type), false);
  }

  get candidateDeserializers(): readonly JsonDeserializer[] {
    return this.natural || this.typeIds.include.startsWith('WRAPPER') ? [] : [...this.byType.values()];
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    const { base, include } = this.typeIds;
    const type = (target as object).constructor;
    const mayUpdateInPlace =
      parser.currentToken === 'START_OBJECT' &&
      include !== 'WRAPPER_OBJECT' &&
      type !== Object &&
      isSubclass(type, base);
    const id = mayUpdateInPlace ? this.peekId(parser, context) : undefined;
    const deserializer =
      mayUpdateInPlace && (id === undefined || this.typeIds.classOf(id) === type)
        ? this.classDeserializer(type)
        : undefined;
    return deserializer?.update ? deserializer.update(parser, context, target) : this.deserialize(parser, context);
  }

  protected override readonly isKnownId = (id: string): boolean => !!this.typeIds.classOf(id);

  /** Where the id belongs in a property, an array goes whole to the default class unless it starts with a known id. */
  protected override startsWithId(parser: JsonParser): boolean {
    const { include, defaultImpl } = this.typeIds;
    if (!defaultImpl || include === 'WRAPPER_ARRAY') return super.startsWithId(parser);
    const ahead = parser.bookmark().open();
    return ahead.nextToken()!.startsWith('VALUE') && this.isKnownId(ahead.getText());
  }

  protected select(
    id: string | undefined,
    parser: JsonParser,
    context: DeserializationContext,
  ): JsonDeserializer | null {
    const known = id === undefined ? undefined : this.byId.get(id);
    if (known) return known;
    const { typeIds, natural } = this;
    if (id === undefined && natural && parser.currentToken !== 'START_OBJECT') return natural;
    const isBlank = id === undefined && parser.currentToken === 'VALUE_STRING' && parser.getText() === '';
    if (isBlank && this.lookup.features.ACCEPT_EMPTY_STRING_AS_NULL_OBJECT) return null;
    const type = id === undefined ? typeIds.implied : typeIds.classOf(id);
    if (type) {
      const deserializer = this.classDeserializer(type);
      const declared = id && typeIds.declaredId(id, type);
      if (declared) this.byId.set(declared, deserializer);
      return deserializer;
    }
    const builtIn = id !== undefined && natural && typeIds.isDefault ? typeOfJavaId(id) : undefined;
    return builtIn ? this.deserializerOf(builtIn, true) : this.selectWithout(id, parser, context);
  }

  /** For an id that is missing or names no class. */
  protected selectWithout(
    id: string | undefined,
    parser: JsonParser,
    context: DeserializationContext,
    problem?: string,
  ): JsonDeserializer | null {
    const { base, defaultImpl, ids, include, isDefault } = this.typeIds;
    const type =
      defaultImpl ??
      context.askHandlers((handler) =>
        id === undefined
          ? handler.handleMissingTypeId?.(context, base)
          : handler.handleUnknownTypeId?.(context, base, id),
      );
    if (type && isSubclass(type, base)) return this.classDeserializer(type);
    if (!this.lookup.features.FAIL_ON_INVALID_SUBTYPE) return null;
    const subject = base === Object ? 'the value' : nameOf(base);
    const place = include.startsWith('WRAPPER')
      ? `in a wrapper ${this.shape}`
      : `in the property ${quote(this.property)}`;
    const found =
      parser.currentToken === 'START_OBJECT' && !include.startsWith('WRAPPER') ? 'none' : parser.describeValue();
    const allowed = isDefault ? ' Default typing reads only the classes that it was given.' : '';
    throw context.error(
      InvalidTypeIdError,
      problem ??
        (id === undefined
          ? `Expected a type id for ${subject} ${place} but found ${found}`
          : `${quote(id)} is no type id for ${subject}`),
      problem ? {} : { remedy: suggest(id ?? '', ids.map(String)) + allowed },
    );
  }

  protected classDeserializer(type: Class): JsonDeserializer {
    return this.deserializerOf(this.subtype(type), true);
  }

  /** A subtype has the type arguments of its base. */
  private subtype(raw: Class): ResolvedType {
    const { kind, args } = this.typeIds.type;
    return classType(raw, kind === 'class' ? args : []);
  }

  private deserializerOf(type: ResolvedType, isReading: boolean): JsonDeserializer {
    const { byType, lookup } = this;
    if (!byType.has(type)) {
      const find = (): JsonDeserializer => lookup.exact(type, this.subtypeSite);
      byType.set(type, isReading ? lookup.complete(find) : find());
    }
    return byType.get(type)!;
  }
}
