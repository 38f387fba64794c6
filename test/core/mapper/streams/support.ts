import { JsonError, JsonProperty } from 'jacquard';

export class Item {
  @JsonProperty({ type: () => Number }) id!: number;
  @JsonProperty({ type: () => String }) name?: string;
}

export const item = (id: number, name?: string) => Object.assign(new Item(), { id, name });

export const utf8 = (text: string) => new TextEncoder().encode(text);

/** The input whole, in two at every offset, and one unit at a time. */
export function cutsOf(input: string | Uint8Array) {
  const offsets = Array.from({ length: input.length }, (_, at) => at);
  return [...offsets.map((at) => [input.slice(0, at), input.slice(at)]), offsets.map((at) => input.slice(at, at + 1))];
}

export async function collect<T>(values: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const value of values) all.push(value);
  return all;
}

export function describeError(error: unknown) {
  if (!(error instanceof JsonError)) throw error;
  return { name: error.name, message: error.message, path: error.path, location: error.location };
}

/** The values that come before any error, and that error. */
export async function outcomeOf(read: () => Iterable<unknown> | AsyncIterable<unknown> | Promise<unknown[]>) {
  const values: unknown[] = [];
  try {
    for await (const value of await read()) values.push(value);
    return { values };
  } catch (error) {
    return { values, error: describeError(error) };
  }
}
