import type { DeserializationContext } from '../../core/deser/context.js';
import {
  asJsonError,
  InvalidDefinitionError,
  JsonMappingError,
  MismatchedInputError,
  rethrowOverflow,
} from '../../core/errors/index.js';
import type { SerializationContext } from '../../core/ser/context.js';
import type { JsonGenerator } from '../../core/stream/json-generator.js';
import type { Bookmark } from '../../core/stream/json-parser.js';
import { isStart } from '../../core/stream/token.js';
import type { JsonNode } from '../../core/tree/json-node.js';
import { encodeTree, unwritable } from '../encoder.js';
import { type Sides, sidesOf } from '../sides.js';

// Outcomes are remembered, or recursive alternatives would try a value once for every combination of those around it.
// Plain loops take the place of callbacks, so that the deepest document fits the stack.

const NO_MATCH = 'no_match';

class Refusal {
  constructor(readonly reasons: ReadonlySet<string>) {}
}

/** Why an alternative does not fit the data. Any other failure is thrown on. */
function reasonOf(thrown: unknown): string {
  rethrowOverflow(thrown);
  const error = asJsonError(thrown);
  const isMisfit = error instanceof JsonMappingError && !(error instanceof InvalidDefinitionError);
  if (!isMisfit || error.code === 'cycle') throw error;
  // Quoting a nested refusal would double the message at each level.
  return error.code === NO_MATCH ? 'A value inside fits none of its alternatives' : error.problem;
}

function readFirst(parts: readonly Sides[], bookmark: Bookmark, context: DeserializationContext): unknown {
  const { parser } = context;
  const reasons = new Set<string>();
  for (let index = 0; index < parts.length; index++) {
    context.attempts++;
    try {
      return parts[index].decoder.read((context.parser = bookmark.open()), context);
    } catch (thrown) {
      reasons.add(reasonOf(thrown));
    } finally {
      context.attempts--;
      context.parser = parser;
    }
  }
  return new Refusal(reasons);
}

function writeFirst(
  parts: readonly Sides[],
  value: unknown,
  generator: JsonGenerator,
  context: SerializationContext,
): JsonNode | undefined {
  for (let index = 0; index < parts.length; index++) {
    try {
      return encodeTree(parts[index].encoder, value, generator, context);
    } catch (thrown) {
      reasonOf(thrown);
    }
  }
  return undefined;
}

/** What is known of the values that have been tried in one read or write. */
function outcomesIn<Context extends object, Outcome>(
  byContext: WeakMap<Context, Map<unknown, Outcome>>,
  context: Context,
): Map<unknown, Outcome> {
  if (!byContext.has(context)) byContext.set(context, new Map());
  return byContext.get(context)!;
}

/** A choice, kept as one list so that its error gives each reason. */
interface Alternatives extends Sides {
  readonly parts: readonly Sides[];
}

/** Reads and writes with the first of the two that can. */
export function either(first: Sides | Alternatives, second: Sides): Alternatives {
  const parts = [...('parts' in first ? first.parts : [first]), second];
  const readIn = new WeakMap<object, Map<unknown, unknown>>();
  const writtenIn = new WeakMap<SerializationContext, Map<unknown, JsonNode | undefined>>();
  const sides = sidesOf({
    read(parser, context): unknown {
      const bookmark = parser.bookmark();
      const outer = context.scoped.outcomes;
      const known = isStart(parser.currentToken) && outcomesIn(readIn, (context.scoped.outcomes ??= new Map()));
      let outcome: unknown;
      try {
        outcome = known && known.has(bookmark.id) ? known.get(bookmark.id) : readFirst(parts, bookmark, context);
      } finally {
        context.scoped.outcomes = outer;
      }
      if (known) known.set(bookmark.id, outcome);
      if (outcome instanceof Refusal)
        throw new MismatchedInputError(`No alternative fits: ${[...outcome.reasons].join('; ')}`, { code: NO_MATCH });
      parser.skipChildren();
      return outcome;
    },
    absence: () => first.decoder.absence?.() ?? second.decoder.absence?.(),
    write(value, generator, context): void {
      const known = outcomesIn(writtenIn, context);
      if (!known.has(value)) known.set(value, writeFirst(parts, value, generator, context));
      const tree = known.get(value);
      if (!tree) throw unwritable('one of the alternatives', value);
      tree.writeTo(generator);
    },
    omission: () => first.encoder.omission?.() ?? second.encoder.omission?.(),
    schema: (schemaOf) => ({ anyOf: parts.map(schemaOf) }),
  });
  return { ...sides, parts };
}
