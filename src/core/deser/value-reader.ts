import { InvalidNullError } from '../errors/index.js';
import { declaresNull, describeType, nonNull, type ResolvedType } from '../introspect/resolved-type.js';
import type { Site } from '../introspect/site.js';
import type { JsonParser } from '../stream/json-parser.js';
import { isStart } from '../stream/token.js';
import type { DeserializationContext } from './context.js';
import type { JsonDeserializer } from './deserializer.js';

type NullRule = (context: DeserializationContext) => unknown;

/** Other input may have been coerced to null, and an error speaks of what the input holds. */
function refuseNull(type: ResolvedType, context: DeserializationContext, remedy?: string): never {
  const { parser } = context;
  const token = parser.currentToken;
  const found = token === 'END_ARRAY' ? 'an array' : token === 'END_OBJECT' ? 'an object' : parser.describeValue();
  const details = token === 'VALUE_NULL' ? { remedy } : {};
  throw context.error(InvalidNullError, `Expected ${describeType(type)} but found ${found}`, details);
}

function nullRuleOf(
  deserializer: JsonDeserializer,
  type: ResolvedType,
  { nulls }: Site,
  needsDeclaring: boolean,
): NullRule | undefined {
  if (nulls === 'SKIP') return () => undefined;
  if (nulls === 'FAIL') return (context) => refuseNull(type, context);
  if (nulls === 'AS_EMPTY' && deserializer.getEmptyValue) return (context) => deserializer.getEmptyValue!(context);
  // A token that brings its own handlers may refuse null, which `nullable` overrules.
  if (type.kind === 'nullable' && nonNull(type).kind === 'custom') return undefined;
  if (deserializer.getNullValue) return (context) => deserializer.getNullValue!(context);
  return needsDeclaring && !declaresNull(type)
    ? (context): never => refuseNull(type, context, 'To accept it, declare the type with Types.nullable.')
    : undefined;
}

/** A deserializer at one site, with what every value there needs: the rule for null, and recovery from errors. */
export class ValueReader {
  /** `undefined` where null is just null. */
  readonly nullRule: NullRule | undefined;

  constructor(
    readonly deserializer: JsonDeserializer,
    type: ResolvedType,
    site: Site,
    needsDeclaredNulls: boolean,
  ) {
    this.nullRule = nullRuleOf(deserializer, type, site, needsDeclaredNulls);
  }

  /**
   * Reads the value that the parser is on, into `target` if there is one and the type can be updated.
   * Gives `undefined` for a value that is to be left out or has failed, and may give a `Pending`.
   */
  read(parser: JsonParser, context: DeserializationContext, target?: unknown): unknown {
    const { deserializer } = this;
    const token = parser.currentToken;
    const { depth } = parser;
    try {
      let value: unknown = null;
      if (token !== 'VALUE_NULL') {
        const updates = target !== undefined && target !== null && deserializer.update;
        value = updates ? deserializer.update!(parser, context, target) : deserializer.deserialize(parser, context);
      }
      return value === null && this.nullRule ? this.nullRule(context) : value;
    } catch (thrown) {
      context.report(thrown);
      parser.skipToDepth(isStart(token) ? depth - 1 : depth);
      return undefined;
    }
  }
}
