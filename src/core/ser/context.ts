import type { TypeToken } from '../../../annotations/types.js';
import { MappingContext } from '../config/mapping-context.js';
import {
  asJsonError,
  InvalidDefinitionError,
  type JsonError,
  JsonMappingError,
  type PathSegment,
  quote,
  rethrowOverflow,
  StreamConstraintsError,
} from '../errors/index.js';
import { resolveType } from '../introspect/resolve-token.js';
import { UNDECLARED } from '../introspect/resolved-type.js';
import type { JsonGenerator } from '../stream/json-generator.js';
import { WATCHED_DEPTH } from '../stream/limits.js';
import { keepSpecimen } from '../stream/specimens.js';
import type { Snapshot } from './foreign/carriers.js';
import type { SerializerLookup } from './lookup.js';
import type { PropertyFilter } from './serializer.js';
import type { ValueWriter } from './value-writer.js';
import type { WrittenIds } from './written-ids.js';

/** What a writer gives each of its writes. */
export interface WriteEnvironment {
  readonly attributes: ReadonlyMap<unknown, unknown>;
  readonly filters: ReadonlyMap<string, PropertyFilter>;
  readonly defaultFilter: PropertyFilter | undefined;
}

const CYCLE = 'cycle';

/** The state of one write, and what a custom serializer can ask of the mapper. */
export class SerializationContext extends MappingContext {
  /** @internal */
  objectIds: WrittenIds | undefined = undefined;
  /** @internal The name or index of the value that is being written, which a `toJSON` is told. */
  key: PathSegment = '';
  /** @internal The instance that is about to be written, if its data has come with its owner's. */
  snapshot: Snapshot | undefined = undefined;
  /** @internal What was written in place of each instance of an unrelated class, so that it keeps one identity. */
  standIns: Map<object, unknown> | undefined = undefined;
  /** The error that is on its way out, and the steps that it has come back through, innermost first. */
  private trail: { error: JsonError; steps: [key: PathSegment, value: unknown][] } | undefined = undefined;
  private ancestors: Map<unknown, ValueWriter[]> | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly lookup: SerializerLookup,
    private readonly environment: WriteEnvironment,
  ) {
    super(environment.attributes);
  }

  /** Writes a value as the mapper would, as `type` if that is given. */
  writeValue(generator: JsonGenerator, value: unknown, type?: TypeToken): void {
    const { key } = this;
    const writer = this.lookup.writerOf(type ? resolveType(type) : UNDECLARED);
    // As `writer.write`, without its frame, so that the deepest nesting that is allowed fits the stack.
    if (value === null || value === undefined) writer.write(value, generator, this);
    else writer.serializerFor(value).serialize(value, generator, this);
    this.key = key;
  }

  /** Writes a name and a value, or nothing if the value is `undefined`. */
  writeField(generator: JsonGenerator, name: string, value: unknown, type?: TypeToken): void {
    if (value === undefined) return;
    const { key } = this;
    generator.writeFieldName(name);
    this.writeChild(this.lookup.writerOf(type ? resolveType(type) : UNDECLARED), value, generator, name);
    this.key = key;
  }

  /** Like `writeValue`, but passes over the custom serializer, type id and object id of the value itself. */
  writeDefault(generator: JsonGenerator, value: unknown, type?: TypeToken): void {
    const { key } = this;
    this.lookup.defaultWriterOf(type ? resolveType(type) : UNDECLARED).write(value, generator, this);
    this.key = key;
  }

  /** @internal Writes a value inside an array or object. */
  writeChild(writer: ValueWriter, value: unknown, generator: JsonGenerator, key: PathSegment): void {
    // With object ids, an object may rightly come up again inside itself.
    const route =
      generator.depth >= WATCHED_DEPTH && typeof value === 'object' && !this.objectIds
        ? this.routesTo(value)
        : undefined;
    try {
      if (route?.includes(writer)) throw new JsonMappingError('', { code: CYCLE });
      route?.push(writer);
      this.key = key;
      // As `writer.write`, without its frame, so that the deepest nesting that is allowed fits the stack.
      if (value === null || value === undefined) writer.write(value, generator, this);
      else writer.serializerFor(value).serialize(value, generator, this);
    } catch (thrown) {
      throw this.passing(thrown, key, value);
    } finally {
      route?.pop();
      if (route?.length === 0) this.ancestors!.delete(value);
    }
  }

  /** @internal Notes one step of an error's path as the stack unwinds, so that success pays nothing for paths. */
  passing(thrown: unknown, key: PathSegment, value?: unknown): JsonError {
    rethrowOverflow(thrown);
    const error = asJsonError(thrown);
    if (this.trail?.error !== error) this.trail = { error, steps: [] };
    this.trail.steps.push([key, value]);
    return error;
  }

  /** @internal The error to give the user for what came out of writing `root`. */
  failure(thrown: unknown, root: unknown): JsonError {
    const error = asJsonError(thrown);
    const steps = this.trail?.error === error ? this.trail.steps.reverse() : [];
    const path = steps.map(([key]) => key);
    if (error.code === CYCLE || (error instanceof StreamConstraintsError && !this.objectIds)) {
      const seen = new Set([root]);
      const repeat = steps.findIndex(([, value]) => typeof value === 'object' && seen.size === seen.add(value).size);
      if (repeat >= 0) {
        return new JsonMappingError('The value contains itself', {
          path: path.slice(0, repeat + 1),
          code: CYCLE,
          remedy: 'Break the cycle with @JsonIdentityInfo, @JsonBackReference or @JsonIgnore.',
        });
      }
    }
    return error instanceof InvalidDefinitionError && path.length === 0 ? error : error.placeAt({ path });
  }

  /** @internal */
  filterOf(id: string): PropertyFilter {
    const filter = this.environment.filters.get(id) ?? this.environment.defaultFilter;
    if (filter) return filter;
    throw new InvalidDefinitionError(`There is no filter ${quote(id)}`, {
      remedy: 'Give it with setFilters or withFilters.',
    });
  }

  /** @internal The data that came for this instance with its owner's, if any did. */
  takeSnapshotOf(instance: object): Record<string, unknown> | undefined {
    const { snapshot } = this;
    this.snapshot = undefined;
    return snapshot?.instance === instance ? snapshot.data : undefined;
  }

  /** The writers that are at work on this value further up. */
  private routesTo(value: unknown): ValueWriter[] {
    const ancestors = (this.ancestors ??= new Map<unknown, ValueWriter[]>());
    if (!ancestors.has(value)) ancestors.set(value, []);
    return ancestors.get(value)!;
  }
}

keepSpecimen(new SerializationContext(null!, { attributes: new Map(), filters: new Map(), defaultFilter: undefined }));
