import {
  contentOf,
  isModelClass,
  type ResolvedType,
  typeOfInstance,
  UNDECLARED,
  underlyingOf,
} from '../introspect/resolved-type.js';
import { ROOT_SITE } from '../introspect/site.js';
import { BeanSerializer } from '../ser/bean/bean.js';
import { isOpen } from '../ser/bean/layout.js';
import { SerializationContext, type WriteEnvironment } from '../ser/context.js';
import type { ValueWriter } from '../ser/value-writer.js';
import { serializerWithIds } from '../ser/wrappers/ids.js';
import type { DocumentGenerator, JsonGenerator } from '../stream/json-generator.js';
import type { ObjectLayout } from '../stream/layout.js';
import { ValueGenerator } from '../stream/values/value-generator.js';
import { TextGenerator } from '../stream/write/text-generator.js';
import { JsonNode } from '../tree/json-node.js';
import { JSON_FORMAT, type RootLayout } from './format.js';
import type { Profile } from './profile.js';
import { rootLayoutOf, wrapperNameOf } from './root-name.js';

/** All that a writer has been told. */
export interface WriteConfig extends WriteEnvironment {
  readonly profile: Profile;
  readonly type: ResolvedType;
  readonly rootName: string | undefined;
}

export function writeConfigOf(profile: Profile): WriteConfig {
  const { attributes, filters, defaultFilter } = profile.settings;
  return { profile, type: UNDECLARED, rootName: undefined, attributes, filters, defaultFilter };
}

const rootTypeOf = (value: unknown, { type }: WriteConfig): ResolvedType =>
  type === UNDECLARED ? (typeOfInstance(value) ?? type) : type;

function declaredClassOf({ type, profile }: WriteConfig): ObjectLayout | undefined {
  const declared = underlyingOf(type.kind === 'array' || type.kind === 'set' ? contentOf(type) : type);
  if (!isModelClass(declared)) return undefined;
  const { serializers } = profile;
  const serializer = serializers.complete(() => serializerWithIds(declared, ROOT_SITE, undefined, serializers));
  return serializer instanceof BeanSerializer && !serializer.isArray ? serializer.layout : undefined;
}

/** What a generator may ask about a root value. */
export const layoutOfRoot = (value: unknown, config: WriteConfig): RootLayout => ({
  ...rootLayoutOf(rootTypeOf(value, config), config.rootName, config.profile.models),
  isOpen: config.type === UNDECLARED ? value instanceof JsonNode : isOpen(config.type),
  declaredClass: () => declaredClassOf(config),
});

const isWrapped = ({ rootName, profile }: WriteConfig): boolean =>
  rootName === undefined ? profile.features.WRAP_ROOT_VALUE : rootName !== '';

/** Runs one write, and gives whatever it throws its path. */
function writing<T>(
  value: unknown,
  config: WriteConfig,
  write: (writer: ValueWriter, context: SerializationContext) => T,
): T {
  const lookup = config.profile.serializers;
  const context = new SerializationContext(lookup, config);
  try {
    return write(lookup.rootWriterOf(config.type), context);
  } catch (thrown) {
    throw context.failure(thrown, value);
  }
}

/** Writes one value. A conversion passes `wraps` as false, since root names belong to documents. */
export function writeRoot(value: unknown, generator: JsonGenerator, config: WriteConfig, wraps = true): void {
  const { profile, rootName } = config;
  writing(value, config, (writer, context) => {
    if (!wraps || !isWrapped(config) || (rootName && generator.namesRoot))
      return writer.write(value, generator, context);
    generator.writeStartObject();
    generator.writeFieldName(wrapperNameOf(rootTypeOf(value, config), rootName, profile.models));
    writer.write(value, generator, context);
    generator.writeEndObject();
  });
}

/** Writes one value as a document of the mapper's format, and gives what `take` takes from the generator. */
export function writeDocument<T>(value: unknown, config: WriteConfig, take: (generator: DocumentGenerator) => T): T {
  const { settings, options } = config.profile;
  const generator = settings.format.createGenerator(options, () => layoutOfRoot(value, config));
  try {
    writeRoot(value, generator, config);
    return take(generator);
  } finally {
    generator.release();
  }
}

/** Writes one value as a document, in a string. */
export function writeText(value: unknown, config: WriteConfig): string {
  const { settings, options } = config.profile;
  if (settings.format !== JSON_FORMAT) return writeDocument(value, config, (generator) => generator.takeText());
  const generator = new TextGenerator(options, true);
  try {
    writeRoot(value, generator, config);
    return generator.takeText();
  } finally {
    generator.release();
  }
}

/** Writes one value as plain values. */
export function writePlain(
  value: unknown,
  config: WriteConfig,
  generator = new ValueGenerator(config.profile.options),
): unknown {
  writeRoot(value, generator, config, false);
  return generator.result;
}
