import type { ClassModel } from '../../../core/introspect/classes/class-model.js';
import { classType } from '../../../core/introspect/resolved-type.js';
import type { Class, ObjectMapper } from '../../../index.js';

/** A class as a mapper understands it. */
export const modelOf = (mapper: ObjectMapper, type: Class): ClassModel =>
  mapper.reader().config.profile.models.of(classType(type));

/** The properties of a class, each with the members that make it up. */
export const propertiesOf = (mapper: ObjectMapper, type: Class): ClassModel['members']['properties'] =>
  modelOf(mapper, type).members.properties;
