import { InvalidNullError } from '../errors/index.js';
import { declaresNull, describeType, type ResolvedType, underlyingOf } from '../introspect/resolved-type.js';
import type { Site } from '../introspect/site.js';
import { isStrictAboutNull } from '../introspect/type-queries.js';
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

/** What becomes of null at a site. */
export type NullPolicy = 'kept' | 'skipped' | 'refused' | 'emptied' | 'byHandler';

function nullPolicyOf(
  deserializer: JsonDeserializer,
  type: ResolvedType,
  { nulls, needsDeclaredNulls }: Site,
  needsDeclaring: boolean,
): NullPolicy {
  if (nulls === 'SKIP') return 'skipped';
  if (nulls === 'FAIL') return 'refused';
  if (nulls === 'AS_EMPTY' && deserializer.getEmptyValue) return 'emptied';
  // A token that brings its own handlers may refuse null, which `nullable` overrules.
  if (type.kind === 'nullable' && underlyingOf(type).kind === 'custom') return 'kept';
  if (deserializer.getNullValue) return 'byHandler';
  return (needsDeclaring || needsDeclaredNulls || isStrictAboutNull(type)) && !declaresNull(type) ? 'refused' : 'kept';
}

function nullRuleOf(
  policy: NullPolicy,
  deserializer: JsonDeserializer,
  type: ResolvedType,
  site: Site,
): NullRule | undefined {
  switch (policy) {
    case 'kept':
      return undefined;
    case 'skipped':
      return () => undefined;
    case 'refused': {
      const remedy = site.nulls === 'FAIL' ? undefined : 'To accept it, declare the type with Types.nullable.';
      return (context) => refuseNull(type, context, remedy);
    }
    case 'emptied':
      return (context) => deserializer.getEmptyValue!(context);
    case 'byHandler':
      return (context) => deserializer.getNullValue!(context);
  }
}

/** A deserializer at one site, with what every value there needs: the rule for null, and recovery from errors. */
export class ValueReader {
  readonly nullPolicy: NullPolicy;
  /** `undefined` where null is just null. */
  readonly nullRule: NullRule | undefined;

  constructor(
    readonly deserializer: JsonDeserializer,
    type: ResolvedType,
    site: Site,
    needsDeclaredNulls: boolean,
  ) {
    this.nullPolicy = nullPolicyOf(deserializer, type, site, needsDeclaredNulls);
    this.nullRule = nullRuleOf(this.nullPolicy, deserializer, type, site);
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
