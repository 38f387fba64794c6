import type { ClassTransformOptions } from 'class-transformer';
import type { Class } from '../../../../annotations/types.js';
import { classType, isModelClass } from '../../../core/introspect/resolved-type.js';
import type { SerializationContext } from '../../../core/ser/context.js';
import type { JsonSerializer } from '../../../core/ser/serializer.js';
import type { JsonGenerator } from '../../../core/stream/json-generator.js';
import { ValueGenerator } from '../../../core/stream/values/value-generator.js';
import { isPlainObject } from '../../../core/values/kinds.js';
import { natureOf } from '../rules/kinds.js';
import { type Declared, declaredBy, declaredWithin, treatmentOf } from '../rules/member.js';
import {
  type ClassRules,
  type Discriminator,
  subtypeNamedBy,
  tagFor,
  TO_PLAIN,
  type Transformer,
  type TypeRule,
} from '../rules/rules.js';
import { recastObject } from './entities.js';
import { optionsIn, ownerIn, withOwner } from './handler-state.js';

/** An object like `owner`, whose transformed members give their transformed values. Each callback runs at most once. */
function transformedView(
  owner: object,
  transformers: ReadonlyMap<unknown, Transformer>,
  options: ClassTransformOptions,
): object {
  const results = new Map<unknown, unknown>();
  // A proxy may not misreport its target's frozen properties, so the target is a copy.
  const copy = Object.setPrototypeOf({ ...owner }, Object.getPrototypeOf(owner) as object | null) as object;
  return new Proxy(copy, {
    get(_copy, key): unknown {
      if (results.has(key)) return results.get(key);
      const found: unknown = Reflect.get(owner, key);
      const transform = (value: unknown): unknown => {
        const transformer = transformers.get(key);
        return transformer ? transformer(value, owner, options) : value;
      };
      if (typeof found === 'function' && key !== 'constructor')
        return (...args: unknown[]): unknown => transform(found.apply(owner, args));
      return results.set(key, transform(found)).get(key);
    },
  });
}

/** What makes a class's serializer write after its members' `@Transform`. `undefined` where no callback needs the object. */
export function transformingWrapperOf(
  rules: ClassRules,
  options: ClassTransformOptions,
): ((inner: JsonSerializer) => JsonSerializer) | undefined {
  if (!rules.needsOwner(TO_PLAIN)) return undefined;
  const transformers = new Map<string, Transformer>();
  const exposed = rules.exposed(TO_PLAIN);
  for (const name of rules.decorated) {
    const transformer = rules.transformerOf(name, TO_PLAIN);
    if (!transformer) continue;
    // A member that is not exposed is visited only where the object has it.
    const isAlwaysVisited = exposed.includes(name);
    transformers.set(name, (value, owner, given) =>
      isAlwaysVisited || name in owner ? transformer(value, owner, given) : value,
    );
  }
  return (inner) => ({
    serialize(owner, generator, context): void {
      const view = transformedView(owner as object, transformers, optionsIn(context, options));
      withOwner(context, owner as object, () => inner.serialize(view, generator, context));
    },
  });
}

/** Writes a member by its `@Type`: plain objects by that class's rules, and subtypes with their tags. */
export function taggingSerializer(name: string, rule: TypeRule): JsonSerializer {
  return {
    serialize(value, generator, context): void {
      const declared = declaredBy(rule, { newObject: undefined, object: ownerIn(context), property: name });
      writeTyped(value, declared, generator, context);
    },
  };
}

function writeTyped(value: unknown, declared: Declared, generator: JsonGenerator, context: SerializationContext): void {
  if (typeof value !== 'object' || value === null) return context.writeValue(generator, value);
  const { kind, type: own } = natureOf(value);
  const { type, discriminator } = declared;
  const form = Array.isArray(value) || kind === 'set' ? 'list' : kind === 'map' ? 'map' : 'object';
  // An instance is no map, whatever is declared: its class may hide some of its fields.
  switch (treatmentOf(form, kind === 'plain' ? declared : declaredWithin(declared))) {
    case 'elements':
      generator.writeStartArray();
      for (const element of value as Iterable<unknown>)
        writeTyped(element ?? null, declaredWithin(declared), generator, context);
      return generator.writeEndArray();
    case 'entries':
      generator.writeStartObject();
      for (const [key, entry] of kind === 'map' ? (value as Map<unknown, unknown>) : Object.entries(value)) {
        if (entry === undefined) continue;
        generator.writeFieldName(String(key));
        writeTyped(entry, declaredWithin(declared), generator, context);
      }
      return generator.writeEndObject();
    case 'subtype':
      return writeTagged(
        value,
        own ?? subtypeNamedBy(value, discriminator!) ?? type,
        discriminator!,
        generator,
        context,
      );
    case 'keep':
    case 'convert':
    case 'properties': {
      const isForeign = kind === 'instance' && type && isModelClass(classType(type)) && !(value instanceof type);
      const written = isForeign ? recastObject(value, classType(type), context.lookup.models, false) : value;
      return context.writeValue(generator, written, isForeign ? type : (own ?? type));
    }
  }
}

function writeTagged(
  value: object,
  subtype: Class | undefined,
  discriminator: Discriminator,
  generator: JsonGenerator,
  context: SerializationContext,
): void {
  const tag = subtype && tagFor(subtype, discriminator);
  if (tag === undefined) return context.writeValue(generator, value, subtype);
  const buffer = new ValueGenerator(generator.options);
  context.writeValue(buffer, value, subtype);
  const { result } = buffer;
  context.writeValue(generator, isPlainObject(result) ? { ...result, [discriminator.property]: tag } : result);
}
