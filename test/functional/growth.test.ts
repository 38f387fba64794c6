import { at, int, lazy, object, type Reads } from 'jacquard/functional';

test('alternatives that flatMap makes anew for each value are read in linear time', () => {
  let reads = 0;
  const counted = int().map(() => reads++);
  const inner = lazy(() => level).nullable();
  const level: Reads<unknown> = at('version', counted).flatMap(() =>
    object({ inner, old: int() }).orElse(object({ inner, new: int() })),
  );
  const readsAt = (depth: number) => {
    reads = 0;
    expect(level.read(`${'{"version":1,"inner":'.repeat(depth)}null${',"new":1}'.repeat(depth)}`).ok).toBe(true);
    return reads;
  };
  expect(readsAt(16)).toBeLessThanOrEqual(2.5 * readsAt(8));
});
