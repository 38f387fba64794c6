import build, { type AnySchema } from 'fast-json-stringify';
import type { Shape } from '../models/shape.js';
import { textEntrant, type Writer } from './library.js';

const leaves = { string: 'string', int: 'integer', number: 'number', bigint: 'integer', boolean: 'boolean' };

/** The JSON Schema for a shape. Its classes are added to `definitions`. */
function schemaOf(shape: Shape, definitions: Record<string, object>): object {
  switch (shape.kind) {
    case 'class':
      if (!(shape.name in definitions)) {
        const properties: Record<string, object> = {};
        definitions[shape.name] = { type: 'object', properties };
        for (const [name, member] of Object.entries(shape.members())) properties[name] = schemaOf(member, definitions);
      }
      return { $ref: `#/definitions/${shape.name}` };
    case 'array':
      return { type: 'array', items: schemaOf(shape.of, definitions) };
    case 'record':
      return { type: 'object', additionalProperties: schemaOf(shape.of, definitions) };
    case 'nullable':
      return { ...schemaOf(shape.of, definitions), nullable: true };
    case 'optional':
      return schemaOf(shape.of, definitions);
    case 'unknown':
      return {};
    default:
      return { type: leaves[shape.kind] };
  }
}

/** fast-json-stringify, writing plain objects. */
export const fastJsonStringify: Writer = {
  writing({ shape, text }) {
    const definitions = {};
    const stringify = build({ ...schemaOf(shape, definitions), definitions } as AnySchema);
    const value: unknown = JSON.parse(text);
    return textEntrant('fast-json-stringify', () => stringify(value));
  },
};
