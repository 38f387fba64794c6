import { type Class, InvalidDefinitionError, type ObjectMapper } from '../../../index.js';
import { valueSchemaOf } from '../../../schema/json-schema.js';
import { modelOf } from './class-model.js';
import optionalPeer from './optional-peer.cjs';

/** The answer for each model, which stands for a class under one configuration. */
const known = new WeakMap<object, boolean>();

/** Only a class's schema tells whether a module has given it a deserializer, so that it is not read by its properties. */
function hasDeserializer(type: Class, mapper: ObjectMapper): boolean {
  const bridge = optionalPeer.classTransformerBridge();
  // The callbacks of class-transformer are deserializers too.
  if (bridge && new bridge.ClassRules(type, {}).isDecorated) return false;
  try {
    return valueSchemaOf(type, { mapper }).type !== 'object';
  } catch (error) {
    if (error instanceof InvalidDefinitionError) return false;
    throw error;
  }
}

/** Whether the application has told Jacquard how to read a class: by decorators, a mix-in, generated types or a deserializer. */
export function isDescribed(type: Class, mapper: ObjectMapper): boolean {
  const model = modelOf(mapper, type);
  if (!known.has(model))
    known.set(model, model.annotated.isAnnotated || !!model.source.declaration || hasDeserializer(type, mapper));
  return known.get(model)!;
}
