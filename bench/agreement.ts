import { inspect } from 'node:util';
import { BenchError } from './options.js';

function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function entriesOf(container: object): Map<string, unknown> {
  return container instanceof Map ? container : new Map(Object.entries(container));
}

function findDifference(actual: unknown, expected: unknown, path: string): string | undefined {
  if (isContainer(actual) && isContainer(expected) && Array.isArray(actual) === Array.isArray(expected)) {
    const [found, wanted] = [entriesOf(actual), entriesOf(expected)];
    for (const key of new Set([...wanted.keys(), ...found.keys()])) {
      const difference = findDifference(found.get(key), wanted.get(key), `${path}/${key}`);
      if (difference) return difference;
    }
    return undefined;
  }
  const comparable = typeof actual === 'bigint' && typeof expected === 'number' ? Number(actual) : actual;
  if (comparable === expected) return undefined;
  return `${path} is ${inspect(actual, { depth: 0 })}, not ${inspect(expected, { depth: 0 })}`;
}

/**
 * Throws unless both values hold the same JSON data. Classes, member order and `undefined` members do not count, a `Map`
 * is an object, and a `bigint` matches an expected `number` that it rounds to.
 */
export function assertSameData(actual: unknown, expected: unknown, what: string): void {
  const difference = findDifference(actual, expected, '#');
  if (difference) throw new BenchError(`Results disagree, ${what}: ${difference}`);
}
