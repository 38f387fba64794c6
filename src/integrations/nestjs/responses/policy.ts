// The one place that decides what a route's result shows. The files beside it are the means that it uses.
import { ClassSerializerInterceptor } from '@nestjs/common';
import { REDIRECT_METADATA, RENDER_METADATA, SSE_METADATA } from '@nestjs/common/constants.js';
import { CLASS_SERIALIZER_OPTIONS } from '@nestjs/common/serializer/class-serializer.constants.js';
import { resolveType } from '../../../core/introspect/resolve-token.js';
import { isModelClass, type ResolvedType } from '../../../core/introspect/resolved-type.js';
import { typesWithin } from '../../../core/introspect/type-queries.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import type { Class, ObjectMapper, ObjectWriter } from '../../../index.js';
import { cached, routeMapperOf } from '../models/route-mapper.js';
import type { SerializeOptions } from '../options.js';
import { answersByItself, interceptorsOf, isOfKind, type Route } from '../routes.js';
import { isObject } from '../values.js';
import { hiding } from './hiding.js';
import { type JsonResponseOptions, responseOptionsOf } from './json-response.js';
import { KEEPING_MEMBER_NAMES, KEEPING_VALUES } from './plain-data.js';
import { holdsAny, originalOf, StandIns } from './stand-ins.js';
import { propertiesOf } from '../models/class-model.js';
import optionalPeer from '../models/optional-peer.cjs';

/** How a result leaves the application. */
export type Delivery =
  /** As the JSON text of an HTTP response. */
  | 'body'
  /** As the JSON text in server-sent events. */
  | 'events'
  /** As plain data, for a template, a transport or GraphQL to encode. */
  | 'data'
  /** As the handler gave it. */
  | 'untouched';

/** Which interceptors get a result: those of its controller and handler, or the global ones. */
export type Audience = 'local' | 'global';

/** The options of `@SerializeOptions` that are for the Standard Schema serializer of NestJS 12. */
const OF_STANDARD_SCHEMA = ['schema', 'validateOptions'];

/** What Nest's `@SerializeOptions` says to class-transformer about a route. A route's replace all of its controller's. */
function serializeOptionsOf({ controller, handler }: Route): SerializeOptions | undefined {
  const options = (Reflect.getMetadata(CLASS_SERIALIZER_OPTIONS, handler) ??
    Reflect.getMetadata(CLASS_SERIALIZER_OPTIONS, controller)) as SerializeOptions | undefined;
  const keys = Object.keys(options ?? {});
  return keys.length > 0 && keys.every((key) => OF_STANDARD_SCHEMA.includes(key)) ? undefined : options;
}

/**
 * What one route shows of its results. Over HTTP, that is what the mapper writes. Where there are options for
 * class-transformer, the route takes the place of `ClassSerializerInterceptor`: whatever that would hide is hidden too,
 * in every context, and also in the copies that other interceptors make.
 */
export class ResponsePolicy {
  /** Present where the route takes the place of `ClassSerializerInterceptor`. */
  readonly serializeOptions: SerializeOptions | undefined;
  readonly declared: JsonResponseOptions;
  private readonly ownOptions: SerializeOptions | undefined;
  private readonly httpDelivery: Delivery;
  private readonly otherDelivery: Delivery;
  /** Found on the first call, since it scans the controller and start-up has no use for it. */
  private isAnsweredByHandler: boolean | undefined = undefined;

  constructor(
    private readonly mapper: ObjectMapper,
    private readonly defaults: SerializeOptions | undefined,
    readonly route: Route,
  ) {
    this.ownOptions = serializeOptionsOf(route);
    this.serializeOptions = (defaults ?? this.ownOptions) && { ...defaults, ...this.ownOptions };
    this.declared = responseOptionsOf(route);

    const has = (key: string): boolean => Reflect.hasMetadata(key, route.handler);
    const asData = this.serializeOptions ? 'data' : 'untouched';
    if (has(RENDER_METADATA)) this.httpDelivery = asData;
    else this.httpDelivery = has(REDIRECT_METADATA) ? 'untouched' : has(SSE_METADATA) ? 'events' : 'body';
    // A handler that keeps Nest's serializer is served by it, and its callbacks must not run twice.
    const hasSerializer = interceptorsOf(route).some((it) => isOfKind(it, ClassSerializerInterceptor));
    if (hasSerializer && this.httpDelivery === 'data') this.httpDelivery = 'untouched';
    this.otherDelivery = hasSerializer ? 'untouched' : asData;
  }

  /** Whether the handler sends the body. What it returns is then no response, and may be anything, such as a timer. */
  get answersByItself(): boolean {
    return (this.isAnsweredByHandler ??= answersByItself(this.route));
  }

  /** How results leave in a kind of context, such as `http`, `rpc`, `ws` or `graphql`. */
  deliveryIn(contextType: string): Delivery {
    return contextType === 'http' ? this.httpDelivery : this.otherDelivery;
  }

  /** A result as JSON text. `given` is the stand-in for the handler's own result, if there is one. */
  toText(result: unknown, given?: unknown): string {
    return this.writerOf(this.textMapper()).writeValueAsString(this.settle(result, given));
  }

  /** A result as plain data, in which dates, bigints, bytes and promises stay what they are. */
  toData(result: unknown, contextType: string, given?: unknown): unknown {
    return this.writerOf(this.dataMapper(contextType)).valueToPlain(this.settle(result, given));
  }

  /**
   * Makes the stand-ins that other interceptors get for a result. A copy of one has only what the route shows. A global
   * interceptor may have stood outside Nest's serializer, and so cannot read a hidden member by name either.
   */
  standInsFor(audience: Audience, contextType: string): StandIns {
    const options = this.serializeOptions!;
    const { type, view } = this.declared;
    const declared = type ? classesIn(resolveType(type())) : [];
    return new StandIns({
      convert: this.converts ? (value): unknown => this.convert(value) : undefined,
      write: (value): unknown => this.dataMapper(contextType).writer().withView(view).valueToPlain(value),
      // A copy of an instance of a declared class is written as that class, by the names of its members.
      isSafeToCopy: (value): boolean => declared.includes(value.constructor),
      hidesInPlainObjects: !!options.excludePrefixes?.length,
      writtenNameOf:
        audience === 'global'
          ? (owner, member): string => writtenNameOf(owner, member, this.dataMapper(contextType))
          : undefined,
      reshapes: (owner, member): boolean => reshapes(owner, member, options),
    });
  }

  /** Whether the options ask for more than the mapper knows: another class, or the emptying of plain objects. */
  private get converts(): boolean {
    const { type, strategy } = this.serializeOptions ?? {};
    return !!type || (strategy === 'excludeAll' && !this.declared.type);
  }

  /** The value to give the mapper. What an interceptor has wrapped around the handler's result is not converted. */
  private settle(result: unknown, given: unknown): unknown {
    if (!this.converts) return originalOf(result);
    return this.isEnvelope(result, given) ? originalOf(result) : this.convert(result);
  }

  /** Whether a value is what an interceptor has wrapped around the handler's result, where that matters. */
  isEnvelope(value: unknown, given: unknown): boolean {
    return this.converts && value !== given && given !== undefined && !Array.isArray(value) && holdsAny(value, given);
  }

  private convert(result: unknown): unknown {
    const value = originalOf(result);
    const options = this.serializeOptions!;
    if (!isObject(value)) return value;
    if (Array.isArray(value) || value instanceof Set) return [...(value as unknown[])].map((it) => this.convert(it));
    if (options.type)
      return value instanceof options.type
        ? value
        : optionalPeer.requireBridge().rowToInstance(options.type, value, options);
    if (value instanceof Map) return new Map([...value].map(([key, it]) => [key, this.convert(it)]));
    return isPlainObject(value) ? {} : value;
  }

  private writerOf(mapper: ObjectMapper): ObjectWriter {
    const { type, view } = this.declared;
    const writer = type ? mapper.writerFor(type()) : mapper.writer();
    return view ? writer.withView(view) : writer;
  }

  /** The mapper that writes the route's JSON. */
  textMapper(): ObjectMapper {
    const { mapper, serializeOptions } = this;
    return cached(mapper, [ResponsePolicy, this.defaults, this.ownOptions], () =>
      routeMapperOf(mapper, { serializeOptions }).registerModule(hiding(serializeOptions)),
    );
  }

  private dataMapper(contextType: string): ObjectMapper {
    const mapper = this.textMapper();
    // GraphQL looks a field up by its member's name.
    const names = contextType === 'graphql' ? KEEPING_MEMBER_NAMES : undefined;
    return cached(mapper, [KEEPING_VALUES, names], () => {
      const copy = mapper.copy().registerModule(KEEPING_VALUES);
      return names ? copy.registerModule(names) : copy;
    });
  }
}

/** The policies of one application's routes. Each is made when its route is first called. */
export class ResponsePolicies {
  private readonly made = new WeakMap<object, WeakMap<object, ResponsePolicy>>();

  constructor(
    private readonly mapper: ObjectMapper,
    private readonly defaults: SerializeOptions | undefined,
  ) {}

  of(controller: Route['controller'], handler: object): ResponsePolicy {
    let byHandler = this.made.get(controller);
    if (!byHandler) this.made.set(controller, (byHandler = new WeakMap()));
    let policy = byHandler.get(handler);
    if (!policy)
      byHandler.set(handler, (policy = new ResponsePolicy(this.mapper, this.defaults, { controller, handler })));
    return policy;
  }
}

const classesIn = (type: ResolvedType): Class[] =>
  typesWithin(type)
    .filter(isModelClass)
    .flatMap(({ raw, args }) => [raw, ...args.flatMap(classesIn)]);

/** Whether class-transformer's decorators write a member as something else than its value would be by itself. */
function reshapes(owner: object, member: string, options: SerializeOptions): boolean {
  const { ClassRules, TO_PLAIN } = optionalPeer.requireBridge();
  const rules = new ClassRules(owner.constructor, options);
  if (rules.transformerOf(member, TO_PLAIN)) return true;
  const type = rules.typeRuleOf(member)?.classOf({ newObject: undefined, object: owner, property: member });
  const values: unknown[] = [Reflect.get(owner, member)].flat();
  return !!type && values.some((it) => isObject(it) && it.constructor !== type);
}

function writtenNameOf(owner: object, member: string, mapper: ObjectMapper): string {
  const properties = isPlainObject(owner) ? [] : propertiesOf(mapper, owner.constructor);
  return properties.find(({ members }) => members.some(({ name }) => name === member))?.nameFor('write') ?? member;
}
