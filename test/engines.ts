import { JsonError, MapperFeature, ObjectMapper } from 'jacquard';

/** For `describe.each`: the name of each engine, and a way to make a mapper that uses it. */
export const engines: [string, () => ObjectMapper][] = [
  ['compiled', () => new ObjectMapper().enable(MapperFeature.EAGER_CODE_GENERATION)],
  ['plain', () => new ObjectMapper().disable(MapperFeature.USE_CODE_GENERATION)],
];

/** The `JsonError` that `work` throws. Fails the test if it throws nothing, or anything else. */
export function errorOf(work: () => unknown): JsonError {
  try {
    work();
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
  throw new Error('Expected a JsonError, but nothing was thrown');
}
