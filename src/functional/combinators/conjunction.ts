import type { DeserializationContext } from '../../core/deser/context.js';
import { JsonMappingError, quote } from '../../core/errors/index.js';
import { ObjectNode } from '../../core/tree/container-nodes.js';
import type { JsonNode } from '../../core/tree/json-node.js';
import { decode, FAILED } from '../decoder.js';
import { encodeTree, unwritable, writeTree } from '../encoder.js';
import { type Sides, sidesOf } from '../sides.js';

/** Parts that read the same value find the same fault in its shape. */
function dropRepeats({ collector }: DeserializationContext, start: number): void {
  const errors = collector?.errors ?? [];
  const seen = new Set<string>();
  for (const error of errors.splice(start)) {
    if (seen.size < seen.add(JSON.stringify([error.pointer, error.problem])).size) errors.push(error);
  }
}

/** Joins what two parts have written. They may overlap only where they agree. */
export function joined(first: JsonNode, second: JsonNode, name?: string): JsonNode {
  if (!first.isObject() || !second.isObject()) {
    if (first.equals(second)) return first;
    const subject = name === undefined ? 'values' : `values for ${quote(name)}`;
    throw new JsonMappingError(`Two parts write different ${subject}`, { code: 'unwritable' });
  }
  const result = new ObjectNode();
  for (const [key, value] of [...first.properties(), ...second.properties()]) {
    const known = result.get(key);
    result.set(key, known ? joined(known, value, key) : value);
  }
  return result;
}

/** Reads one JSON value with each of the parts, as an array of what they give. Writes such an array as one value. */
export const conjunction = (parts: readonly Sides[]): Sides =>
  sidesOf({
    read(parser, context): unknown {
      const start = context.collector?.errors.length ?? 0;
      const bookmark = parser.bookmark();
      const values: unknown[] = [];
      // Not `context.revisit`, whose frames would keep the deepest document from fitting the stack.
      try {
        while (values.length < parts.length) {
          values.push(decode(parts[values.length].decoder, (context.parser = bookmark.open()), context));
          if (values.at(-1) === FAILED) dropRepeats(context, start);
        }
      } finally {
        context.parser = parser;
      }
      parser.skipChildren();
      return values.includes(FAILED) ? FAILED : values;
    },
    write(values, generator, context): void {
      if (!Array.isArray(values) || values.length !== parts.length)
        throw unwritable(`an array of ${parts.length}`, values);
      let tree = encodeTree(parts[0].encoder, values[0], generator, context);
      for (let index = 1; index < parts.length; index++)
        tree = joined(tree, encodeTree(parts[index].encoder, values[index], generator, context));
      writeTree(tree, generator);
    },
    schema: (schemaOf) => ({ allOf: parts.map(schemaOf) }),
  });
