import { once } from 'node:events';
import { PassThrough, Readable, Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { InvalidDefinitionError, JsonProperty, ObjectMapper } from 'jacquard';
import { collect } from './support.js';

const mapper = new ObjectMapper();
const reader = mapper.readerFor(Number);
const writer = mapper.writer();

class Mistaken {
  @JsonProperty('a') first = 0;
  @JsonProperty('a') second = 0;
}

/** Streams that never give anything, each with a way to tell whether it was released. */
const silentStreams = {
  Node: () => {
    const stream = new PassThrough();
    return { stream, isReleased: () => stream.destroyed };
  },
  web: () => {
    const cancel = jest.fn();
    const stream = new ReadableStream({ cancel }) as ReadableStream & AsyncIterable<string>;
    return { stream, isReleased: () => cancel.mock.calls.length === 1 && !stream.locked };
  },
  'hand-written': () => {
    const iterator = { next: () => new Promise<never>(() => {}), return: jest.fn() };
    const stream = { [Symbol.asyncIterator]: () => iterator };
    return { stream, isReleased: () => iterator.return.mock.calls.length === 1 };
  },
};

describe.each(Object.entries(silentStreams))('a silent %s stream is released', (_name, open) => {
  const endings: Record<string, (stream: AsyncIterable<string>) => unknown> = {
    'by return before the first record': (it) => reader.readValuesAsync(it).return(),
    'by throw before the first record': (it) => expect(reader.readValuesAsync(it).throw('no')).rejects.toBe('no'),
    'by a signal while no loop runs': (it) => {
      const controller = new AbortController();
      reader.readValuesAsync(it, { signal: controller.signal });
      controller.abort();
    },
    'by a signal that was aborted before': (it) =>
      expect(reader.readValueAsync(it, { signal: AbortSignal.abort('no') })).rejects.toBe('no'),
    'by a read with a bad option': (it) =>
      expect(reader.readValuesAsync(it, { skip: -1 }).next()).rejects.toThrow('skip'),
    'by a read with a bad signal': (it) =>
      expect(reader.readValueAsync(it, { signal: new AbortController() as never })).rejects.toThrow('AbortSignal'),
    'by a write with a bad option': (it) =>
      expect(writer.writeValuesAsync(new PassThrough(), it, { framing: 'x' as never })).rejects.toThrow('framing'),
    'by a write with no sink': (it) => expect(writer.writeValuesAsync(null as never, it)).rejects.toThrow('writable'),
    'by a write whose sink closes': async (it) => {
      const sink = new PassThrough();
      const writing = writer.writeValuesAsync(sink, it);
      await turn();
      sink.destroy();
      await expect(writing).rejects.toThrow('The sink closed');
    },
    'by a write whose sink has closed': async (it) => {
      const sink = new PassThrough();
      await once(sink.destroy(), 'close');
      await expect(writer.writeValuesAsync(sink, it)).rejects.toThrow('The sink closed');
    },
    'by an aborted write of the records that are read from it': async (it) => {
      const controller = new AbortController();
      const writing = writer.writeValuesAsync(new PassThrough(), reader.readValuesAsync(it), controller);
      await turn();
      controller.abort('no');
      await expect(writing).rejects.toBe('no');
    },
  };

  test.each(Object.entries(endings))('%s', async (_how, end) => {
    const { stream, isReleased } = open();
    await end(stream);
    await turn();
    expect(isReleased()).toBe(true);
  });
});

test('a source that fails before the loop starts rejects the loop', async () => {
  const records = reader.readValuesAsync(new Readable({ construct: (done) => done(new Error('refused')), read() {} }));
  await turn();
  await expect(collect(records)).rejects.toThrow('refused');
});

test("a server's request that was never read is left to the server", async () => {
  const request = Object.assign(new PassThrough(), { method: 'POST' });
  await reader.readValuesAsync(request).return();
  expect(request.destroyed).toBe(false);
});

test('a body that is used up is not taken for an empty one', async () => {
  const response = new Response('1 2');
  await reader.readValuesAsync(response).return();
  await expect(collect(reader.readValuesAsync(response))).rejects.toThrow('The body has been read already');
});

test('a generator that aborts its own write is finished', async () => {
  const controller = new AbortController();
  const finished = jest.fn();
  function* values() {
    try {
      for (;;) yield controller.abort('no');
    } finally {
      finished();
    }
  }
  await expect(writer.writeValuesAsync(new PassThrough(), values(), controller)).rejects.toBe('no');
  expect(finished).toHaveBeenCalled();
});

test.each([[[]], [[1]]])('writing %j to a sink that has ended or failed rejects', async (values) => {
  const [ended, failed] = [new PassThrough().end(), new PassThrough().destroy(new Error('reset'))];
  await expect(writer.writeValuesAsync(failed, values)).rejects.toThrow('reset');
  await expect(writer.writeValuesAsync(ended, values)).rejects.toThrow('The sink closed');
});

test('a sink is aborted by a write that cannot start', async () => {
  const writes = [
    (sink: Writable) => writer.writeValuesAsync(sink, 1 as never),
    (sink: Writable) => writer.writeValuesAsync(sink, [], { framing: 'x' as never }),
    (sink: Writable) => mapper.writerFor([Mistaken]).writeValueAsync(sink, [new Mistaken(), new Mistaken()]),
  ];
  for (const write of writes) {
    const sink = new PassThrough();
    await expect(write(sink)).rejects.toThrow(InvalidDefinitionError);
    expect(sink.destroyed).toBe(true);
  }
});

test('a sink that fails as it closes does not end the process', async () => {
  const sink = new Writable({
    write: (_chunk, _encoding, done) => done(),
    destroy: (_error, done) => setImmediate(done, new Error('late')),
  });
  await writer.writeValuesAsync(sink, [1]);
  expect(sink.listenerCount('error')).toBe(1);
  await new Promise((resolve) => sink.on('close', resolve));
});
