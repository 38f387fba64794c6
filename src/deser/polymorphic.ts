import type { As, Class } from '../../annotations/index.js';
import { InvalidTypeIdError, listOf, MismatchedInputError, quote, suggest } from '../errors/index.js';
import { typeOfJavaId } from '../introspect/java-types.js';
import { readModelOf } from '../introspect/read-model.js';
import { classType, isSubclass, nameOf, type ResolvedType } from '../introspect/resolved-type.js';
import type { Site } from '../introspect/site.js';
import type { TypeIds } from '../introspect/type-ids.js';
import type { JsonParser } from '../stream/json-parser.js';
import { isStart, type JsonShape } from '../stream/token.js';
import type { DeserializationContext } from './context.js';
import { JsonDeserializer } from './deserializer.js';
import type { DeserializerLookup } from './lookup.js';
import { UntypedDeserializer } from './untyped.js';

/** Finds the type id wherever its inclusion puts it, and reads the value that it governs. */
abstract class TypeIdDeserializer extends JsonDeserializer {
  /** Where the declared type is no class, reads the values that need no id. */
  protected natural: UntypedDeserializer | undefined = undefined;

  constructor(
    private readonly include: As,
    protected readonly property: string,
  ) {
    super();
  }

  /** The deserializer for an id, or for its absence. Null makes the value null. */
  protected abstract select(
    id: string | undefined,
    parser: JsonParser,
    context: DeserializationContext,
  ): JsonDeserializer | null;

  /** The shape that it reads, unless its id falls back to an array around a value that is no object. */
  get shape(): JsonShape {
    return this.include === 'WRAPPER_ARRAY' ? 'array' : 'object';
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const { include } = this;
    const isMisshapen = isStart(parser.currentToken)
      ? include === 'WRAPPER_ARRAY' && parser.currentToken === 'START_OBJECT'
      : !this.natural;
    if (isMisshapen) parser.reinterpretAs(this.shape);
    const token = parser.currentToken;
    if (token === 'START_OBJECT' && include === 'WRAPPER_OBJECT')
      return this.readWrapped(parser, context, 'END_OBJECT');
    if (token === 'START_ARRAY' && include !== 'WRAPPER_OBJECT' && startsWithId(parser))
      return this.readWrapped(parser, context, 'END_ARRAY');
    // The type id may follow the properties that it governs, so look ahead for it before binding any of them.
    const id =
      token === 'START_OBJECT' && include !== 'WRAPPER_ARRAY' ? context.peek(parser, this.property) : undefined;
    const deserializer = this.select(id, parser, context);
    return deserializer ? deserializer.deserialize(parser, context) : skipAsNull(parser);
  }

  private readWrapped(parser: JsonParser, context: DeserializationContext, end: 'END_OBJECT' | 'END_ARRAY'): unknown {
    const refuse = (): Error =>
      context.error(MismatchedInputError, 'Expected just a type id and its value in the wrapper');
    if (parser.nextToken() === end) throw refuse();
    const id = parser.currentToken === 'VALUE_NULL' ? undefined : parser.getText();
    const deserializer = this.select(id, parser, context);
    if (parser.nextToken() === end) throw refuse();
    context.scoped.wrappedId = id;
    const value =
      deserializer && parser.currentToken !== 'VALUE_NULL'
        ? deserializer.deserialize(parser, context)
        : skipAsNull(parser);
    if (parser.nextToken() !== end) throw refuse();
    return value;
  }
}

const startsWithId = (parser: JsonParser): boolean =>
  /^VALUE_(STRING|NULL)/.test(parser.bookmark().open().nextToken()!);

function skipAsNull(parser: JsonParser): null {
  parser.skipChildren();
  return null;
}

/** Reads a built-in type under default typing, whose id names the Java class that it had. */
export class JavaTypedDeserializer extends TypeIdDeserializer {
  constructor(
    private readonly container: JsonDeserializer,
    include: As,
    property: string,
  ) {
    super(include, property);
  }

  protected select(id: string | undefined, _parser: JsonParser, context: DeserializationContext): JsonDeserializer {
    if (id === undefined || typeOfJavaId(id)) return this.container;
    throw context.error(InvalidTypeIdError, `Expected the id of a built-in Java class but found ${quote(id)}`);
  }
}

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
    const { include, use, property, isVisible } = typeIds;
    const isInside = use !== 'DEDUCTION' && (include === 'PROPERTY' || include === 'EXISTING_PROPERTY');
    // An existing property is the class's own, so it is always bound: leaving it unset would lose it.
    const visibleId = isVisible || include === 'EXISTING_PROPERTY';
    this.subtypeSite = isInside ? { ...site, reserved: [...(site.reserved ?? []), property], visibleId } : site;
    if (isVisible && include.startsWith('WRAPPER')) this.subtypeSite = { ...site, wrappedIdProperty: property };
    if (typeIds.base === Object) {
      this.natural = new UntypedDeserializer(true, site, lookup);
      this.natural.nested = this;
    }
    for (const type of typeIds.classes) this.deserializerOf(this.subtype(type), false);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    const { base, include } = this.typeIds;
    const type = (target as object).constructor;
    const isBare =
      parser.currentToken === 'START_OBJECT' &&
      include !== 'WRAPPER_OBJECT' &&
      type !== Object &&
      isSubclass(type, base);
    const id = isBare ? context.peek(parser, this.property) : undefined;
    const deserializer =
      isBare && (id === undefined || this.typeIds.classOf(id) === type) ? this.classDeserializer(type) : undefined;
    return deserializer?.update ? deserializer.update(parser, context, target) : this.deserialize(parser, context);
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
      if (id !== undefined && typeIds.isDeclared(id, type)) this.byId.set(id, deserializer);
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
      problem ? {} : { remedy: suggest(id ?? '', ids) + allowed },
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
      const find = (): JsonDeserializer => lookup.concrete(type, this.subtypeSite);
      byType.set(type, isReading ? lookup.complete(find) : find());
    }
    return byType.get(type)!;
  }
}

/** Reads the one class that has all the properties present, or else the one that has exactly those. */
export class DeducingDeserializer extends PolymorphicDeserializer {
  private readonly names = new Map<Class, ReadonlySet<string>>();

  override deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    if (parser.currentToken !== 'START_OBJECT' && !parser.reinterpretAs('object')) {
      const deserializer = this.select(undefined, parser, context);
      return deserializer ? deserializer.deserialize(parser, context) : skipAsNull(parser);
    }
    const { classes } = this.typeIds;
    const present = new Set<string>();
    let candidates = classes;
    const ahead = parser.bookmark().open();
    while (candidates.length > 1 && ahead.nextToken() === 'FIELD_NAME') {
      const name = this.keyOf(ahead.currentName());
      if (classes.some((type) => this.namesOf(type).has(name))) {
        present.add(name);
        candidates = candidates.filter((type) => this.namesOf(type).has(name));
      }
      ahead.nextToken();
      ahead.skipUnchecked();
    }
    const exact =
      candidates.length > 1 ? candidates.filter((type) => this.namesOf(type).size === present.size) : candidates;
    const problem = `The properties fit ${candidates.length > 0 ? `more than one of ${listOf(candidates.map(nameOf))}` : `none of ${listOf(classes.map(nameOf))}`}`;
    const deserializer =
      exact.length === 1 ? this.classDeserializer(exact[0]) : this.selectWithout(undefined, parser, context, problem);
    return deserializer ? deserializer.deserialize(parser, context) : skipAsNull(parser);
  }

  private keyOf(name: string): string {
    return this.lookup.features.ACCEPT_CASE_INSENSITIVE_PROPERTIES ? name.toLowerCase() : name;
  }

  private namesOf(type: Class): ReadonlySet<string> {
    if (!this.names.has(type)) {
      const { entries, readOnly } = readModelOf(classType(type), this.lookup.models);
      const names = [...readOnly, ...entries.flatMap(({ name, property }) => [name, ...property.aliases])];
      this.names.set(type, new Set(names.map((name) => this.keyOf(name))));
    }
    return this.names.get(type)!;
  }
}

/** Reads a member whose type id is a property of its owner, which `ExternalIdsDeserializer` has looked up. */
export class ExternallyTypedDeserializer extends PolymorphicDeserializer {
  override deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const deserializer = this.select(this.takeId(context), parser, context);
    return deserializer ? deserializer.deserialize(parser, context) : skipAsNull(parser);
  }

  override update(parser: JsonParser, context: DeserializationContext): unknown {
    return this.deserialize(parser, context);
  }

  override getNullValue(context: DeserializationContext): null {
    this.takeId(context);
    return null;
  }

  private takeId({ scoped }: DeserializationContext): string | undefined {
    const external = scoped.externalIds?.get(this.property);
    if (external) external.isUsed = true;
    return external?.id;
  }
}

/** A member with an external type id, as its owner sees it. */
export interface ExternalId {
  /** The property that holds the id. */
  readonly property: string;
  /** The id's name in the document, which unwrapping may have changed. */
  readonly name: string;
  readonly valueName: string;
}

/** Wraps the owner of members with external type ids, and looks the ids up before any member is read. */
export class ExternalIdsDeserializer extends JsonDeserializer {
  readonly shape = 'object';

  constructor(
    private readonly owner: JsonDeserializer,
    private readonly externals: readonly ExternalId[],
  ) {
    super();
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    return this.update(parser, context, undefined);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    if (parser.currentToken !== 'START_OBJECT') return this.owner.deserialize(parser, context);
    const { scoped } = context;
    const outer = scoped.externalIds;
    const ids = new Map(
      this.externals.map(({ property, name }) => [property, { id: context.peek(parser, name), isUsed: false }]),
    );
    scoped.externalIds = ids;
    try {
      const value = target ? this.owner.update!(parser, context, target) : this.owner.deserialize(parser, context);
      for (const { property, valueName } of target ? [] : this.externals) {
        const { id, isUsed } = ids.get(property)!;
        if (id === undefined || isUsed || !context.isEnabled('FAIL_ON_MISSING_EXTERNAL_TYPE_ID_PROPERTY')) continue;
        const problem = `The type id ${quote(id)} is given without its property ${quote(valueName)}`;
        return context.report(context.error(MismatchedInputError, problem, { code: 'missing_property' }, valueName));
      }
      return value;
    } finally {
      scoped.externalIds = outer;
    }
  }
}
