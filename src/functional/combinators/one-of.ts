import type { Literal } from '../../../annotations/types.js';
import type { DeserializationContext } from '../../core/deser/context.js';
import { InvalidDefinitionError, InvalidTypeIdError, MismatchedInputError } from '../../core/errors/index.js';
import type { JsonSchema } from '../../core/introspect/self-description.js';
import type { Bookmark, JsonParser } from '../../core/stream/json-parser.js';
import { ObjectNode } from '../../core/tree/container-nodes.js';
import { nodeOf } from '../../core/tree/value-nodes.js';
import { define, sidesIn } from '../codec.js';
import { expectContainer, missing } from '../decoder.js';
import { encodeTree, unwritable, writeTree } from '../encoder.js';
import type { Sides } from '../sides.js';
import type { Format, Reads, ValueOf } from '../types.js';
import { joined } from './conjunction.js';
import { describeLiterals, isOnLiteral, schemaOfLiterals } from './scalars.js';

/** The names of discriminators, with the value that each has in one case. */
export type Discriminators = Readonly<Record<string, Literal>>;

/** One case of a `oneOf`, as `when` makes it. */
export interface Case<Body> {
  readonly discriminators: Discriminators;
  readonly body: Body;
  readonly is?: (value: never) => boolean;
}

/**
 * The case for objects that have these discriminators. `body` reads the whole object.
 * With `is`, which tells the values of this case from those of the others, it can be written too.
 */
export function when<T>(discriminators: Discriminators, body: Reads<T>): Case<Reads<T>>;
export function when<T, V>(discriminators: Discriminators, body: Format<T>, is: (value: V) => boolean): Case<Format<T>>;
export function when(discriminators: Discriminators, body: unknown, is?: (value: never) => boolean): Case<unknown> {
  return { discriminators, body, is };
}

interface Variant {
  readonly tags: ReadonlyMap<string, Literal>;
  readonly sides: Sides;
  readonly is: ((value: never) => boolean) | undefined;
}

const areDistinct = (a: Variant, b: Variant): boolean =>
  [...a.tags].some(([name, value]) => b.tags.has(name) && !nodeOf(value).equals(nodeOf(b.tags.get(name)!)));

function checkDistinct(variants: readonly Variant[]): void {
  if (variants.length === 0) throw new InvalidDefinitionError('oneOf needs at least one case');
  variants.forEach((variant, index) => {
    const rival = variants.slice(0, index).findIndex((earlier) => !areDistinct(earlier, variant));
    if (rival < 0) return;
    throw new InvalidDefinitionError(`Cases ${rival + 1} and ${index + 1} of oneOf can match the same object`, {
      remedy: 'Give both a discriminator in which they differ.',
    });
  });
}

/** Looks ahead in the object for the first value of each name, since it may follow the properties that it governs. */
function findTags(parser: JsonParser, names: ReadonlySet<string>): Map<string, Bookmark> {
  const found = new Map<string, Bookmark>();
  const ahead = parser.bookmark().open();
  expectContainer(ahead, 'object');
  while (found.size < names.size && ahead.nextToken() === 'FIELD_NAME') {
    const name = ahead.currentName();
    ahead.nextToken();
    if (names.has(name) && !found.has(name)) found.set(name, ahead.bookmark());
    ahead.skipChildren();
  }
  return found;
}

/** Narrows the cases by one discriminator after another, so that an error names the first that fits none of the rest. */
function choose(
  variants: readonly Variant[],
  names: ReadonlySet<string>,
  parser: JsonParser,
  context: DeserializationContext,
): Variant {
  const found = findTags(parser, names);
  let candidates = variants;
  for (const name of names) {
    const tag = found.get(name)?.open();
    const fitting = candidates.filter(({ tags }) => !tags.has(name) || (tag && isOnLiteral(tag, tags.get(name)!)));
    if (fitting.length === 0) {
      if (!tag) throw context.error(MismatchedInputError, missing(name).problem, { code: 'missing_property' }, name);
      const expected = describeLiterals([...new Set(candidates.map(({ tags }) => tags.get(name)!))]);
      throw new InvalidTypeIdError(`Expected ${expected} but found ${tag.describeValue()}`, tag.position());
    }
    candidates = fitting;
  }
  return candidates[0];
}

const schemaOfTags = ({ tags }: Variant): JsonSchema => ({
  type: 'object',
  properties: Object.fromEntries([...tags].map(([name, value]) => [name, schemaOfLiterals([value])])),
  required: [...tags.keys()],
});

/** An object that is one of several cases, chosen by its discriminators. It is a `Format` if every case can be written. */
export function oneOf<C extends readonly Case<Reads<unknown> & { write: unknown }>[]>(
  ...cases: C
): Format<ValueOf<C[number]['body']>>;
export function oneOf<C extends readonly Case<Reads<unknown>>[]>(...cases: C): Reads<ValueOf<C[number]['body']>>;
export function oneOf(...cases: Case<unknown>[]): unknown {
  const variants = cases.map(({ discriminators, body, is }): Variant => {
    const sides = sidesIn(body);
    return { tags: new Map(Object.entries(discriminators)), sides, is };
  });
  checkDistinct(variants);
  const names = new Set(variants.flatMap(({ tags }) => [...tags.keys()]));
  return define({
    read(parser, context): unknown {
      expectContainer(parser, 'object');
      return choose(variants, names, parser, context).sides.decoder.read(parser, context);
    },
    write(value, generator, context): void {
      if (variants.some(({ is }) => !is))
        throw new InvalidDefinitionError('oneOf cannot write unless every case has a test for its values');
      const variant = variants.find(({ is }) => is!(value as never));
      if (!variant) throw unwritable('a value of one of the cases', value);
      const tags = new ObjectNode();
      for (const [name, tag] of variant.tags) tags.set(name, tag);
      writeTree(joined(tags, encodeTree(variant.sides.encoder, value, generator, context)), generator);
    },
    schema: (schemaOf) => ({
      oneOf: variants.map((variant) => ({ ...schemaOfTags(variant), allOf: [schemaOf(variant.sides)] })),
    }),
  });
}
