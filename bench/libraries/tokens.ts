import { annotate, JsonProperty, Types } from 'jacquard';
import type { Shape } from '../models/shape.js';
import { classRegistry } from './classes.js';

type Token = Parameters<typeof Types.array>[0];

const leaves = {
  string: String,
  int: Types.int,
  number: Number,
  bigint: BigInt,
  boolean: Boolean,
  unknown: Types.unknown,
};

const classOf = classRegistry((type, shape) => {
  const members = Object.entries(shape.members()).map(([name, member]) => {
    const token = tokenOf(member);
    return [name, [JsonProperty({ type: () => token })]];
  });
  annotate(type, { members: Object.fromEntries(members) });
});

/** The type token for a shape, with every class that it reaches declared and annotated. */
export function tokenOf(shape: Shape): Token {
  switch (shape.kind) {
    case 'class':
      return classOf(shape);
    case 'array':
      return Types.array(tokenOf(shape.of));
    case 'record':
      return Types.record(tokenOf(shape.of));
    case 'nullable':
      return Types.nullable(tokenOf(shape.of));
    case 'optional':
      return tokenOf(shape.of);
    default:
      return leaves[shape.kind];
  }
}
