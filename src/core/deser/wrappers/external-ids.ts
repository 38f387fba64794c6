import { MismatchedInputError, quote } from '../../errors/index.js';
import type { ExternalId } from '../../shapes/ids.js';
import type { JsonParser } from '../../stream/json-parser.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import { PolymorphicDeserializer } from './polymorphic.js';
import { skipAsNull } from './type-id-placement.js';

/** Reads a member whose type id is a property of its owner, which `ExternalIdsDeserializer` has looked up. */
export class ExternallyTypedDeserializer extends PolymorphicDeserializer {
  override deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const deserializer = this.select(this.takeId(context), parser, context);
    return deserializer ? deserializer.deserialize(parser, context) : skipAsNull(parser);
  }

  override update(parser: JsonParser, context: DeserializationContext): unknown {
    return this.deserialize(parser, context);
  }

  override getNullValue(context: DeserializationContext): null {
    this.takeId(context);
    return null;
  }

  private takeId({ scoped }: DeserializationContext): string | undefined {
    const external = scoped.externalIds?.get(this.property);
    if (external) external.isUsed = true;
    return external?.id;
  }
}

/** Wraps the owner of members with external type ids, and looks the ids up before any member is read. */
export class ExternalIdsDeserializer extends JsonDeserializer {
  readonly shape = 'object';

  constructor(
    readonly inner: JsonDeserializer,
    private readonly externals: readonly ExternalId[],
  ) {
    super();
  }

  get candidateDeserializers(): readonly JsonDeserializer[] {
    return [this.inner];
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    return this.update(parser, context, undefined);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    if (parser.currentToken !== 'START_OBJECT') return this.inner.deserialize(parser, context);
    const { scoped } = context;
    const outer = scoped.externalIds;
    const ids = new Map(
      this.externals.map(({ property, name }) => [property, { id: context.peek(parser, name), isUsed: false }]),
    );
    scoped.externalIds = ids;
    try {
      const value = target ? this.inner.update!(parser, context, target) : this.inner.deserialize(parser, context);
      for (const { property, valueName } of target ? [] : this.externals) {
        const { id, isUsed } = ids.get(property)!;
        if (id === undefined || isUsed || !context.isEnabled('FAIL_ON_MISSING_EXTERNAL_TYPE_ID_PROPERTY')) continue;
        const problem = `The type id ${quote(id)} is given without its property ${quote(valueName)}`;
        return context.report(context.error(MismatchedInputError, problem, { code: 'missing_property' }, valueName));
      }
      return value;
    } finally {
      scoped.externalIds = outer;
    }
  }
}
