import type { Class, Infer, TypeToken } from '../../../annotations/types.js';
import type { DeserializationContext } from '../../core/deser/context.js';
import { asJsonError } from '../../core/errors/index.js';
import { resolveType } from '../../core/introspect/resolve-token.js';
import {
  declaresNull,
  describeType,
  isModelClass,
  type ResolvedType,
  underlyingOf,
} from '../../core/introspect/resolved-type.js';
import type { JsonSchema, SchemaContext } from '../../core/introspect/self-description.js';
import type { ObjectMapper } from '../../core/mapper/object-mapper.js';
import { bindValue } from '../../core/mapper/read-root.js';
import { writeRoot } from '../../core/mapper/write-root.js';
import type { JsonParser } from '../../core/stream/json-parser.js';
import { Codec } from '../codec.js';
import { type Decoder, FAILED, mismatch } from '../decoder.js';
import { type Encoder, unwritable } from '../encoder.js';
import type { Format } from '../types.js';

/** The mapper, and perhaps the view, that a derived format always uses. */
export interface Binding {
  readonly mapper: ObjectMapper;
  readonly view?: Class;
}

const allowsNull = (type: ResolvedType): boolean =>
  declaresNull(type) || type.kind === 'custom' || (type.kind === 'union' && type.args.some(allowsNull));

/** Reads on in the same document with another mapper, whose errors join those of the calling one. */
function readWith(
  { mapper, view }: Binding,
  type: ResolvedType,
  parser: JsonParser,
  context: DeserializationContext,
): unknown {
  const { config } = mapper.reader().withView(view);
  const profile = context.isEnabled('REQUIRE_DECLARED_TYPES') ? config.profile.checking : config.profile;
  const collector = context.attempts > 0 ? undefined : context.collector;
  const before = collector?.errors.length ?? 0;
  const value = bindValue(parser, type, { ...config, profile }, collector);
  const failures = (collector?.errors.length ?? 0) - before;
  if (failures === 0) return value;
  context.failures += failures;
  context.isIrregular = true;
  return FAILED;
}

/**
 * The format of a decorated class, or of any other type token. It follows the mapper that is reading or writing,
 * unless it is bound to one of its own. Null is refused unless the token declares it.
 */
export function formatOf<K extends TypeToken>(token: K, binding?: Binding): Format<Infer<K>> {
  const type = resolveType(token);
  const isNullable = allowsNull(type);
  const schema = (context: SchemaContext): JsonSchema => context.schemaOf(token, binding);
  const decoder: Decoder = {
    read(parser, context): unknown {
      const value = binding ? readWith(binding, type, parser, context) : context.readValue(parser, type);
      if (value === null && !isNullable) throw mismatch(describeType(type), parser);
      return value;
    },
    schema,
  };
  const encoder: Encoder = {
    write(value, generator, context): void {
      // The mapper writes a scalar as what it is, whatever is declared, which would keep `orElse` from moving on.
      const fits = value === null ? isNullable : isModelClass(type) ? typeof value === 'object' : value !== undefined;
      if (!fits) throw unwritable(describeType(type), value);
      if (!binding) return context.writeValue(generator, value, type);
      const { config } = binding.mapper.writerFor(type).withView(binding.view);
      try {
        writeRoot(value, generator, config, false);
      } catch (thrown) {
        // The calling mapper places the error anew, so it needs the steps that the other one has taken.
        for (const step of [...asJsonError(thrown).path].reverse()) context.passing(thrown, step);
        throw thrown;
      }
    },
    isInstance: isModelClass(underlyingOf(type))
      ? (value) => (value as object) instanceof underlyingOf(type).raw
      : undefined,
    schema,
  };
  return new Codec({ decoder, encoder }) as unknown as Format<Infer<K>>;
}
