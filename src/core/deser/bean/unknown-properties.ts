import { MismatchedInputError, quote, suggest, UnrecognizedPropertyError } from '../../errors/index.js';
import type { AnySetter } from '../../introspect/properties/any-setter.js';
import { affixedAll, isInView } from '../../introspect/properties/property.js';
import { type ReadModel, type ReadProperty, unlistedReadProperty } from '../../introspect/properties/read-model.js';
import { nameOf } from '../../introspect/resolved-type.js';
import { leavesOut, type Site } from '../../introspect/site.js';
import { externalIdsOf } from '../../shapes/ids.js';
import type { Bookmark, JsonParser } from '../../stream/json-parser.js';
import type { InputNames } from '../../stream/layout.js';
import { isStart } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import type { KeyDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';
import { takesStrings } from '../value-layout.js';
import type { ValueReader } from '../value-reader.js';
import { keyDeserializerOf } from '../values/keys.js';
import { assign } from './property-reader.js';

/** An unknown property that cannot be dealt with until there is an instance. */
export interface Postponed {
  readonly name: string;
  readonly bookmark: Bookmark;
}

/** An any-setter, with the reader for its values and the affixes that its names have. */
export interface AnySetterReader {
  readonly setter: AnySetter;
  readonly keyReader: KeyDeserializer | undefined;
  readonly valueReader: ValueReader;
  readonly prefix: string;
  readonly suffix: string;
}

interface UnlistedField {
  readonly property: ReadProperty;
  readonly valueReader: ValueReader;
}

/** The names of such fields may come from input, so only this many are remembered, and none that is long. */
const MOST_UNLISTED = 256;
const LONGEST_UNLISTED = 100;

/** Deals with the names that a class's table does not hold. */
export class UnknownProperties {
  /** Whether every one is just passed over. */
  readonly areSkipped: boolean;
  /** Whether one that fits no field is dropped without an error. */
  readonly areLost: boolean;
  private readonly fails: boolean;
  private readonly anyReaders: readonly AnySetterReader[];
  /** Whether an instance may have fields that the model does not list, because none could be made to look at. */
  private readonly mayHaveUnlisted: boolean;
  /** The external type ids. They are not unknown, but one may be a field that only an instance reveals. */
  readonly idNames: readonly string[];
  private readonly unlisted = new Map<string, UnlistedField | undefined>();

  constructor(
    private readonly model: ReadModel,
    private readonly site: Site,
    private readonly known: readonly string[],
    private readonly lookup: DeserializerLookup,
  ) {
    const { features, extensions, view } = lookup;
    const ignores = model.ignoreUnknown || site.ignoreUnknown;
    this.fails = features.FAIL_ON_UNKNOWN_PROPERTIES && !ignores;
    this.anyReaders = model.anySetters
      .filter(({ property, via }) => isInView({ name: '', property, via }, view, features.DEFAULT_VIEW_INCLUSION))
      .map((setter) => {
        const [prefix, suffix] = affixedAll('\0', setter.via).split('\0');
        const keyReader = setter.keys && keyDeserializerOf(setter.keys.type, setter.keys.site, lookup);
        return { setter, keyReader, valueReader: lookup.valueReaderOf(setter.property), prefix, suffix };
      });
    this.mayHaveUnlisted = !model.target.members.initialValues && !model.build && !model.type.isPartial;
    this.idNames = this.mayHaveUnlisted ? externalIdsOf(model).map(({ name }) => name) : [];
    const isWatched = extensions.problemHandlers.length > 0 && !ignores;
    this.areLost = !this.fails && this.anyReaders.length === 0;
    this.areSkipped = !this.fails && !isWatched && this.anyReaders.length === 0 && !this.mayHaveUnlisted;
  }

  get treatment(): InputNames['others'] {
    return this.anyReaders.length > 0 ? 'collect' : this.fails ? 'fail' : 'skip';
  }

  get takeStrings(): boolean {
    return this.anyReaders.some(({ setter }) => takesStrings(setter.property.type));
  }

  /** Passes over the value of the name that the parser is on, and remembers it. */
  postpone(parser: JsonParser, postponed: Postponed[] = []): Postponed[] {
    const name = parser.currentName();
    parser.nextToken();
    postponed.push({ name, bookmark: parser.bookmark() });
    parser.skipChildren();
    return postponed;
  }

  /** The any-setter that takes a name, if one does. */
  anyReaderFor(name: string): AnySetterReader | undefined {
    if (this.isExcluded(name) || this.idNames.includes(name)) return undefined;
    return this.anyReaders.find(
      ({ prefix, suffix, setter }) =>
        name.length >= prefix.length + suffix.length &&
        name.startsWith(prefix) &&
        name.endsWith(suffix) &&
        (setter.pattern?.test(name.slice(prefix.length, name.length - suffix.length)) ?? true),
    );
  }

  /** Whether dealing with these later could have any effect on an instance, or raise an error. */
  matter(instance: object): boolean {
    return (
      this.fails ||
      this.anyReaders.length > 0 ||
      this.lookup.extensions.problemHandlers.length > 0 ||
      this.unlistedKeys(instance).length > 0
    );
  }

  /** Reads the value that the parser is on. `target` is the instance that the name belongs to, if there is one. */
  read(
    name: string,
    parser: JsonParser,
    context: DeserializationContext,
    target: object | undefined,
    anyReader = this.anyReaderFor(name),
  ): void {
    const field = target && !anyReader?.setter.via.length ? this.unlistedField(name, target) : undefined;
    if (field === null || this.isExcluded(name) || (!field && this.idNames.includes(name))) parser.skipChildren();
    else if (field) assign(field.property, target!, field.valueReader.read(parser, context), context);
    else if (anyReader?.setter.argument && target) {
      const problem = `${nameOf(this.model.type.raw)} cannot be updated with ${quote(name)}, which only its creator can take`;
      context.report(context.error(MismatchedInputError, problem));
      parser.skipChildren();
    } else if (anyReader) this.putterFor(anyReader, name, context, target)(anyReader.valueReader.read(parser, context));
    else this.refuse(name, parser, context, target);
  }

  /**
   * What gives the value of a name to an any-setter, if there is a `target` for that. The caller reads the value, which
   * saves a frame at each level of nesting.
   */
  putterFor(
    { setter, keyReader, prefix, suffix }: AnySetterReader,
    name: string,
    context: DeserializationContext,
    target: object | undefined,
  ): (read: unknown) => unknown {
    let key: unknown = name.slice(prefix.length, name.length - suffix.length);
    try {
      if (keyReader) key = keyReader.deserializeKey(key as string, context);
    } catch (thrown) {
      key = context.report(thrown);
    }
    return (read) =>
      context.mapValue(read, (value) => {
        try {
          if (target && key !== undefined) setter.put(target, key as string, value);
        } catch (thrown) {
          context.report(thrown);
        }
      });
  }

  private isExcluded(name: string): boolean {
    return leavesOut(this.model, name) || leavesOut(this.site, name);
  }

  private refuse(name: string, parser: JsonParser, context: DeserializationContext, target: object | undefined): void {
    const { raw } = this.model.type;
    const depth = parser.depth - Number(isStart(parser.currentToken));
    const isHandled =
      this.model.ignoreUnknown ||
      this.site.ignoreUnknown ||
      context.askHandlers(
        (handler) => handler.handleUnknownProperty?.(context, parser, target ?? raw, name) || undefined,
      );
    if (this.fails && !isHandled) {
      const remedy = `${suggest(name, this.known)} To skip unknown properties, use @JsonIgnoreProperties({ ignoreUnknown: true }) or disable DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES.`;
      context.report(
        context.error(UnrecognizedPropertyError, `${nameOf(raw)} has no property ${quote(name)}`, { remedy }),
      );
    }
    if (isStart(parser.currentToken) && parser.depth === depth + 1) parser.skipChildren();
    parser.skipToDepth(depth);
  }

  private unlistedKeys(instance: object): string[] {
    const { knownKeys } = this.model.target.members;
    return this.mayHaveUnlisted ? Object.keys(instance).filter((key) => !knownKeys.has(key)) : [];
  }

  /** The own field of an instance that has this JSON name, or null if that field is hidden. */
  private unlistedField(name: string, instance: object): UnlistedField | null | undefined {
    for (const key of this.unlistedKeys(instance)) {
      const value = (instance as Record<string, unknown>)[key];
      if (typeof value === 'function') continue;
      const cacheKey = `${typeof value === 'object' ? value?.constructor?.name : typeof value} ${key}`;
      if (!this.unlisted.has(cacheKey)) {
        if (this.unlisted.size >= MOST_UNLISTED) this.unlisted.clear();
        const property = unlistedReadProperty(this.model, this.lookup.models, key, value);
        this.unlisted.set(
          cacheKey,
          property && { property, valueReader: this.lookup.complete(() => this.lookup.valueReaderOf(property)) },
        );
      }
      const field = this.unlisted.get(cacheKey);
      if (key.length > LONGEST_UNLISTED) this.unlisted.delete(cacheKey);
      if (field?.property.name !== name) continue;
      const { view, features } = this.lookup;
      return isInView({ name, property: field.property, via: [] }, view, features.DEFAULT_VIEW_INCLUSION)
        ? field
        : null;
    }
    return undefined;
  }
}
