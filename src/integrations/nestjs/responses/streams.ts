import { pipeline, type Readable, Transform } from 'node:stream';
import { types } from 'node:util';
import { StreamableFile } from '@nestjs/common';
import { InvalidDefinitionError } from '../../../index.js';
import { isObject } from '../values.js';

type Convert = (item: unknown) => unknown;

const isBytes = (value: unknown): boolean => ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);

const isNodeStream = (value: object): value is Readable => 'pipe' in value && typeof value.pipe === 'function';

const isAsyncIterator = (value: object): value is AsyncIterableIterator<unknown> =>
  Symbol.asyncIterator in value && 'next' in value && typeof value.next === 'function';

/** Whether the platform sends this as bytes, or piece by piece, and not as one JSON value. */
export const isStreamed = (value: unknown): value is object =>
  isObject(value) &&
  (value instanceof StreamableFile ||
    ArrayBuffer.isView(value) ||
    value instanceof ReadableStream ||
    value instanceof Response ||
    isNodeStream(value) ||
    isAsyncIterator(value));

/** A platform that takes a stream for a value would send `{}`, or its internals with the items that they hold. */
function refuseAsValue(): never {
  throw new InvalidDefinitionError('A stream of objects cannot be sent here', {
    remedy: 'Return a StreamableFile, or collect its items in an array.',
  });
}

/** Where either stream is destroyed, so is the other, and the reader of the new one gets any error. */
function mapNodeStream(source: Readable, convert: Convert): Readable {
  const mapped = new Transform({
    objectMode: true,
    transform(item, _encoding, done): void {
      try {
        this.push(convert(item));
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
  return Object.assign(
    pipeline(source, mapped, () => undefined),
    { toJSON: refuseAsValue },
  );
}

/** An async generator would not stop its source while that is waiting for an item, as a subscription mostly is. */
function mapIterator(source: AsyncIterableIterator<unknown>, convert: Convert): object {
  const stop = async (value?: unknown): Promise<IteratorResult<unknown>> =>
    (await source.return?.(value)) ?? { done: true, value };
  const mapped = {
    [Symbol.asyncIterator]: (): unknown => mapped,
    async next(): Promise<IteratorResult<unknown>> {
      const result = await source.next();
      try {
        return result.done ? result : { done: false, value: convert(result.value) };
      } catch (error) {
        await stop();
        throw error;
      }
    },
    return: stop,
    throw: (error: unknown): Promise<unknown> => source.throw?.(error) ?? stop().then(() => Promise.reject(error)),
    toJSON: refuseAsValue,
  };
  return mapped;
}

/** A stream of the same kind whose items have gone through `convert`, apart from text and bytes. */
export function mapStream(stream: object, convert: Convert): object {
  const each: Convert = (item) =>
    typeof item === 'string' || item === undefined || isBytes(item) ? item : convert(item);
  if (isNodeStream(stream)) return stream.readableObjectMode ? mapNodeStream(stream, each) : stream;
  if (stream instanceof ReadableStream) {
    const mapping = new TransformStream({ transform: (item, controller) => controller.enqueue(each(item)) });
    return Object.assign(stream.pipeThrough(mapping), { toJSON: refuseAsValue });
  }
  return isAsyncIterator(stream) ? mapIterator(stream, each) : stream;
}
