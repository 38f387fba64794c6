import { Tagged } from '../../bench/scaling/models.js';
import { engines } from '../engines.js';
import { runCapped, TIME_CAP_MS } from './capped.js';
import type { measure } from './retention.js';

describe('with a capped heap', () => {
  let measured: Awaited<ReturnType<typeof measure>>;
  beforeAll(() => {
    measured = runCapped('./retention.ts', 'measure', 96) as typeof measured;
  }, TIME_CAP_MS);

  test('mappers, classes, views and values made for a request are collected', () => {
    expect(measured.survivors).toEqual([]);
  });

  test('caches that are keyed by text stop growing', () => {
    expect(Object.entries(measured.bytesKept).filter(([, bytes]) => bytes > 200)).toEqual([]);
  });

  test(
    'nothing of a document stays once its value is dropped',
    () => expect(runCapped('./leftovers.ts', 'heavyRequests', 256)).toEqual([]),
    TIME_CAP_MS,
  );

  test('DETACH_STRINGS keeps a string from holding its document', () => {
    expect(measured.strings.shared).toBeGreaterThan(15);
    expect(measured.strings.detached).toBeLessThan(5);
  });
});

describe.each(engines)('%s', (_name, newMapper) => {
  test('type ids that come last do not make a conversion visit a value once for each level above it', () => {
    const visitsAt = (depth: number) => {
      let visits = 0;
      let value: object = {
        get kind() {
          visits++;
          return 'branch';
        },
      };
      for (let level = 0; level < depth; level++) value = { child: value, kind: 'branch' };
      newMapper().convertValue(value, Tagged);
      return visits;
    };
    expect(visitsAt(100)).toBe(visitsAt(10));
  });
});
