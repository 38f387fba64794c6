import { InvalidDefinitionError, JsonError } from '../../errors/index.js';

/** How a sequence of values stands in the text: one after another, as in NDJSON, or as the elements of an array. */
export type Framing = 'values' | 'array';

/** How far a stream has come. Text counts as the bytes of its UTF-8. */
export interface StreamProgress {
  readonly bytes: number;
  readonly values: number;
}

/** An `AbortSignal`, spelled out so that these declarations need the types of neither the DOM nor Node. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** What every asynchronous read and write takes. */
export interface AsyncOptions {
  /** Stops the work, which then fails with the signal's reason. */
  readonly signal?: Signal;
  /** Called after each chunk, and at the end. */
  readonly onProgress?: (progress: StreamProgress) => void;
}

/** What `readValues` and `readValuesAsync` take. */
export interface ReadValuesOptions {
  /** Whether to open an array and yield its elements. Without this, the type decides. */
  readonly framing?: Framing;
  /** How many records to pass over first, such as a header row. They must be JSON, of any type. */
  readonly skip?: number;
  /**
   * Takes the error of each bad record, and reading goes on. Each root value must then be on one line, and a bad line
   * is left out. In an array, only an element that is JSON but does not fit the type can be left out.
   */
  readonly onError?: (error: JsonError) => void;
}

/** What `writeValueAsync` takes. */
export interface WriteOptions extends AsyncOptions {
  /** Unless this is false, the sink is ended afterwards, or aborted if the write fails. */
  readonly end?: boolean;
}

/** What `writeValuesAsync` takes. */
export interface WriteValuesOptions extends WriteOptions {
  /** A line for each value unless this is `array`. */
  readonly framing?: Framing;
}

/** Refuses options that would otherwise be taken for their defaults. */
export function checkOptions({ framing = 'values', skip = 0 }: ReadValuesOptions): void {
  if (framing !== 'values' && framing !== 'array') {
    throw new InvalidDefinitionError(`framing must be 'values' or 'array', not ${String(framing)}`);
  }
  if (!Number.isInteger(skip) || skip < 0) throw new InvalidDefinitionError(`skip must be a count, not ${skip}`);
}

/** Whether an error is about the input, and not about the model or the source. */
export const isDataError = (thrown: unknown): thrown is JsonError =>
  thrown instanceof JsonError && !(thrown instanceof InvalidDefinitionError);

/** Starts an error's path with the index of the record that it is about, and before that the path to the records. */
export const inRecord = (thrown: unknown, index: number, records: readonly string[] = []): unknown =>
  thrown instanceof JsonError && thrown.isPlaced
    ? thrown.placeAt({ path: [...records, index, ...thrown.path], location: thrown.location })
    : thrown;
