import type { Class } from '../../../../annotations/index.js';
import type { Delegate } from '../../shapes/class-read-shape.js';
import { requireDeclared } from '../../shapes/read-shape.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { type JsonShape, shapeOf } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import { instantiate } from '../instantiate.js';
import type { DeserializerLookup } from '../lookup.js';
import { shapeRead } from '../values/shaped.js';

/** Reads a class through a creator that takes the whole value. Of several, the one for the value's shape is used. */
export class DelegatingDeserializer extends JsonDeserializer {
  private delegates: readonly (Delegate & { readonly deserializer: JsonDeserializer })[] = [];

  constructor(
    private readonly raw: Class,
    delegates: readonly Delegate[],
    lookup: DeserializerLookup,
    /** Reads objects, where the class also has a creator that takes properties. */
    private readonly byProperties: JsonDeserializer | undefined,
  ) {
    super();
    lookup.later(() => {
      this.delegates = delegates.map((delegate) => {
        const { type, site } = delegate;
        if (lookup.features.REQUIRE_DECLARED_TYPES) requireDeclared(type, site, site.property!.member);
        return { ...delegate, deserializer: lookup.find(type, site) };
      });
    });
  }

  /** The shape that it reads, where that is only one. */
  get shape(): JsonShape | undefined {
    return this.delegates.length === 1 && !this.byProperties ? shapeRead(this.delegates[0].deserializer) : undefined;
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const { raw } = this;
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
