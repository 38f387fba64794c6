import { JSON_FORMAT } from '../../core/mapper/format.js';
import {
  type DeserializerFactory,
  InvalidDefinitionError,
  ObjectMapper,
  type ObjectReader,
  type ObjectWriter,
  StrictModule,
  type TypeToken,
} from '../../index.js';
import type { RequestOptions, ResponseOptions } from './options.js';

let strictMapper: ObjectMapper | undefined;

/** The mapper of a server that names none. It accepts only what the types say. */
export const defaultMapper = (): ObjectMapper => (strictMapper ??= new ObjectMapper().registerModule(StrictModule));

/** Whether the value is a `File` or another `Blob`. */
export const isFile = (value: unknown): value is Blob => typeof Blob === 'function' && value instanceof Blob;

/** A `File` or `Blob` member takes a file of a multipart form, and refuses anything else as bad input. */
const fileDeserializers: DeserializerFactory = ({ raw }) => {
  if (raw !== globalThis.File && raw !== globalThis.Blob) return undefined;
  return {
    deserialize(parser, context): unknown {
      const file = parser.getEmbeddedObject();
      return isFile(file) ? file : context.reportInputMismatch(`Expected a file but found ${parser.describeValue()}`);
    },
    jsonSchema: () => ({ type: 'string', contentMediaType: 'application/octet-stream' }),
  };
};

function requireJson(mapper: ObjectMapper): ObjectMapper {
  if (mapper.settings.format === JSON_FORMAT) return mapper;
  throw new InvalidDefinitionError('Requests and responses need a mapper for JSON');
}

/** Makes a function that changes a copy of a mapper, once for each configuration that the mapper has. */
function deriving(change: (copy: ObjectMapper) => ObjectMapper): (mapper?: ObjectMapper) => ObjectMapper {
  // A mapper gives the same reader until its configuration changes.
  const derived = new WeakMap<ObjectReader, ObjectMapper>();
  return (mapper = defaultMapper()) => {
    const key = mapper.reader();
    if (!derived.has(key)) derived.set(key, change(mapper.copy()));
    return derived.get(key)!;
  };
}

// It goes last, so that a user's own deserializer for files wins.
const withFiles = (copy: ObjectMapper): ObjectMapper =>
  copy.change({ deserializers: [...copy.settings.deserializers, fileDeserializers] });

/** The mapper that reads JSON bodies in place of this one. */
export const bodyMapperOf = deriving((copy) => withFiles(requireJson(copy)));

/** The mapper that reads URLs and forms in place of this one. Their values are all text, however strict it is. */
export const textMapperOf = deriving((copy) => {
  copy.enable('ALLOW_COERCION_OF_SCALARS', 'ACCEPT_SINGLE_VALUE_AS_ARRAY', 'FAIL_ON_NUMBERS_FOR_ENUMS');
  copy.coercionConfigDefaults().setCoercion('EmptyString', 'Fail');
  // `?from=2020` means a year, and must not become two seconds into 1970.
  if (!copy.isEnabled('WRITE_DATES_AS_TIMESTAMPS')) copy.coercionConfigFor(Date).setCoercion('String', 'Fail');
  return withFiles(copy);
});

/** Makes a function that keeps what `make` gives for each type, for as long as `base` stays the same. */
function keeping<Base extends object>(
  make: (base: Base, type: TypeToken) => Base,
): (base: Base, type: TypeToken) => Base {
  const kept = new WeakMap<Base, WeakMap<object, Base>>();
  return (base, type) => {
    let byType = kept.get(base);
    if (!byType) kept.set(base, (byType = new WeakMap()));
    let made = byType.get(type);
    if (!made) byType.set(type, (made = make(base, type)));
    return made;
  };
}

const readerFor = keeping<ObjectReader>((reader, type) => reader.forType(type));
const writerFor = keeping<ObjectWriter>((writer, type) => writer.forType(type));

/** The reader of a JSON body. */
export function bodyReaderOf(type: TypeToken, { mapper, view }: RequestOptions): ObjectReader {
  const reader = readerFor(bodyMapperOf(mapper).reader(), type);
  return view ? reader.withView(view) : reader;
}

/** The writer of a response's value. */
export function responseWriterOf({ mapper = defaultMapper(), type, view }: ResponseOptions): ObjectWriter {
  const plain = requireJson(mapper).writer();
  const writer = type ? writerFor(plain, type) : plain;
  return view ? writer.withView(view) : writer;
}
