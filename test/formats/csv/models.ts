import { JsonError, JsonType, type ObjectReader } from 'jacquard';
import { streamOf } from '../../../fuzz/text.js';

export class Product {
  sku = '';
  name = '';
  price = 0;
  @JsonType(() => BigInt) serial?: bigint;
  active = false;
}

export const product = (fields: Partial<Product>): Product => Object.assign(new Product(), fields);

export function cut<T extends string | Uint8Array>(input: T, size: number): T[] {
  return Array.from(
    { length: Math.ceil(input.length / size) },
    (_, at) => input.slice(at * size, (at + 1) * size) as T,
  );
}

export async function collect<T>(values: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const value of values) all.push(value);
  return all;
}

type Input = string | Uint8Array;

/** Each way to read a table. `rows` reads one row, and `table` a list of them. */
export const WAYS_IN: Record<string, (rows: ObjectReader, table: ObjectReader, input: Input) => unknown> = {
  readValue: (_rows, table, input) => table.readValue(input),
  readValueAsync: (_rows, table, input) => table.readValueAsync(streamOf(cut(input, 5))),
  readValues: (rows, _table, input) => [...rows.readValues(input)],
  'readValuesAsync, a character at a time': (rows, _table, input) =>
    collect(rows.readValuesAsync(streamOf(cut(input, 1)))),
  'readValuesAsync, in larger chunks': (rows, _table, input) => collect(rows.readValuesAsync(streamOf(cut(input, 23)))),
};

/** The `JsonError` that `work` throws or rejects with. */
export async function failureOf(work: () => unknown): Promise<JsonError> {
  try {
    await work();
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
  throw new Error('Expected a JsonError, but nothing was thrown');
}
