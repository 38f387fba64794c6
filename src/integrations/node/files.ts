import { createReadStream } from 'node:fs';
import type {
  AsyncOptions,
  ObjectMapper,
  ObjectReader,
  ObjectWriter,
  ReadValuesOptions,
  WriteValuesOptions,
} from '../../index.js';
import { replaceFile } from './replace-file.js';

/** Opens the file only when its first chunk is asked for, so a loop that never starts leaves nothing open. */
async function* chunksOf(path: string | URL): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path);
}

const writerOf = (writer: ObjectWriter | ObjectMapper): ObjectWriter => ('writer' in writer ? writer.writer() : writer);

/** Reads a file that holds one document, as `readValueAsync` does. */
export function readValueFromFile<T>(reader: ObjectReader<T>, path: string | URL, options?: AsyncOptions): Promise<T> {
  return reader.readValueAsync(chunksOf(path), options);
}

/** Reads the records of a file of any size, as `readValuesAsync` does. The file is closed however the loop ends. */
export function readValuesFromFile<T>(
  reader: ObjectReader<T>,
  path: string | URL,
  options?: AsyncOptions & ReadValuesOptions,
): AsyncGenerator<T, void, undefined> {
  return reader.readValuesAsync(chunksOf(path), options);
}

/** Writes one document to a file. If that fails or is aborted, the old file stays whole. */
export function writeValueToFile(
  writer: ObjectWriter | ObjectMapper,
  path: string | URL,
  value: unknown,
  options?: AsyncOptions,
): Promise<void> {
  return replaceFile(path, (sink) => writerOf(writer).writeValueAsync(sink, value, options));
}

/** Writes values to a file, as `writeValuesAsync` does. The old file stays whole until the end, so they may come from it. */
export function writeValuesToFile(
  writer: ObjectWriter | ObjectMapper,
  path: string | URL,
  values: Iterable<unknown> | AsyncIterable<unknown>,
  options?: Omit<WriteValuesOptions, 'end'>,
): Promise<void> {
  return replaceFile(path, (sink) => writerOf(writer).writeValuesAsync(sink, values, options));
}
