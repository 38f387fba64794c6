import { InvalidDefinitionError } from '../../errors/index.js';
import { getterOf } from '../../introspect/classes/accessors.js';
import type { ClassModel } from '../../introspect/classes/class-model.js';
import type { Creator } from '../../introspect/classes/creators.js';
import { type Injection, injectionOf } from '../../introspect/properties/injection.js';
import { type ResolvedType, UNDECLARED } from '../../introspect/resolved-type.js';
import { askInTurn, type Site, siteOf } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { type JsonShape, shapeOf } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import type { Choices } from '../values/enums.js';
import { instantiate } from '../instantiate.js';
import type { DeserializerLookup } from '../lookup.js';
import { ShapedDeserializer } from '../values/shaped.js';

interface Delegate {
  readonly creator: Creator;
  readonly deserializer: JsonDeserializer;
  readonly injections: readonly (Injection | undefined)[];
}

/** The type of what a delegating creator takes: its own statement, or else the type of the class's `@JsonValue`. */
export function delegateTypeOf({ parameters, delegateIndex }: Creator, model: ClassModel): ResolvedType {
  const stated = model.typeOf([parameters[delegateIndex].annotated]);
  const { value } = model.members;
  return stated === UNDECLARED && value ? model.typeOf([value]) : stated;
}

/** The site of what a delegating creator takes. As in Jackson, a contextual handler is told of it as a property. */
export function delegateSiteOf(creator: Creator, model: ClassModel): Site {
  const member = creator.parameters[creator.delegateIndex].annotated;
  const { value } = model.members;
  const site = siteOf(askInTurn(value ? [member, value] : [member]), model.introspector, 'read');
  const type = delegateTypeOf(creator, model);
  return { ...site, property: { name: member.name, type, member, format: site.format ?? {} } };
}

/** Reads a class through a creator that takes the whole value. Of several, the one for the value's shape is used. */
export class DelegatingDeserializer extends JsonDeserializer {
  private delegates: readonly Delegate[] = [];

  constructor(
    private readonly model: ClassModel,
    site: Site,
    lookup: DeserializerLookup,
    /** Reads objects, where the class also has a creator that takes properties. */
    private readonly byProperties: JsonDeserializer | undefined,
  ) {
    super();
    const creators = model.members.creators.filter(({ delegateIndex }) => delegateIndex >= 0);
    lookup.later(() => {
      this.delegates = creators.map((creator) => {
        const parameter = creator.parameters[creator.delegateIndex].annotated;
        const own = delegateSiteOf(creator, model);
        const type = delegateTypeOf(creator, model);
        lookup.requireDeclared(type, parameter);
        const injections = creator.parameters.map(({ annotated }) => {
          const injection = injectionOf(model, [annotated], annotated.name);
          return injection && { ...injection, argument: -1, set: undefined };
        });
        return { creator, injections, deserializer: lookup.find(type, { ...own, reserved: site.reserved }) };
      });
    });
  }

  /** The shape that it reads, where that is only one. */
  get shape(): JsonShape | undefined {
    return this.delegates.length === 1 && !this.byProperties ? shapeRead(this.delegates[0].deserializer) : undefined;
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const { raw } = this.model;
    const embedded = parser.getEmbeddedObject();
    if (embedded instanceof raw) return embedded;
    const shape = shapeOf(parser.currentToken);
    if (shape === 'object' && this.byProperties) return this.byProperties.deserialize(parser, context);
    const { creator, deserializer, injections } =
      this.delegates.find((it) => shapeRead(it.deserializer) === shape) ?? this.delegates[0];
    return context.mapValue(deserializer.deserialize(parser, context), (value) => {
      if (value === null) return null;
      return instantiate(
        creator,
        raw,
        injections.map((injection) => (injection ? context.injectedValue(injection) : value)),
        context,
      );
    });
  }
}

/** The JSON shape that a deserializer reads, where that is known. */
export const shapeRead = (deserializer: JsonDeserializer): JsonShape | undefined =>
  deserializer instanceof ShapedDeserializer ? deserializer.shape : (deserializer as { shape?: JsonShape }).shape;

/** The static instances of a class that is used as an enum, each with its `@JsonValue` code. */
export function staticInstancesOf(model: ClassModel): Choices | undefined {
  const statics = model.source.statics().filter(({ facts }) => facts.initialValue instanceof model.raw);
  const code = statics.length > 0 && model.members.creators.length === 0 ? model.members.value : undefined;
  if (!code) return undefined;
  const values = [...new Set(statics.map(({ facts }) => facts.initialValue as object))];
  const codes = values.map((value) => getterOf(code)(value));
  if (new Set(codes).size < codes.length || codes.some((it) => typeof it === 'object')) {
    throw new InvalidDefinitionError(
      `The static instances of ${model.raw.name} need distinct strings or numbers as their ${code.name}`,
    );
  }
  return {
    codes,
    values,
    fallback: statics.find((it) => model.introspector.isEnumDefaultValue(it))?.facts.initialValue,
  };
}
