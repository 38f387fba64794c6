import { type Choice, type Failure, readBestFit } from '../../core/deser/choice/best-fit.js';
import {
  asJsonError,
  InvalidDefinitionError,
  JsonMappingError,
  MismatchedInputError,
  rethrowOverflow,
} from '../../core/errors/index.js';
import type { SerializationContext } from '../../core/ser/context.js';
import type { JsonGenerator } from '../../core/stream/json-generator.js';
import type { JsonNode } from '../../core/tree/json-node.js';
import { encodeTree, unwritable, writeTree } from '../encoder.js';
import { type Sides, sidesOf } from '../sides.js';

const NO_MATCH = 'no_match';

/** Quoting a nested refusal would double the message at each level. */
const reasonOf = ({ error }: Failure): string =>
  error.code === NO_MATCH ? 'A value inside fits none of its alternatives' : error.problem;

/** Each has a rank of its own, so the first that reads the value wins. */
const choiceAmong = (parts: readonly Sides[]): Choice => ({
  candidates: parts.map(({ decoder }, rank) => ({ deserializer: { deserialize: decoder.read }, rank })),
  refuse(failures): never {
    const reasons = [...new Set(failures.map(reasonOf))].join('; ');
    throw new MismatchedInputError(`No alternative fits: ${reasons}`, { code: NO_MATCH });
  },
});

/** What the first part that can write a value gives. A part that fails leaves no object id or attribute behind. */
function writeFirst(
  parts: readonly Sides[],
  value: unknown,
  generator: JsonGenerator,
  context: SerializationContext,
): JsonNode | undefined {
  const hasOwnClass = parts.some(({ encoder }) => encoder.isInstance?.(value));
  // A plain loop, and no callback, so that the deepest document fits the stack.
  for (let index = 0; index < parts.length; index++) {
    // Another class would take the instance too, and lose the properties that it does not have.
    if (hasOwnClass && parts[index].encoder.isInstance?.(value) === false) continue;
    const attributes = context.saveAttributes();
    const idChanges = context.objectIds?.changes ?? 0;
    try {
      return encodeTree(parts[index].encoder, value, generator, context);
    } catch (thrown) {
      rethrowOverflow(thrown);
      const error = asJsonError(thrown);
      const isMisfit = error instanceof JsonMappingError && !(error instanceof InvalidDefinitionError);
      if (!isMisfit || error.code === 'cycle') throw error;
      context.restoreAttributes(attributes);
      context.objectIds?.undoTo(idChanges);
    }
  }
  return undefined;
}

/** A choice, kept as one list so that its error gives each reason. */
interface Alternatives extends Sides {
  readonly parts: readonly Sides[];
}

/** Reads and writes with the first of the two that can. */
export function either(first: Sides | Alternatives, second: Sides): Alternatives {
  const parts = [...('parts' in first ? first.parts : [first]), second];
  const choice = choiceAmong(parts);
  // Recursive alternatives would otherwise try a value once for every combination of those around it.
  const writtenIn = new WeakMap<SerializationContext, Map<unknown, JsonNode | undefined>>();
  const sides = sidesOf({
    read: readBestFit.bind(undefined, choice),
    absence: () => first.decoder.absence?.() ?? second.decoder.absence?.(),
    write(value, generator, context): void {
      if (!writtenIn.has(context)) writtenIn.set(context, new Map());
      const known = writtenIn.get(context)!;
      const idUses = context.objectIds?.uses ?? 0;
      const tree = known.has(value) ? known.get(value) : writeFirst(parts, value, generator, context);
      // What has object ids in it is written differently the next time.
      if (!tree || idUses === (context.objectIds?.uses ?? 0)) known.set(value, tree);
      if (!tree) throw unwritable('one of the alternatives', value);
      writeTree(tree, generator);
    },
    omission: () => first.encoder.omission?.() ?? second.encoder.omission?.(),
    schema: (schemaOf) => ({ anyOf: parts.map(schemaOf) }),
  });
  return { ...sides, parts };
}
