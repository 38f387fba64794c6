import { JsonMappingError } from '../../core/errors/index.js';
import type { SerializationContext } from '../../core/ser/context.js';
import { Codec, sidesIn } from '../codec.js';
import type { Sides } from '../sides.js';
import type { Format, Reads, Writes } from '../types.js';

const targets = new WeakMap<object, Sides>();

/** A function that refers to itself through `lazy` is called once, or each level of the data would get codecs of its own. */
function targetOf(get: () => unknown): Sides {
  if (!targets.has(get)) targets.set(get, sidesIn(get()));
  return targets.get(get)!;
}

/** Stands for what `get` gives at first use, so that a type can contain itself. `name` is its name in a schema's `$defs`. */
export function lazy<T>(get: () => Format<T>, name?: string): Format<T>;
export function lazy<T>(get: () => Reads<T>, name?: string): Reads<T>;
export function lazy<T>(get: () => Writes<T>, name?: string): Writes<T>;
export function lazy(get: () => unknown, name = 'Recursive'): unknown {
  let known: Sides | undefined;
  const target = (): Sides => (known ??= targetOf(get));
  const beingWritten = new WeakMap<SerializationContext, Set<unknown>>();
  return new Codec({
    decoder: {
      read: (parser, context) => target().decoder.read(parser, context),
      absence: () => target().decoder.absence?.(),
      schema: (context) => context.define(target().decoder, name, () => target().decoder.schema(context)),
    },
    encoder: {
      write(value, generator, context): void {
        if (!beingWritten.has(context)) beingWritten.set(context, new Set());
        const ancestors = beingWritten.get(context)!;
        if (ancestors.has(value)) throw new JsonMappingError('The value contains itself', { code: 'cycle' });
        ancestors.add(value);
        try {
          target().encoder.write(value, generator, context);
        } finally {
          ancestors.delete(value);
        }
      },
      omission: () => target().encoder.omission?.(),
      schema: (context) => context.define(target().encoder, name, () => target().encoder.schema(context)),
    },
  });
}
