import { InvalidDefinitionError } from '../../errors/index.js';
import { attemptEach, reportProblems } from '../../introspect/problems.js';
import { rankFirst } from '../../introspect/properties/property-order.js';
import { affixedAll, isInView, memberOf } from '../../introspect/properties/property.js';
import { unlistedWriteProperty, type WriteModel, type WriteProperty } from '../../introspect/properties/write-model.js';
import { isModelClass, nameOf } from '../../introspect/resolved-type.js';
import { leavesOut, type Site } from '../../introspect/site.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import type { ObjectLayout } from '../../stream/layout.js';
import { hasToJSON, isThenable } from '../../values/to-json.js';
import { unwritable } from '../actual-type.js';
import type { SerializationContext } from '../context.js';
import { Snapshot } from '../foreign/carriers.js';
import type { LibraryJson } from '../foreign/library-json.js';
import { GeneratedWrites } from '../generated.js';
import type { SerializerLookup } from '../lookup.js';
import { JsonSerializer } from '../serializer.js';
import { type Renamer, repeatedName } from '../values/maps.js';
import { writeTypeId } from '../wrappers/type-ids.js';
import { type AnyEntries, anyEntriesOf } from './any-getter.js';
import { layoutOf } from './layout.js';
import { isGovernedBy, writersOfManaged } from './library-rows.js';
import { type PropertyWriter, propertyWriterOf } from './property-writer.js';
import { hidesName, isShown, shownEntriesOf } from './shown-entries.js';
import { UnlistedFields } from './unlisted-fields.js';

/** Writes a class by its properties: as an object or, by position, as an array. */
export class BeanSerializer extends JsonSerializer<object> {
  writers: readonly PropertyWriter[] = [];
  /** Whether generated code can write it. */
  isCompilable = false;
  readonly generated: GeneratedWrites;
  /** Whether an instance that has been given a `toJSON` of its own is written by that. */
  readonly heedsToJSON: boolean;
  /** Whether it writes the entries of an any-getter. */
  hasAnyGetter = false;
  /** How many properties come before those entries. `Infinity` puts them last. */
  anyEntriesAt = Infinity;
  readonly isArray: boolean;
  private readonly filterId: string | undefined;
  private readonly library: LibraryJson | undefined;
  private anyEntries: AnyEntries | undefined;
  layout!: ObjectLayout;
  /** The names that an entry of the any-getter may not have. */
  private names: ReadonlySet<string> | undefined;
  readonly unlisted: UnlistedFields;
  private readonly unwrappers = new Map<PropertyWriter, WeakMap<object, BeanSerializer>>();

  constructor(
    readonly writeModel: WriteModel,
    readonly site: Site,
    private readonly lookup: SerializerLookup,
  ) {
    super();
    const { model } = writeModel;
    this.generated = new GeneratedWrites(this, lookup);
    this.heedsToJSON = !site.standIn && !model.isAnnotated;
    this.library = site.standIn === 'object' ? undefined : lookup.libraryJsonOf(model);
    this.isArray = lookup.models.formatOf(model.type, site).shape === 'ARRAY';
    this.filterId = site.filterId ?? model.siteFor('write').filterId;
    this.unlisted = new UnlistedFields(model, (key) => this.unlistedWriter(key));
    lookup.later(() => this.link());
  }

  /** `isRefused` says that generated code has found the instance not to be ordinary. */
  serialize(owner: object, generator: JsonGenerator, context: SerializationContext, isRefused = false): void {
    if (this.site.standIn === 'object' && isThenable(owner)) throw unwritable(owner);
    if (this.isCompilable && !isRefused && this.generated.write(owner, generator, context)) return;
    if (this.heedsToJSON && hasToJSON(owner)) return this.replacer.serialize(owner, generator, context);
    if (this.isArray) return this.writePositions(owner, generator, context);
    generator.writeStartObject(this.layout);
    const { typeId } = this.site;
    if (typeId) writeTypeId(typeId.id, generator, typeId.name);
    // As `writeMembers`, without its frame, so that the deepest nesting that is allowed fits the stack.
    const writers = this.writersFor(owner, context);
    for (let index = 0; index < writers.length; index++) {
      if (index === this.anyEntriesAt) this.writeAnyEntries(owner, generator, context);
      this.writeProperty(writers[index], owner, generator, context);
    }
    if (writers.length <= this.anyEntriesAt) this.writeAnyEntries(owner, generator, context);
    if (this.writeModel.entries.length + writers.length === 0) this.checkNotEmpty(owner);
    generator.writeEndObject();
  }

  /** Writes one property of an object that is open. */
  writeProperty(
    writer: PropertyWriter,
    owner: object,
    generator: JsonGenerator,
    context: SerializationContext,
    rename?: Renamer,
  ): void {
    const value = this.valueFor(writer, owner, context, rename);
    if (value === undefined) return;
    if (writer.property.unwrapping) return this.writeUnwrapped(writer, value, generator, context, rename);
    const name = rename ? rename(writer.name, value) : writer.name;
    if (name === undefined) return;
    generator.writeFieldName(name);
    context.writeChild(writer.valueWriter, value, generator, name);
    if (!writer.externalId || value === null) return;
    const idName = affixedAll(writer.valueWriter.typeIds!.property, writer.via);
    // Where the owner has the id as a property, that is written already, unless it is unset.
    const own = this.writersFor(owner, context).find((it) => it.name === idName);
    if (own && this.valueFor(own, owner, context) !== undefined) return;
    const id = writer.externalId(value as object);
    if (id !== undefined) writeTypeId(id, generator, rename?.(idName, value) ?? idName);
  }

  /** Whether an instance has just the fields that its class lists, and no `toJSON` to heed: all that generated code takes. */
  isOrdinary(owner: object): boolean {
    return !this.hasUnlistedKeys(owner) && !(this.heedsToJSON && hasToJSON(owner));
  }

  /** Writes the any-getter's entries. */
  writeAnyEntries(owner: object, generator: JsonGenerator, context: SerializationContext, rename?: Renamer): void {
    const { anyGetter } = this.writeModel;
    const entries = this.anyEntries && this.get(anyGetter!, owner, context);
    if (!entries) return;
    const filter = this.filterId === undefined ? undefined : context.filterOf(this.filterId);
    this.anyEntries!(entries, generator, context, (name, value) => {
      const written = rename ? rename(name, value) : name;
      if (
        written === undefined ||
        hidesName(this.writeModel.model, this.site, name) ||
        (filter && !filter.include(written, value, owner, context))
      )
        return undefined;
      if (this.names!.has(name)) throw repeatedName(name);
      return written;
    });
  }

  /** Writes all the members of an object that is open. */
  writeMembers(owner: object, generator: JsonGenerator, context: SerializationContext, rename?: Renamer): void {
    for (const writer of this.writersFor(owner, context)) this.writeProperty(writer, owner, generator, context, rename);
    this.writeAnyEntries(owner, generator, context, rename);
  }

  private get replacer(): JsonSerializer {
    const { lookup, writeModel, site } = this;
    return lookup.complete(() => lookup.toJSONSerializer(writeModel.model, site));
  }

  private hasUnlistedKeys(owner: object): boolean {
    return !this.site.standIn && this.unlisted.arePresent(owner);
  }

  /** The properties to write for one object, which may have more fields than its class lists, or be managed by a library. */
  private writersFor(owner: object, context: SerializationContext): readonly PropertyWriter[] {
    const { library, writers, unlisted, site } = this;
    const { model } = this.writeModel;
    if (model.source.isObjectType) return writers;
    const data = library && (context.takeSnapshotOf(owner) ?? library.dataOf(owner, context.key));
    if (data && isGovernedBy(data, owner, model)) {
      const all = site.standIn ? writers : unlisted.merge(writers, Object.keys(data));
      return writersOfManaged(all, new Snapshot(owner, data), library, this.lookup);
    }
    // A field that only another library's decorator declares is one of the class's properties all the same.
    const declared = site.standIn === 'object' ? Object.keys(owner).filter((key) => unlisted.isDeclared(key)) : [];
    if (declared.length > 0) return unlisted.merge(writers, declared);
    return this.hasUnlistedKeys(owner) ? unlisted.mergedInto(writers, owner) : writers;
  }

  /** Every position is written, whatever the inclusion, so that the later ones keep their places. */
  private writePositions(owner: object, generator: JsonGenerator, context: SerializationContext): void {
    const writers = this.writersFor(owner, context);
    const unlisted = writers.find(({ name }) => !this.writers.some((listed) => listed.name === name));
    if (unlisted) {
      throw new InvalidDefinitionError(`${String(unlisted.property.member)} has no position in the array`, {
        remedy: 'Decorate it, or ignore it.',
      });
    }
    generator.writeStartArray();
    this.writeModel.entries
      .filter(({ name, property }) => !property.unwrapping && !leavesOut(this.site, name))
      .forEach((entry, position) => {
        const writer = writers.find(({ name }) => name === entry.name);
        if (writer)
          context.writeChild(
            writer.valueWriter,
            this.valueFor({ ...writer, omits: undefined }, owner, context),
            generator,
            position,
          );
        else generator.writeNull();
      });
    generator.writeEndArray();
  }

  private get(property: WriteProperty, owner: object, context: SerializationContext): unknown {
    return this.site.standIn === 'object' ? property.getFromPlain(owner, context) : property.get(owner, context);
  }

  /** The value to write for a property, or `undefined` for none. */
  valueFor(writer: PropertyWriter, owner: object, context: SerializationContext, rename?: Renamer): unknown {
    const { property, via, omits } = writer;
    try {
      const holder = via.length === 0 ? owner : this.holderOf(via, owner, context);
      if (!holder) return undefined;
      const value = holder === owner ? this.get(property, owner, context) : property.get(holder, context);
      if (writer.valueWriter.passesOver(value) || omits?.(value, holder, context)) return undefined;
      const isFiltered =
        this.filterId !== undefined &&
        !context
          .filterOf(this.filterId)
          .include(via[0]?.name ?? rename?.(writer.name, value) ?? writer.name, value, owner, context);
      return isFiltered ? undefined : value;
    } catch (thrown) {
      throw context.passing(thrown, writer.name);
    }
  }

  /**
   * Follows `via` to the unwrapped value that holds a property. Gives `undefined` if a value on the way is absent, or is
   * not of its declared class, in which case `writeUnwrapped` writes all of it.
   */
  private holderOf(via: readonly WriteProperty[], owner: object, context: SerializationContext): object | undefined {
    let holder: unknown = owner;
    for (const property of via) {
      holder = holder === owner ? this.get(property, owner, context) : property.get(holder as object, context);
      const writer = this.writers.find((it) => it.property === property);
      if (!writer || !holder || writer.omits?.(holder, owner, context) || !this.isFlattened(writer, holder))
        return undefined;
    }
    return holder as object;
  }

  private isFlattened(writer: PropertyWriter, value: object): boolean {
    if (writer.valueWriter.needsStandIn(value)) return false;
    const { writeModel, site, filterId, library } = this.unwrapperOf(writer, value);
    return (
      writeModel.model.type === writer.valueWriter.type &&
      site.standIn !== 'object' &&
      filterId === undefined &&
      !library
    );
  }

  private unwrapperOf(writer: PropertyWriter, value: object): BeanSerializer {
    const prototype = (Object.getPrototypeOf(value) as object | null) ?? Object.prototype;
    if (!this.unwrappers.has(writer)) this.unwrappers.set(writer, new WeakMap());
    const byClass = this.unwrappers.get(writer)!;
    if (!byClass.has(prototype)) {
      const { type, site } = writer.valueWriter.classify(value);
      const serializer = isModelClass(type) && this.lookup.complete(() => this.lookup.builtIn(type, site));
      if (!(serializer instanceof BeanSerializer)) {
        throw new InvalidDefinitionError(
          `${String(writer.property.member)} cannot be unwrapped, as its value is not written as a class with properties`,
        );
      }
      byClass.set(prototype, serializer);
    }
    return byClass.get(prototype)!;
  }

  /** Writes what the flat table does not hold of an unwrapped value: all of it, if it is not of the declared class. */
  private writeUnwrapped(
    writer: PropertyWriter,
    value: unknown,
    generator: JsonGenerator,
    context: SerializationContext,
    rename: Renamer | undefined,
  ): void {
    if (value === null) return;
    const via = [...writer.via, writer.property];
    const flatten: Renamer = (name, inner) => {
      const flat = affixedAll(name, via);
      const isHidden = via.some(({ site }, level) => leavesOut(site, affixedAll(name, via.slice(level + 1))));
      return isHidden || hidesName(this.writeModel.model, this.site, flat, via[0].name)
        ? undefined
        : rename
          ? rename(flat, inner)
          : flat;
    };
    const inner = writer.valueWriter.standInFor(value, context) as object;
    const unwrapper = this.unwrapperOf(writer, inner);
    if (!this.isFlattened(writer, inner)) return unwrapper.writeMembers(inner, generator, context, flatten);
    const unlisted = unwrapper.hasUnlistedKeys(inner) ? unwrapper.unlisted.mergedInto([], inner) : [];
    for (const extra of unlisted) unwrapper.writeProperty(extra, inner, generator, context, flatten);
    unwrapper.writeAnyEntries(inner, generator, context, flatten);
  }

  private unlistedWriter(key: string): PropertyWriter | undefined {
    const { lookup } = this;
    const { model } = this.writeModel;
    const property = unlistedWriteProperty(model, lookup.models, key);
    if (!property || model.members.properties.some((it) => it.nameFor('write') === property.name)) return undefined;
    const entry = { name: property.name, property, via: [] };
    const isKept =
      isShown(entry, model, this.site, lookup) && lookup.chooseProperties(model.raw, [property]).length > 0;
    return isKept ? lookup.complete(() => propertyWriterOf(entry, this.site, lookup)) : undefined;
  }

  private checkNotEmpty(owner: object): void {
    if (this.site.typeId || this.writeModel.model.source.isObjectType) return;
    const { isAnnotated, raw } = this.writeModel.model;
    if (this.site.standIn === 'object' && !this.hasAnyGetter && this.unlisted.mergedInto([], owner).length > 0) {
      throw new InvalidDefinitionError(`${nameOf(raw)} declares no properties, so all of this object would be lost`, {
        remedy: 'Decorate its members, or write an instance of it.',
      });
    }
    const isMeant = isAnnotated || Object.keys(owner).length > 0;
    if (isMeant || !this.lookup.features.FAIL_ON_EMPTY_BEANS) return;
    throw new InvalidDefinitionError(`${nameOf(raw)} has no properties to write`, {
      remedy: 'Decorate its members, register a serializer, or disable SerializationFeature.FAIL_ON_EMPTY_BEANS.',
    });
  }

  private link(): void {
    const { lookup, site } = this;
    const { model, entries, anyGetter } = this.writeModel;
    const problems: string[] = [];
    const kept = shownEntriesOf(this.writeModel, site, lookup);
    const writers = attemptEach(kept, problems, memberOf, (entry) => propertyWriterOf(entry, site, lookup));
    if (this.isArray && (anyGetter || writers.some(({ externalId }) => externalId))) {
      problems.push('an array has no position for the entries of an any-getter, nor for an external type id');
    }
    reportProblems(model.raw, problems);
    this.writers =
      site.leading === undefined ? writers : rankFirst(writers, ({ name }) => (name === site.leading ? 0 : undefined));
    if (
      anyGetter &&
      isInView({ name: '', property: anyGetter, via: [] }, lookup.view, lookup.features.DEFAULT_VIEW_INCLUSION)
    ) {
      this.anyEntries = anyEntriesOf(anyGetter, lookup);
      this.hasAnyGetter = true;
      const { beforeAnyGetter: before } = this.writeModel;
      if (before)
        this.anyEntriesAt = writers.filter(
          ({ name }) => name === site.leading || before.some((it) => it.name === name),
        ).length;
      this.names = new Set([
        ...writers.flatMap(({ name, property }) => (property.unwrapping ? [] : name)),
        ...(site.reserved ?? []),
      ]);
    }
    this.isCompilable =
      !!lookup.compiler &&
      !this.isArray &&
      this.filterId === undefined &&
      (site.standIn !== 'object' || model.source.isObjectType) &&
      !this.library &&
      entries.length > 0;
    this.layout = layoutOf(this.writeModel, writers, this.filterId !== undefined, lookup.models);
  }
}
