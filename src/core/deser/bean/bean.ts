import { InvalidDefinitionError, MismatchedInputError, quote, UnrecognizedPropertyError } from '../../errors/index.js';
import { attempt, attemptEach, reportProblems } from '../../introspect/problems.js';
import { memberOf } from '../../introspect/properties/property.js';
import { readFormatOf, type ReadModel } from '../../introspect/properties/read-model.js';
import { nameOf } from '../../introspect/resolved-type.js';
import { formatFeature, type Site } from '../../introspect/site.js';
import { END_OF_OBJECT, NameTable } from '../../stream/fast/name-table.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { ObjectLayout } from '../../stream/layout.js';
import { isStart } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import { GeneratedReads } from '../generated.js';
import { instantiate } from '../instantiate.js';
import type { DeserializerLookup } from '../lookup.js';
import { KeyParser } from '../values/keys.js';
import { ShapedDeserializer } from '../values/shaped.js';
import { Assembler, fillAbsent, type Gathered, inject, isMerged, isRequired, reportMissing } from './assembler.js';
import { readLayoutOf } from './layout.js';
import { type NameUse, nameUsesOf, partitionEntries, positionsOf } from './name-uses.js';
import { assign, type PropertyReader, propertyReaderOf } from './property-reader.js';
import { type Postponed, UnknownProperties } from './unknown-properties.js';

/** Reads a class from its properties, whether they stand in an object or, by position, in an array. */
export class BeanDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected: string;
  readers: readonly PropertyReader[] = [];
  names!: NameTable;
  /** What each of `names` does. */
  uses: readonly NameUse[] = [];
  unknown!: UnknownProperties;
  /** Whether the instance can be made first and filled as the input comes. Otherwise the values are gathered first. */
  readonly isImmediate: boolean;
  /** Whether it matters which properties the input had. */
  tracksPresence = false;
  /** Whether generated code can read it. */
  isCompilable = false;
  readonly generated: GeneratedReads;
  private knownAssembler: Assembler | undefined;
  private layout!: ObjectLayout;
  /** For the array shape, the name at each position. */
  private positions: readonly string[] = [];

  constructor(
    readonly model: ReadModel,
    private readonly site: Site,
    private readonly lookup: DeserializerLookup,
  ) {
    const format = readFormatOf(model, site, lookup.models);
    super(format.shape === 'ARRAY' ? 'array' : 'object', model.type, { format }, lookup);
    this.expected = `an ${this.shape} for ${nameOf(model.type.raw)}`;
    const { creator, build, properties } = model;
    this.isImmediate =
      creator?.parameters.length === 0 &&
      !build &&
      !properties.some(({ inner, wrapped }) => inner ?? wrapped) &&
      this.shape === 'object' &&
      !site.wrappedIdProperty;
    this.generated = new GeneratedReads(this, lookup);
    lookup.later(() => this.link());
  }

  get objectLayout(): ObjectLayout | undefined {
    return this.shape === 'object' ? this.layout : undefined;
  }

  get assembler(): Assembler {
    return (this.knownAssembler ??= new Assembler(this.model, this.readers, this.unknown));
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    if (parser.currentToken !== 'START_OBJECT') return this.update(parser, context, undefined);
    if (this.isCompilable && this.generated.canRead(parser, context))
      return this.generated.read(parser, context, 'END_OBJECT');
    return this.isImmediate ? this.fill(parser, context, undefined) : this.update(parser, context, undefined);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    const start = this.shape === 'object' ? 'START_OBJECT' : 'START_ARRAY';
    if (parser.currentToken !== start && !parser.reinterpretAs(this.shape)) return this.coerce(parser, context);
    const existing = target as object | undefined;
    if (existing ? this.model.build : !this.model.creator) throw this.cannotMake(!!existing);
    if (this.shape === 'array')
      return this.assembler.assemble(this.gatherPositions(parser, context, !!existing), context, existing);
    return this.isImmediate
      ? this.fill(parser, context, existing)
      : this.assembler.assemble(this.gather(parser, context, !!existing), context, existing);
  }

  override getEmptyValue(context: DeserializationContext): unknown {
    if (!this.model.creator) throw this.cannotMake(false);
    return this.assembler.assemble({ values: [], seen: [], postponed: undefined, failures: context.failures }, context);
  }

  /** What the name with this index does. `undefined` for an unknown one that cannot just be skipped. */
  useOf(index: number, parser: JsonParser, context: DeserializationContext): NameUse | undefined {
    if (index >= 0) return this.uses[index];
    if (context.attempts > 0 && this.unknown.areLost) context.trial!.noteLoss(parser.depth);
    return this.unknown.areSkipped ? 'skip' : undefined;
  }

  /** Deals with a name that fills no property. The parser is on the name. */
  pass(
    use: Exclude<NameUse, PropertyReader> | undefined,
    parser: JsonParser,
    context: DeserializationContext,
    target?: object,
  ): void {
    const name = use === 'skip' ? '' : parser.currentName();
    parser.nextToken();
    if (use === undefined) return this.unknown.read(name, parser, context, target);
    if (use !== 'skip') {
      const problem = `The property ${quote(name)} of ${nameOf(this.type.raw)} is ${use}`;
      context.report(context.error(UnrecognizedPropertyError, problem, { code: 'ignored_property' }));
    }
    parser.skipChildren();
  }

  /** Finishes an instance that was filled as the input came. */
  checkPresence(instance: object, seen: readonly boolean[], context: DeserializationContext): void {
    reportMissing(this.readers, seen, this.model, context);
    fillAbsent(this.readers, seen, instance, context);
  }

  /** A class that writes itself as a string cannot be read from one without being told how. */
  protected override mismatch(parser: JsonParser, context: DeserializationContext): unknown {
    const { target, type } = this.model;
    const isValueClass = !isStart(parser.currentToken) && (target.usesToJSON || !!target.members.value);
    const remedy = `To read what ${nameOf(type.raw)} is written as, give it a deserializer or a delegating @JsonCreator.`;
    return super.mismatch(parser, context, isValueClass ? remedy : undefined);
  }

  private fill(parser: JsonParser, context: DeserializationContext, existing: object | undefined): unknown {
    parser.describeObject(this.layout);
    const { names, model } = this;
    const { failures } = context;
    const instance = existing ?? (instantiate(model.creator!, this.type.raw, [], context) as object | null | undefined);
    if (!instance) {
      parser.skipChildren();
      return instance;
    }
    if (model.injections.length > 0) inject(model, instance, context);
    const seen: boolean[] | undefined = this.tracksPresence && !existing ? [] : undefined;
    for (let index = -1; (index = parser.nextProperty(names, index)) !== END_OF_OBJECT;) {
      const use = this.useOf(index, parser, context);
      if (typeof use !== 'object') {
        this.pass(use, parser, context, instance);
        continue;
      }
      const { property } = use;
      parser.nextToken();
      assign(
        property,
        instance,
        (existing ? use.valueUpdater : use.valueReader).read(
          parser,
          context,
          property.merges ? property.get!(instance) : undefined,
        ),
        context,
      );
      if (seen) seen[use.index] = true;
    }
    if (seen) this.checkPresence(instance, seen, context);
    return context.failures === failures ? instance : undefined;
  }

  private gather(parser: JsonParser, context: DeserializationContext, isUpdate: boolean): Gathered {
    parser.describeObject(this.layout);
    const { names, unknown } = this;
    const gathered = {
      values: [] as unknown[],
      seen: [] as boolean[],
      postponed: undefined as Postponed[] | undefined,
      failures: context.failures,
    };
    const idReader =
      this.site.wrappedIdProperty && this.readers.find(({ name }) => name === this.site.wrappedIdProperty);
    if (idReader) {
      // The id is read by the type of its member, as a map's key is.
      const { wrappedId } = context.scoped;
      const id = new KeyParser(wrappedId ?? '', parser);
      id.nextToken();
      gathered.values[idReader.index] = wrappedId && idReader.valueReader.read(id, context);
      gathered.seen[idReader.index] = true;
    }
    for (let index = -1; (index = parser.nextProperty(names, index)) !== END_OF_OBJECT;) {
      const use = this.useOf(index, parser, context);
      if (use === undefined) gathered.postponed = unknown.postpone(parser, gathered.postponed);
      else if (typeof use === 'string') this.pass(use, parser, context);
      else {
        parser.nextToken();
        gatherProperty(use, parser, context, gathered, isUpdate);
      }
    }
    return gathered;
  }

  private gatherPositions(parser: JsonParser, context: DeserializationContext, isUpdate: boolean): Gathered {
    const gathered = { values: [], seen: [], postponed: undefined, failures: context.failures };
    const { positions, model, site } = this;
    for (let position = 0; parser.nextToken() !== 'END_ARRAY'; position++) {
      const use = position < positions.length ? this.uses[this.names.indexOf(positions[position])] : undefined;
      if (typeof use === 'object') gatherProperty(use, parser, context, gathered, isUpdate);
      else if (
        position < positions.length ||
        model.ignoreUnknown ||
        site.ignoreUnknown ||
        !this.features.FAIL_ON_UNKNOWN_PROPERTIES
      ) {
        parser.skipChildren();
      } else {
        const problem = `Expected at most ${positions.length} values for ${nameOf(this.type.raw)} but found more`;
        throw context.error(MismatchedInputError, problem, { code: 'wrong_length' });
      }
    }
    return gathered;
  }

  private link(): void {
    const { model, site, lookup, features } = this;
    const problems: string[] = [];
    const { read, passed } = partitionEntries(model, site, lookup);
    const readers = attemptEach(read, problems, memberOf, (entry, index) =>
      propertyReaderOf(entry, index, site, lookup),
    );
    model.entries.forEach(({ via }) =>
      via.forEach(({ inner }) => inner!.creator ?? problems.push(this.cannotMake(false, inner).problem)),
    );
    const known = readers.map(({ name }) => name);
    this.unknown = attempt('its any-setter', problems, () => new UnknownProperties(model, site, known, lookup))!;
    reportProblems(this.type.raw, problems);

    const uses = nameUsesOf(model, site, readers, passed, features, this.unknown.idNames);
    const ignoresCase = formatFeature(
      this.format,
      'ACCEPT_CASE_INSENSITIVE_PROPERTIES',
      features.ACCEPT_CASE_INSENSITIVE_PROPERTIES,
    );
    this.readers = readers;
    this.names = new NameTable([...uses.keys()], ignoresCase);
    this.uses = [...uses.values()];
    this.tracksPresence =
      !model.type.isPartial &&
      readers.some(
        ({ property, valueReader }) =>
          isRequired(property, model, features.FAIL_ON_MISSING_CREATOR_PROPERTIES) ||
          valueReader.deserializer.getAbsentValue,
      );
    this.isCompilable =
      !!lookup.compiler &&
      this.shape === 'object' &&
      !!model.creator &&
      !site.wrappedIdProperty &&
      !readers.some(({ property }) => property.merges);
    const names = { known: this.names, others: this.unknown.treatment, othersTakeStrings: this.unknown.takeStrings };
    this.layout = readLayoutOf(lookup.models.of(this.type).hints, readers, names);
    if (this.shape === 'array') this.positions = positionsOf(model, site, readers, lookup.models);
  }

  private cannotMake(isUpdate: boolean, model = this.model): InvalidDefinitionError {
    const name = nameOf(model.target.raw);
    if (isUpdate)
      return new InvalidDefinitionError(
        `${nameOf(model.type.raw)} is made by a builder, so an instance cannot be updated`,
      );
    return new InvalidDefinitionError(
      `${name} cannot be made from properties, as no creator says what its constructor takes`,
      {
        remedy:
          "Add @JsonCreator({ properties: ['a', 'b'] }) to it or to a mix-in. An empty list calls the constructor without arguments.",
      },
    );
  }
}

function gatherProperty(
  { index, property, valueReader, valueUpdater }: PropertyReader,
  parser: JsonParser,
  context: DeserializationContext,
  { values, seen }: Gathered,
  isUpdate: boolean,
): void {
  seen[index] = true;
  if (isMerged(property, isUpdate)) {
    values[index] = parser.bookmark();
    parser.skipUnchecked();
  } else {
    const value = (isUpdate ? valueUpdater : valueReader).read(parser, context);
    if (value !== undefined) values[index] = value;
  }
}
