import { PassThrough, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setImmediate as turn } from 'node:timers/promises';
import { JsonIdentityInfo, JsonRawValue, ObjectIdGenerators, ObjectMapper, type Sink, Types } from 'jacquard';
import { engines } from '../../../engines.js';
import { Item, item } from './support.js';

async function written(write: (sink: Sink) => Promise<void>) {
  const sink = new PassThrough();
  return (await Promise.all([text(sink), write(sink)]))[0];
}

@JsonIdentityInfo({ generator: ObjectIdGenerators.IntSequenceGenerator })
class Shared {
  name = 'é';
}

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();
  const writer = mapper.writer();
  const many = Array.from({ length: 8000 }, (_, id) => item(id, 'é'));

  test.each([0, 1, many.length])('%d values go out as lines or as one array', async (count) => {
    const values = many.slice(0, count);
    const lines = values.map((value) => `${JSON.stringify(value)}\n`).join('');
    expect(await written((sink) => writer.writeValuesAsync(sink, values))).toBe(lines);
    expect(await written((sink) => writer.writeValuesAsync(sink, values, { framing: 'array' }))).toBe(
      JSON.stringify(values),
    );
  });

  test('writeValueAsync writes what writeValueAsString does', async () => {
    const shared = new Shared();
    const cases = [
      [writer, item(1)],
      [writer, [shared, undefined, shared]],
      [writer.withDefaultPrettyPrinter(), many],
      [writer.withRootName('rows'), [1, 2]],
      [mapper.writerFor([Item]), [{ id: 1, secret: 2 }, { id: 2 }]],
      [mapper.writerFor(Types.tuple(Item, Number)), [{ id: 1, secret: 2 }, 2]],
    ] as const;
    for (const [it, value] of cases) {
      expect(await written((sink) => it.writeValueAsync(sink, value))).toBe(it.writeValueAsString(value));
    }
  });

  test('a bad value is named, and the sink is aborted rather than ended', async () => {
    const values = [{}, { when: new Date(NaN) }];
    for (const method of ['writeValuesAsync', 'writeValueAsync'] as const) {
      const [close, abort] = [jest.fn(), jest.fn()];
      const sink = new WritableStream({ close, abort });
      await expect(writer[method](sink, values)).rejects.toMatchObject({ pointer: '/1/when' });
      await turn();
      expect([close.mock.calls.length, abort.mock.calls.length, sink.locked]).toEqual([0, 1, false]);
    }
  });
});

const writer = new ObjectMapper().writer();

function counted() {
  const state = { taken: 0, isReleased: false };
  function* values() {
    try {
      while (++state.taken < 1e4) yield 'x'.repeat(1000);
    } finally {
      state.isReleased = true;
    }
  }
  return { state, values: values() };
}

test.each([
  ['Node', () => new Writable({ write: () => undefined })],
  ['web', () => new WritableStream({ write: () => new Promise<void>(() => undefined) })],
])('a stuck %s sink holds the values back until a signal ends the wait', async (_name, open) => {
  const { state, values } = counted();
  const controller = new AbortController();
  const writing = writer.writeValuesAsync(open(), values, { signal: controller.signal });
  await turn();
  controller.abort('enough');
  await expect(writing).rejects.toBe('enough');
  expect(state).toEqual({ taken: 66, isReleased: true });
});

test('one large array waits for the sink too', async () => {
  const toJSON = jest.fn(() => 'x'.repeat(1000));
  const sink = new Writable({ write: () => undefined });
  const writing = writer.writeValueAsync(sink, Array(1000).fill({ toJSON }));
  await turn();
  sink.destroy();
  await expect(writing).rejects.toThrow('The sink closed');
  expect(toJSON.mock.calls.length).toBeLessThan(200);
});

test('a failed sink fails the write and releases the values', async () => {
  const { state, values } = counted();
  const sink = new Writable({ write: (_chunk, _encoding, done) => done(new Error('disk full')) });
  await expect(writer.writeValuesAsync(sink, values)).rejects.toThrow('disk full');
  expect(state.isReleased).toBe(true);
});

test('a line is sent while the next value is awaited', async () => {
  const sink = new PassThrough();
  async function* echoed() {
    yield 1;
    yield String(await new Promise((resolve) => sink.once('data', resolve)));
  }
  const onProgress = jest.fn();
  await writer.writeValuesAsync(sink, echoed(), { onProgress });
  expect(onProgress.mock.calls.flat()).toEqual([
    { bytes: 2, values: 1 },
    { bytes: 8, values: 2 },
  ]);
});

test('end: false leaves the sink open, with no listeners behind', async () => {
  const sink = new PassThrough();
  await writer.writeValuesAsync(sink, [1], { end: false });
  expect(sink.listenerCount('error') + sink.listenerCount('close')).toBe(0);
  await writer.writeValuesAsync(sink, [2]);
  expect(await text(sink)).toBe('1\n2\n');
});

test('what is no sink, or no sequence, is refused', async () => {
  await expect(writer.writeValueAsync('out.json' as never, 1)).rejects.toThrow('Expected a writable stream');
  await expect(writer.writeValuesAsync(new PassThrough(), 'abc')).rejects.toThrow('Expected an iterable');
});

test.each(engines)('%s: line breaks in a raw value do not break its line', async (_name, newMapper) => {
  class Delivery {
    @JsonRawValue() body: string = '{\r\n"a":"\\n"\n}';
  }
  const lines = await written((sink) => newMapper().writer().writeValuesAsync(sink, [new Delivery(), new Delivery()]));
  expect(lines).toBe('{"body":{  "a":"\\n" }}\n'.repeat(2));
});
