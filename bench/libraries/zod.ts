import { z } from 'zod';
import type { ClassShape, Shape } from '../models/shape.js';
import type { Checker, Reader } from './library.js';

// JSON.parse has rounded a 64-bit id before zod sees it, so it is only asked for a number.
const leaves = {
  string: z.string(),
  int: z.int(),
  number: z.number(),
  bigint: z.number(),
  boolean: z.boolean(),
  unknown: z.unknown(),
};

const objects = new Map<ClassShape, z.ZodType>();

function objectOf(shape: ClassShape): z.ZodType {
  if (!objects.has(shape)) {
    // Only a class that contains itself ever sees this placeholder.
    objects.set(
      shape,
      z.lazy(() => objects.get(shape)!),
    );
    const members = Object.entries(shape.members()).map(([name, member]) => [name, schemaOf(member)]);
    objects.set(shape, z.object(Object.fromEntries(members)));
  }
  return objects.get(shape)!;
}

function schemaOf(shape: Shape): z.ZodType {
  switch (shape.kind) {
    case 'class':
      return objectOf(shape);
    case 'array':
      return z.array(schemaOf(shape.of));
    case 'record':
      return z.record(z.string(), schemaOf(shape.of));
    case 'nullable':
      return schemaOf(shape.of).nullable();
    case 'optional':
      return schemaOf(shape.of).optional();
    default:
      return leaves[shape.kind];
  }
}

/** zod after `JSON.parse`. It checks types and returns plain objects. */
export const zod: Reader & Checker = {
  checking({ shape, text }) {
    const [schema, value] = [schemaOf(shape), JSON.parse(text) as unknown];
    return { label: 'zod', run: () => schema.parse(value) };
  },
  reading({ shape, text }) {
    const schema = schemaOf(shape);
    return { label: 'zod', run: () => schema.parse(JSON.parse(text)) };
  },
};
