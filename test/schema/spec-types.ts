import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { type StandardSchema, standardSchemaOf } from '../../src/schema/index.js';

class User {
  name = '';
}

const schema = standardSchemaOf([User]);

export const validator: StandardSchemaV1<unknown, User[]> = schema;
export const described: StandardJSONSchemaV1<unknown, User[]> = schema;
export const output: StandardSchemaV1.InferOutput<typeof schema> = [new User()];
// @ts-expect-error The output is inferred, and is not `any`.
export const wrong: StandardSchemaV1.InferOutput<typeof schema> = ['name'];

// A form library asks for a schema whose input is its own values.
export const ofForm: StandardSchemaV1<{ name: string }[], unknown> = schema;

export const stated: StandardSchema<User[], { name?: string }[]> = schema;
export const input: StandardSchemaV1.InferInput<typeof stated> = [{}];
// @ts-expect-error An input type that is stated is checked.
export const wrongInput: StandardSchemaV1.InferInput<typeof stated> = [{ name: 1 }];
