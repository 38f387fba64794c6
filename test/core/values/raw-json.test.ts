import { Types } from 'jacquard';
import { engines } from '../../engines.js';

// Node 20 has no JSON.rawJSON, so its two functions are stood in for there.
const json = JSON as JSON & { rawJSON?(text: string): object; isRawJSON?(value: unknown): boolean };
const made = new WeakSet();
json.isRawJSON ??= (value) => made.has(value as object);
json.rawJSON ??= (rawJSON) => {
  const raw = Object.freeze(Object.assign(Object.create(null), { rawJSON }));
  made.add(raw);
  return raw;
};

test.each(engines)('the result of JSON.rawJSON stands for its scalar: %s', (_name, newMapper) => {
  const value = { id: json.rawJSON!('9007199254740993') };
  expect(newMapper().writeValueAsString(value)).toBe('{"id":9007199254740993}');
  expect(newMapper().convertValue(value, Types.record(BigInt))).toEqual({ id: 9007199254740993n });
});
