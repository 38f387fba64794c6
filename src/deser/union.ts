import { InvalidDefinitionError, JsonMappingError, MismatchedInputError, rethrowOverflow } from '../errors/index.js';
import { describeType, type ResolvedType } from '../introspect/resolved-type.js';
import type { Site } from '../introspect/site.js';
import type { Bookmark, JsonParser } from '../stream/json-parser.js';
import { isStart, shapeOf } from '../stream/token.js';
import type { DeserializationContext } from './context.js';
import { JsonDeserializer } from './deserializer.js';
import type { DeserializerLookup } from './lookup.js';
import { ShapedDeserializer } from './shaped.js';

class Refusal {
  constructor(readonly reasons: readonly string[]) {}
}

/** Tries each alternative in turn: first without coercion, so that `12` stays a number where a string would also do. */
export class UnionDeserializer extends JsonDeserializer {
  private readonly alternatives: readonly JsonDeserializer[];
  /** The alternatives that are not known to refuse each shape of value unless it is coerced. */
  private readonly byShape: Record<string, readonly JsonDeserializer[]> = {};
  private readonly exactKey = {};

  constructor(
    private readonly type: ResolvedType,
    site: Site,
    lookup: DeserializerLookup,
  ) {
    super();
    this.alternatives = type.args.map((alternative) => lookup.find(alternative, site));
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const bookmark = parser.bookmark();
    const outcome = isStart(parser.currentToken)
      ? this.remembered(bookmark, parser, context)
      : this.choose(bookmark, parser, context);
    if (outcome instanceof Refusal) {
      const names = this.type.args.map(describeType).join(' | ');
      throw context.error(MismatchedInputError, `Expected ${names} but found ${parser.describeValue()}`, {
        remedy: context.attempts > 0 ? undefined : outcome.reasons.map((reason) => `${reason}.`).join(' '),
      });
    }
    parser.skipChildren();
    return outcome;
  }

  /** Nested unions would otherwise read the same value once for every combination of alternatives around it. */
  private remembered(bookmark: Bookmark, parser: JsonParser, context: DeserializationContext): unknown {
    const { scoped } = context;
    const isOutermost = !scoped.outcomes;
    const outcomes = (scoped.outcomes ??= new Map<unknown, Map<unknown, unknown>>());
    try {
      const key = context.isExact ? this.exactKey : this;
      if (!outcomes.has(key)) outcomes.set(key, new Map());
      const known = outcomes.get(key)!;
      if (!known.has(bookmark.id)) known.set(bookmark.id, this.choose(bookmark, parser, context));
      return known.get(bookmark.id);
    } finally {
      if (isOutermost) scoped.outcomes = undefined;
    }
  }

  private choose(bookmark: Bookmark, parser: JsonParser, context: DeserializationContext): unknown {
    const shape = shapeOf(parser.currentToken) ?? '';
    const likely = (this.byShape[shape] ??= this.alternatives.filter(
      (it) => !(it instanceof ShapedDeserializer) || !shape || it.shape === shape || !!it.type.values,
    ));
    const exact = this.firstThatReads(likely, true, bookmark, context);
    return exact instanceof Refusal && !context.isExact
      ? this.firstThatReads(this.alternatives, false, bookmark, context)
      : exact;
  }

  private firstThatReads(
    alternatives: readonly JsonDeserializer[],
    isExact: boolean,
    bookmark: Bookmark,
    context: DeserializationContext,
  ): unknown {
    const wasExact = context.isExact;
    const reasons: string[] = [];
    context.isExact = isExact;
    context.attempts++;
    try {
      for (const alternative of alternatives) {
        try {
          return context.revisit(bookmark, (parser) => alternative.deserialize(parser, context));
        } catch (thrown) {
          rethrowOverflow(thrown);
          const error = context.located(thrown);
          if (!(error instanceof JsonMappingError) || error instanceof InvalidDefinitionError) throw error;
          reasons.push(error.problem);
        }
      }
      return new Refusal(reasons);
    } finally {
      context.attempts--;
      context.isExact = wasExact;
    }
  }
}
