import { AnyT, ArrayT, jsonMember, jsonObject, MapT, TypedJSON } from 'typedjson';
import type { ClassShape, Shape } from '../models/shape.js';
import { classRegistry } from './classes.js';
import { textEntrant, type Reader, type Writer } from './library.js';

const label = 'TypedJSON';

// Its MapShape is a const enum, which cannot be imported under isolatedModules.
const MAP_AS_OBJECT = 1;

const leaves = { string: String, int: Number, number: Number, bigint: Number, boolean: Boolean, unknown: AnyT };

const classOf = classRegistry((type, shape) => {
  for (const [name, member] of Object.entries(shape.members())) {
    const descriptor = descriptorOf(member);
    jsonMember(() => descriptor)(type.prototype, name);
  }
  jsonObject(type);
});

function descriptorOf(shape: Shape): Parameters<typeof ArrayT>[0] {
  switch (shape.kind) {
    case 'class':
      return classOf(shape);
    case 'array':
      return ArrayT(descriptorOf(shape.of));
    case 'record':
      return MapT(String, descriptorOf(shape.of), { shape: MAP_AS_OBJECT });
    case 'nullable':
    case 'optional':
      return descriptorOf(shape.of);
    default:
      return leaves[shape.kind];
  }
}

function serializerOf(shape: Shape): TypedJSON<object> {
  const root = (shape.kind === 'array' ? shape.of : shape) as ClassShape;
  return new TypedJSON(classOf(root), {
    preserveNull: true,
    errorHandler(error) {
      throw error;
    },
  });
}

/** TypedJSON, with nulls kept and errors thrown. */
export const typedJson: Reader & Writer = {
  reading({ shape, text }) {
    const serializer = serializerOf(shape);
    return { label, run: shape.kind === 'array' ? () => serializer.parseAsArray(text) : () => serializer.parse(text) };
  },
  writing(document) {
    const serializer = serializerOf(document.shape);
    const value = this.reading(document).run() as object;
    return textEntrant(label, () =>
      Array.isArray(value) ? serializer.stringifyAsArray(value) : serializer.stringify(value),
    );
  },
};
