import { classType, type ResolvedType, UNDECLARED } from '../introspect/resolved-type.js';
import { SerializationContext, type WriteEnvironment } from '../ser/context.js';
import type { DocumentGenerator, JsonGenerator } from '../stream/json-generator.js';
import { ValueGenerator } from '../stream/value-generator.js';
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
  type === UNDECLARED && typeof value === 'object' && typeof value?.constructor === 'function'
    ? classType(value.constructor)
    : type;

/** Writes one value. A conversion passes `wraps` as false, since root names belong to documents. */
export function writeRoot(value: unknown, generator: JsonGenerator, config: WriteConfig, wraps = true): void {
  const { profile, rootName } = config;
  const lookup = profile.serializers;
  const context = new SerializationContext(lookup, config);
  try {
    const writer = lookup.rootWriterOf(config.type);
    if (!wraps || (rootName === undefined ? !profile.features.WRAP_ROOT_VALUE : !rootName || generator.namesRoot))
      return writer.write(value, generator, context);
    generator.writeStartObject();
    generator.writeFieldName(wrapperNameOf(rootTypeOf(value, config), rootName, profile.models));
    writer.write(value, generator, context);
    generator.writeEndObject();
  } catch (thrown) {
    throw context.failure(thrown, value);
  }
}

/** Writes one value as a document of the mapper's format, and gives what `take` takes from the generator. */
export function writeDocument<T>(value: unknown, config: WriteConfig, take: (generator: DocumentGenerator) => T): T {
  const { settings, options, models } = config.profile;
  const generator = settings.format.createGenerator(options, () =>
    rootLayoutOf(rootTypeOf(value, config), config.rootName, models),
  );
  try {
    writeRoot(value, generator, config);
    return take(generator);
  } finally {
    generator.release();
  }
}

/** Writes one value as plain values. */
export function writePlain(value: unknown, config: WriteConfig): unknown {
  const generator = new ValueGenerator(config.profile.options);
  writeRoot(value, generator, config, false);
  return generator.result;
}
