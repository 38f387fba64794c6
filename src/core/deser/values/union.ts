import { InvalidDefinitionError, JsonMappingError, MismatchedInputError, rethrowOverflow } from '../../errors/index.js';
import { describeType, type ResolvedType } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isStart, shapeOf } from '../../stream/token.js';
import type { DeserializationContext } from '../context.js';
import { JsonDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';
import { DateDeserializer } from './dates.js';
import { ShapedDeserializer } from './shaped.js';

/** The outcome where no alternative has read the value. */
class Refusal {
  readonly reasons: string[] = [];
}

interface Attempt {
  readonly alternative: JsonDeserializer;
  readonly isExact: boolean;
}

/** Tries each alternative in turn: first without coercion, so that `12` stays a number where a string would also do. */
export class UnionDeserializer extends JsonDeserializer {
  private readonly alternatives: readonly JsonDeserializer[];
  private readonly attemptsByShape: Record<string, readonly Attempt[]> = {};
  /** Stands for this union while an outer one allows no coercion. */
  private readonly exactKey = {};

  constructor(
    private readonly type: ResolvedType,
    site: Site,
    lookup: DeserializerLookup,
  ) {
    super();
    this.alternatives = type.args.map((alternative) => lookup.find(alternative, site));
  }

  get candidateDeserializers(): readonly JsonDeserializer[] {
    return this.alternatives;
  }

  // All in one frame, as a recursive union has to reach the deepest nesting that is allowed.
  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    const { isExact, scoped, parser: outer } = context;
    const { outcomes } = scoped;
    const bookmark = parser.bookmark();
    const known = isStart(parser.currentToken) ? this.outcomesIn(context) : undefined;
    let outcome = known?.get(bookmark.id);
    if (outcome === undefined) {
      const refusal = (outcome = new Refusal());
      context.attempts++;
      try {
        for (const attempt of this.attemptsFor(parser)) {
          if (isExact && !attempt.isExact) break;
          context.isExact = attempt.isExact;
          try {
            outcome = attempt.alternative.deserialize((context.parser = bookmark.open()), context);
            break;
          } catch (thrown) {
            const reason = reasonOf(thrown, context);
            if (!attempt.isExact) refusal.reasons.push(reason);
          }
        }
      } finally {
        context.attempts--;
        context.isExact = isExact;
        context.parser = outer;
        scoped.outcomes = outcomes;
      }
      known?.set(bookmark.id, outcome);
    }
    if (outcome instanceof Refusal) throw this.refuse(outcome, parser, context);
    parser.skipUnchecked();
    return outcome;
  }

  /** Nested unions would otherwise read the same value once for every combination of alternatives around it. */
  private outcomesIn({ scoped, isExact }: DeserializationContext): Map<unknown, unknown> {
    const outcomes = (scoped.outcomes ??= new Map<unknown, Map<unknown, unknown>>());
    const key = isExact ? this.exactKey : this;
    if (!outcomes.has(key)) outcomes.set(key, new Map());
    return outcomes.get(key)!;
  }

  /** An alternative that is known to need coercion for a shape of value is not tried without it. */
  private attemptsFor(parser: JsonParser): readonly Attempt[] {
    const shape = shapeOf(parser.currentToken) ?? '';
    const mayFit = (it: JsonDeserializer): boolean =>
      !(it instanceof ShapedDeserializer) || !shape || it.shape === shape || !!it.type.values;
    // A timestamp comes after any number, but before a type that would have to coerce it.
    const isTimestamp = (it: JsonDeserializer): boolean =>
      shape === 'number' && it instanceof DateDeserializer && it.isTimestamp;
    return (this.attemptsByShape[shape] ??= [
      ...this.alternatives.filter(mayFit).map((alternative) => ({ alternative, isExact: true })),
      ...this.alternatives.filter(isTimestamp).map((alternative) => ({ alternative, isExact: true })),
      ...this.alternatives.map((alternative) => ({ alternative, isExact: false })),
    ]);
  }

  private refuse({ reasons }: Refusal, parser: JsonParser, context: DeserializationContext): Error {
    const names = this.type.args.map(describeType).join(' | ');
    return context.error(MismatchedInputError, `Expected ${names} but found ${parser.describeValue()}`, {
      remedy: context.attempts > 0 ? undefined : reasons.map((reason) => `${reason}.`).join(' '),
    });
  }
}

/** Why an alternative does not fit. Any other fault is thrown on. */
function reasonOf(thrown: unknown, context: DeserializationContext): string {
  rethrowOverflow(thrown);
  const error = context.located(thrown);
  if (!(error instanceof JsonMappingError) || error instanceof InvalidDefinitionError) throw error;
  return error.problem;
}
