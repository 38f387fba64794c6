import type { Infer, TypeToken } from '../../../annotations/types.js';
import { MappingContext } from '../config/mapping-context.js';
import type { Injection } from '../introspect/properties/injection.js';
import { resolveType } from '../introspect/resolve-token.js';
import type { Bookmark, JsonParser } from '../stream/json-parser.js';
import { keepSpecimen } from '../stream/specimens.js';
import type { JsonNode } from '../tree/json-node.js';
import { readTree } from '../tree/tree-builder.js';
import type { Trial } from './choice/trial.js';
import type { DeserializationProblemHandler } from './deserializer.js';
import type { DeserializerLookup } from './lookup.js';
import { Pending } from './pending.js';
import type { ValueReader } from './value-reader.js';
import * as errors from '../errors/index.js';

/** What a reader gives each of its reads. */
export interface ReadEnvironment {
  readonly attributes: ReadonlyMap<unknown, unknown>;
  readonly injectables: ReadonlyMap<unknown, unknown>;
  readonly valueToUpdate?: unknown;
}

/** Where `validate` gathers errors in place of throwing them. */
export interface ErrorCollector {
  readonly errors: errors.JsonError[];
  readonly most: number;
  isTruncated: boolean;
}

/** Thrown through a custom deserializer when what it asked to read has failed, and the errors are already gathered. */
const ALREADY_REPORTED = new errors.JsonMappingError('A nested value is invalid');

/** The state of one read, and what a custom deserializer can ask of the mapper. */
export class DeserializationContext extends MappingContext {
  /**
   * @internal Set for good once a value has failed or has had to wait for an object id. Until then, every value that a
   * deserializer returns is final, and nothing needs to check for either.
   */
  isIrregular = false;
  /** @internal How many errors have been gathered. */
  failures = 0;
  /** @internal */
  collector: ErrorCollector | undefined = undefined;
  /** @internal Above zero while a union tries an alternative, whose errors are then dropped. */
  attempts = 0;
  /** @internal Whether a union is looking for an alternative that needs no coercion. */
  isExact = false;
  /** @internal What type ids pass down to the values inside them. */
  readonly scoped: {
    wrappedId?: string;
    externalIds?: Map<string, { id?: string; isUsed: boolean }>;
  } = {};
  /** @internal Present while a union is being read. */
  trial: Trial | undefined = undefined;
  /** @internal The object ids of the document, once it has had one. */
  objectIds: { finish(): void } | undefined = undefined;
  private settling: (() => void)[] | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */
    public parser: JsonParser,
    /** @internal */
    readonly lookup: DeserializerLookup,
    private readonly environment: ReadEnvironment,
  ) {
    super(environment.attributes);
  }

  /** The names and indexes that lead to the current token. */
  get path(): readonly errors.PathSegment[] {
    return this.parser.position().path;
  }

  /** @internal Whether the read updates a value that exists. */
  get isUpdate(): boolean {
    return this.environment.valueToUpdate !== undefined;
  }

  /** Reads the value that the parser is on, or that follows the name that it is on. */
  readValue<K extends TypeToken>(parser: JsonParser, type: K): Infer<K> {
    return this.readNested(parser, this.lookup.rootReader(resolveType(type))) as Infer<K>;
  }

  /** Like `readValue`, but passes over the custom deserializer of the type itself. */
  readDefault<K extends TypeToken>(parser: JsonParser, type: K): Infer<K> {
    return this.readNested(parser, this.lookup.defaultReader(resolveType(type))) as Infer<K>;
  }

  /** Reads the value that the parser is on as a tree. */
  readTree(parser: JsonParser): JsonNode {
    if (parser.currentToken === 'FIELD_NAME') parser.nextToken();
    return readTree(parser);
  }

  /** Reads a tree as a type. */
  readTreeAsValue<K extends TypeToken>(node: JsonNode, type: K): Infer<K> {
    const parser = node.traverse(this.parser.options);
    const outer = this.parser;
    // The node may be any part of what was read, so its errors are placed at the value that the deserializer is on.
    parser.position = () => outer.position();
    return this.readValue(parser, type);
  }

  /** Throws a `MismatchedInputError` for the current token. */
  reportInputMismatch(problem: string, remedy?: string): never {
    throw this.error(errors.MismatchedInputError, problem, { remedy });
  }

  /** @internal An error at the current token, or at a property or element of the container that ends there. */
  error(
    kind: errors.ErrorClass,
    problem: string,
    details?: errors.ErrorDetails,
    property?: errors.PathSegment,
  ): errors.JsonError {
    const error = new kind(problem, details);
    if (this.attempts > 0) return error;
    const { path, location } = this.parser.position();
    return error.placeAt({ path: property === undefined ? path : [...path, property], location });
  }

  /** @internal Whatever was thrown, as a `JsonError` with a place. */
  located(thrown: unknown): errors.JsonError {
    const error = errors.asJsonError(thrown);
    const isPlaced = error.isPlaced || error === ALREADY_REPORTED || error instanceof errors.InvalidDefinitionError;
    return isPlaced || (this.attempts > 0 && error instanceof errors.JsonMappingError)
      ? error
      : error.placeAt(this.parser.position());
  }

  /** @internal Throws the error, unless errors are being gathered and reading can go on after this one. */
  report(thrown: unknown): undefined {
    errors.rethrowOverflow(thrown);
    const { collector } = this;
    const error = this.located(thrown);
    const isDataError = error instanceof errors.JsonMappingError && !(error instanceof errors.InvalidDefinitionError);
    if (!collector || this.attempts > 0 || !isDataError || error.isFinal) throw error;
    if (error === ALREADY_REPORTED) return;
    collector.isTruncated = collector.errors.length >= collector.most;
    if (collector.isTruncated) throw this.abort(error);
    collector.errors.push(error);
    this.failures++;
    this.isIrregular = true;
  }

  /** @internal Marks an error as one that reading cannot go on after. */
  abort(thrown: unknown): unknown {
    errors.rethrowOverflow(thrown);
    return this.located(thrown).makeFinal();
  }

  /** @internal The first answer that a problem handler gives. */
  askHandlers<T>(ask: (handler: DeserializationProblemHandler) => T | undefined | false): T | undefined {
    if (this.isExact) return undefined;
    for (const handler of this.lookup.extensions.problemHandlers) {
      const answer = ask(handler);
      if (answer !== undefined) return answer as T;
    }
    return undefined;
  }

  /** @internal Looks ahead for an id, whose name is matched as those of other properties are. */
  peek(parser: JsonParser, name: string): string | undefined {
    return parser.peekProperty(name, this.lookup.features.ACCEPT_CASE_INSENSITIVE_PROPERTIES);
  }

  /** @internal Reads a value again, with errors taking their place from there. */
  revisit<T>(bookmark: Bookmark, read: (parser: JsonParser) => T): T {
    const outer = this.parser;
    try {
      return read((this.parser = bookmark.open()));
    } finally {
      this.parser = outer;
    }
  }

  /** @internal */
  injectedValue({ keys, optional, member }: Injection): unknown {
    const { injectables } = this.environment;
    const key = keys.find((it) => injectables.has(it));
    if (key !== undefined || optional) return injectables.get(key);
    const wanted = keys.at(-1);
    throw new errors.InvalidDefinitionError(
      `${String(member)} needs the injectable value ${typeof wanted === 'function' ? wanted.name : errors.quote(String(wanted))}`,
      { remedy: 'Give it with setInjectableValues or withInjectableValues.' },
    );
  }

  /** @internal */
  pending(): Pending {
    this.isIrregular = true;
    return new Pending((this.settling ??= []));
  }

  /** @internal Calls `finish` once no value is waiting for an object id: now if it can, or else for a `Pending`. */
  whenResolved(values: unknown[], finish: (values: unknown[]) => unknown): unknown {
    if (!this.isIrregular || !values.some((value) => value instanceof Pending)) return finish(values);
    const result = this.pending();
    let waiting = 1;
    const arrive = (): void => void (--waiting === 0 && result.settle(finish(values)));
    values.forEach((value, index) => {
      if (!(value instanceof Pending)) return;
      waiting++;
      value.whenSettled((settled) => {
        values[index] = settled;
        arrive();
      });
    });
    arrive();
    return result.isSettled ? result.value : result;
  }

  /** @internal Transforms a value once it is there. One that is absent stays so. */
  mapValue(value: unknown, transform: (value: unknown) => unknown): unknown {
    if (value === undefined) return undefined;
    if (!(value instanceof Pending)) return transform(value);
    return this.whenResolved([value], ([settled]) => (settled === undefined ? undefined : transform(settled)));
  }

  /** @internal Runs a read whose value goes to user code, with errors taking their place from `parser`. */
  readFinal(parser: JsonParser, read: () => unknown): unknown {
    const { failures, parser: outer } = this;
    this.parser = parser;
    try {
      return this.finalValue(read(), failures);
    } finally {
      this.parser = outer;
    }
  }

  /**
   * @internal Checks that a value may be handed to user code, which can deal neither with failure nor with waiting.
   * `failures` is their count from before it was read.
   */
  finalValue(value: unknown, failures: number): unknown {
    if (this.failures !== failures) throw ALREADY_REPORTED;
    if (!(value instanceof Pending)) return value;
    if (value.isSettled) return value.value;
    throw this.error(
      errors.UnresolvedForwardReferenceError,
      'A custom deserializer cannot wait for an object id that comes later',
      {
        remedy: 'Put the object before the reference to it.',
      },
    );
  }

  private readNested(parser: JsonParser, reader: ValueReader): unknown {
    if (parser.currentToken === 'FIELD_NAME' || parser.currentToken === undefined) parser.nextToken();
    // As `readFinal`, without its two frames, so that the deepest nesting that is allowed fits the stack.
    const { failures, parser: outer } = this;
    this.parser = parser;
    try {
      return this.finalValue(reader.read(parser, this), failures);
    } finally {
      this.parser = outer;
    }
  }
}

keepSpecimen(new DeserializationContext(null!, null!, { attributes: new Map(), injectables: new Map() }));
