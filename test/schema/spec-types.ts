import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { standardSchemaOf } from '../../src/schema/index.js';

class User {
  name = '';
}

const schema = standardSchemaOf([User]);

export const validator: StandardSchemaV1<unknown, User[]> = schema;
export const described: StandardJSONSchemaV1<unknown, User[]> = schema;
export const output: StandardSchemaV1.InferOutput<typeof schema> = [new User()];
// @ts-expect-error The output is inferred, and is not `any`.
export const wrong: StandardSchemaV1.InferOutput<typeof schema> = ['name'];
