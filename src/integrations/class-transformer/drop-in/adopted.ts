import type { ClassTransformOptions, TransformationType } from 'class-transformer';
import type { AnnotationKey } from '../../../../annotations/decorator.js';
import {
  type Class,
  type JsonDeserializeOptions,
  JsonFilter,
  JsonFormat,
  JsonIdentityInfo,
  JsonIgnoreProperties,
  JsonIncludeProperties,
  type JsonSerializeOptions,
  JsonTypeInfo,
  Types,
} from '../../../../annotations/index.js';
import type { DeserializationContext } from '../../../core/deser/context.js';
import type { DeserializationProblemHandler } from '../../../core/deser/deserializer.js';
import { JsonError } from '../../../core/errors/index.js';
import { classType } from '../../../core/introspect/resolved-type.js';
import type { BeanProperty } from '../../../core/introspect/site.js';
import { type Annotated, AnnotatedClass } from '../../../core/introspect/source/annotated.js';
import {
  AnnotationIntrospector,
  JacksonAnnotationIntrospector,
} from '../../../core/introspect/source/annotation-introspector.js';
import { SimpleModule } from '../../../core/mapper/module.js';
import { ObjectMapper } from '../../../core/mapper/object-mapper.js';
import { bindValue, parserOfValue, readDocument } from '../../../core/mapper/read-root.js';
import type { SerializationContext } from '../../../core/ser/context.js';
import type { JsonSerializer, SerializerModifier } from '../../../core/ser/serializer.js';
import type { JsonParser } from '../../../core/stream/json-parser.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import { type Attributes, CALL, SOURCE_READER } from '../adapter/handler-state.js';
import { ClassTransformerIntrospector } from '../adapter/introspector.js';
import { hidingPrefixes } from '../adapter/prefixes.js';
import { keepingSource } from '../adapter/read-handlers.js';
import { wrappingDeserializer, wrappingSerializer } from '../adapter/wrapping.js';
import { transformingWrapperOf } from '../adapter/write-handlers.js';
import { hasExcludedPrefix, TO_INSTANCE, TO_PLAIN } from '../rules/rules.js';
import { NodeBuffer } from '../rules/scalars.js';
import { readSource, SourceParser } from './source-parser.js';
import type { Trail } from './trail.js';

/** The call of a drop-in function that the mapper is working for. */
export interface Call {
  readonly direction: TransformationType;
  readonly options: ClassTransformOptions;
  readonly trail: Trail;
  run(value: unknown, type?: Class): unknown;
}

/** The call to hand a value back to. A copy is written and read by the mapper alone, so that it is converted once. */
function callIn(context: Attributes, direction: TransformationType): Call | undefined {
  const call = context.getAttribute(CALL) as Call;
  return call.direction === direction ? call : undefined;
}

const RESHAPING: readonly AnnotationKey<unknown>[] = [
  JsonIgnoreProperties,
  JsonIncludeProperties,
  JsonFilter,
  JsonFormat,
  JsonTypeInfo,
  JsonIdentityInfo,
];

/** Whether a member's decorators have a say in the properties of its value, which only the mapper can honour. */
const reshapesValue = (property: BeanProperty | undefined): boolean =>
  RESHAPING.some((annotation) => property?.member.hasAnnotation(annotation));

function readBack(call: Call, type: Class, parser: JsonParser, context: DeserializationContext): unknown {
  const value = readSource(parser, context);
  const { depth } = call.trail;
  try {
    return call.run(value, type);
  } catch (error) {
    // A union may go on to its next alternative.
    call.trail.depth = depth;
    throw error instanceof JsonError && error.isPlaced
      ? error.placeAt({ path: [...context.path, ...error.path] })
      : error;
  }
}

function writeBack(call: Call, type: Class, value: object, context: SerializationContext): unknown {
  try {
    return call.run(value, type);
  } catch (error) {
    if (error instanceof JsonError) for (const key of [...error.path].reverse()) context.passing(error, key);
    throw error;
  }
}

/** Hands the classes that have only class-transformer's decorators back to the call, wherever the mapper meets them. */
class DropInIntrospector extends ClassTransformerIntrospector {
  override governsAll = true;

  override findDeserializer(annotated: Annotated): JsonDeserializeOptions['using'] {
    if (!this.isHandedBack(annotated)) return super.findDeserializer(annotated);
    const { type } = annotated;
    return wrappingDeserializer((inner, property) => {
      const own = keepingSource(inner);
      if (reshapesValue(property)) return own;
      return {
        update: own.update,
        deserialize(parser, context): unknown {
          const call = callIn(context, TO_INSTANCE);
          return call ? readBack(call, type, parser, context) : own.deserialize(parser, context);
        },
      };
    });
  }

  override findSerializer(annotated: Annotated): JsonSerializeOptions['using'] {
    if (!this.isHandedBack(annotated)) return super.findSerializer(annotated);
    const { type } = annotated;
    const transforming = transformingWrapperOf(this.rulesOf(type), this.options);
    return wrappingSerializer((inner, property) => {
      const own = transforming?.(inner) ?? inner;
      if (reshapesValue(property)) return own;
      return {
        serialize(value, generator, context): void {
          const call = callIn(context, TO_PLAIN);
          if (call) generator.writeEmbeddedObject(writeBack(call, type, value as object, context), '');
          else own.serialize(value, generator, context);
        },
      };
    });
  }

  /** This is how a `SourceParser` learns which class it is filling. */
  override findFormatHints(annotated: Annotated): Class | undefined {
    return annotated instanceof AnnotatedClass ? annotated.type : undefined;
  }

  private isHandedBack(annotated: Annotated): annotated is AnnotatedClass {
    return annotated instanceof AnnotatedClass && !annotated.isAnnotated && this.hasAnnotations(annotated);
  }
}

const COPIES = new Map<unknown, (value: never) => unknown>([
  [Date, (date: Date): Date => new Date(date)],
  [BigInt, (integer: bigint): bigint => integer],
  [Uint8Array, (bytes: Uint8Array): unknown => (NodeBuffer?.isBuffer(bytes) ? NodeBuffer.from(bytes) : bytes.slice())],
]);

/** `instanceToPlain` leaves dates, bigints and bytes as what they are, unless `@JsonFormat` asks for something else. */
export const KEEPS_SCALARS: SerializerModifier = {
  modifySerializer(type, serializer, property): JsonSerializer {
    const copy = COPIES.get(type.raw);
    if (!copy || Object.keys(property?.format ?? {}).length > 0) return serializer;
    return {
      serialize: (value, generator) => generator.writeEmbeddedObject(copy(value as never), ''),
      isEmpty: serializer.isEmpty?.bind(serializer),
    };
  },
};

/** Copies a property that the class does not declare, as class-transformer does unless it is told otherwise. */
function keepingUnknown(
  introspector: DropInIntrospector,
  options: ClassTransformOptions,
): DeserializationProblemHandler {
  return {
    handleUnknownProperty(context, parser, target, name): boolean {
      if (typeof target === 'function' || name in target || hasExcludedPrefix(name, options)) return false;
      const rules = introspector.rulesOf(target.constructor);
      const { knownKeys } = context.lookup.models.of(classType(rules.type)).members;
      if (!rules.exposesAll || knownKeys.has(name)) return false;
      return Reflect.set(target, name, context.readValue(parser, Types.unknown));
    },
  };
}

/** The mapper that reads both libraries' decorators under these options. */
export function mapperFor(options: ClassTransformOptions): ObjectMapper {
  const introspector = new DropInIntrospector(options);
  return new ObjectMapper()
    .setAnnotationIntrospector(AnnotationIntrospector.pair(new JacksonAnnotationIntrospector(), introspector))
    .disable('FAIL_ON_UNKNOWN_PROPERTIES', 'FAIL_ON_UNDECLARED_TYPES', 'FAIL_ON_EMPTY_BEANS')
    .addHandler(keepingUnknown(introspector, options))
    .registerModule(new SimpleModule().setSerializerModifier(KEEPS_SCALARS))
    .registerModule(hidingPrefixes(options));
}

/** Maps an object of a class that carries Jacquard's decorators. What a callback throws comes out as it is. */
export function mapAdopted(mapper: ObjectMapper, call: Call, source: object, type: Class, existing?: object): unknown {
  const { depth } = call.trail;
  call.trail.refuseCycle();
  try {
    if (call.direction === TO_PLAIN) {
      const plain = mapper.writerFor(type).withAttribute(CALL, call).valueToPlain(source);
      return existing && isPlainObject(plain) ? Object.assign(existing, plain) : plain;
    }
    const reader = mapper.reader().withAttribute(CALL, call).withAttribute(SOURCE_READER, readSource);
    const { config } = existing ? reader.withValueToUpdate(existing) : reader;
    const parser = call.direction === TO_INSTANCE ? new SourceParser(source, config) : parserOfValue(source, config);
    return readDocument(parser, classType(type), config, undefined, bindValue);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    if (error.code === 'mapping' && error.cause !== undefined) throw error.cause;
    throw error.isPlaced ? error.placeAt({ path: [...call.trail.path(depth), ...error.path] }) : error;
  }
}
