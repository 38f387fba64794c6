import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { FILE_NAME } from '../../core/mapper/streams/source.js';
import type {
  AsyncOptions,
  ObjectMapper,
  ObjectReader,
  ObjectWriter,
  ReadValuesOptions,
  Source,
  ValidationOptions,
  ValidationResult,
  WriteValuesOptions,
} from '../../index.js';
import { writeToPath } from './destination.js';
import { nameOf, rethrowFor } from './paths.js';

/** Opens the file only when its first chunk is asked for, so a loop that never starts leaves nothing open. */
async function* chunksOf(path: string | URL, lastByte?: number): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path, { end: lastByte });
  } catch (error) {
    rethrowFor(nameOf(path), error);
  }
}

const sourceOf = (path: string | URL): Source => Object.assign(chunksOf(path), { [FILE_NAME]: nameOf(path) });

const writerOf = (writer: ObjectWriter | ObjectMapper): ObjectWriter => ('writer' in writer ? writer.writer() : writer);

/** Reads a file that holds one document, as `readValueAsync` does. */
export function readValueFromFile<T>(reader: ObjectReader<T>, path: string | URL, options?: AsyncOptions): Promise<T> {
  return reader.readValueAsync(sourceOf(path), options);
}

/** Reads the records of a file of any size, as `readValuesAsync` does. The file is closed however the loop ends. */
export function readValuesFromFile<T>(
  reader: ObjectReader<T>,
  path: string | URL,
  options?: AsyncOptions & ReadValuesOptions,
): AsyncGenerator<T, void, undefined> {
  return reader.readValuesAsync(sourceOf(path), options);
}

/**
 * Reads a file that holds one document, and gives every error in place of throwing the first, as `validate` does. Each
 * has the `file`. A file that cannot be read still rejects.
 */
export async function validateFile<T>(
  reader: ObjectReader<T>,
  path: string | URL,
  options?: ValidationOptions,
): Promise<ValidationResult<T>> {
  // No character takes more than four bytes, so this much of a longer file is enough to be refused for its length.
  const enough = 4 * (Math.ceil(reader.config.profile.options.limits.maxDocumentLength) + 2);
  const result = reader.validate(await buffer(chunksOf(path, Math.min(enough, Number.MAX_SAFE_INTEGER))), options);
  return result.ok ? result : { ...result, errors: result.errors.map((error) => ({ ...error, file: nameOf(path) })) };
}

/** Writes one document to a file. If that fails or is aborted, the old file stays whole. */
export function writeValueToFile(
  writer: ObjectWriter | ObjectMapper,
  path: string | URL,
  value: unknown,
  options?: AsyncOptions,
): Promise<void> {
  return writeToPath(path, (sink) => writerOf(writer).writeValueAsync(sink, value, options));
}

/** Writes values to a file, as `writeValuesAsync` does. The old file stays whole until the end, so they may come from it. */
export function writeValuesToFile(
  writer: ObjectWriter | ObjectMapper,
  path: string | URL,
  values: Iterable<unknown> | AsyncIterable<unknown>,
  options?: Omit<WriteValuesOptions, 'end'>,
): Promise<void> {
  return writeToPath(path, (sink) => writerOf(writer).writeValuesAsync(sink, values, options));
}
