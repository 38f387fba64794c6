import { JsonMerge, JsonType, StreamConstraintsError, Types } from 'jacquard';
import { engines, errorOf } from '../../engines.js';
import { ObservableMap, ObservableSet } from '../values/stand-ins.js';

describe.each(engines)('%s', (_name, newMapper) => {
  test('keys that would all share one hash are refused in a set or a map, and read into an array', () => {
    const keys = Array.from({ length: 5000 }, (_, index) => BigInt(index + 1) * 2n ** 64n);
    const [list, object] = [`[${keys.join()}]`, `{${keys.map((key) => `"${key}":0`).join()}}`];
    expect(() => newMapper().readValue(list, Types.set(BigInt))).toThrow(StreamConstraintsError);
    expect(() => newMapper().readValue(object, Types.map(BigInt, Number))).toThrow(StreamConstraintsError);
    expect(newMapper().readValue(list, [BigInt])).toHaveLength(5000);
    const spread = `[${keys.map((key, index) => key + BigInt(index)).join()}]`;
    expect(newMapper().readValue(spread, Types.set(BigInt)).size).toBe(5000);
  });

  test('so are such keys that a repeated name merges in one by one', () => {
    class Ranges {
      @JsonMerge() @JsonType(() => Types.set(BigInt)) starts = new Set<bigint>();
    }
    const members = Array.from({ length: 5000 }, (_, index) => `"starts":[${BigInt(index + 1) * 2n ** 64n}]`);
    expect(() => newMapper().readValue(`{${members.join()}}`, Ranges)).toThrow(StreamConstraintsError);
  });

  test('a merge adds to an observable map or set', () => {
    const [seats, guests] = [new ObservableMap([['Ada', 1]]), new ObservableSet(['Ada'])];
    class Party {
      @JsonMerge() @JsonType(() => Types.map(String, Number)) seats = seats as unknown as Map<string, number>;
      @JsonMerge() @JsonType(() => Types.set(String)) guests = guests as unknown as Set<string>;
    }
    newMapper().readValue('{"seats":{"Bo":2},"guests":["Bo"]}', Party);
    expect([Object.fromEntries(seats), [...guests]]).toEqual([{ Ada: 1, Bo: 2 }, ['Ada', 'Bo']]);
  });

  test('a date is a date while fake timers replace the global class, and afterwards', () => {
    class Shift {
      @JsonType(() => Date) start?: Date;
      end = new Date(0);
    }
    const json = '{"start":"1970-01-01T00:00:01.000Z","end":"1970-01-01T00:00:02.000Z"}';
    const mapper = newMapper();
    const roundTrip = () => mapper.writeValueAsString(mapper.convertValue(mapper.readValue(json, Shift), Shift));
    jest.useFakeTimers();
    try {
      expect(roundTrip()).toBe(json);
      expect(mapper.readValue('1000', Date).getTime()).toBe(1000);
    } finally {
      jest.useRealTimers();
    }
    expect(roundTrip()).toBe(json);
  });

  test('a class that toJSON writes as a string says what it lacks to be read', () => {
    class Version {
      parts = [1, 0];
      toJSON() {
        return this.parts.join('.');
      }
    }
    expect(errorOf(() => newMapper().readValue('"1.0"', Version)).message).toMatch(/give it a deserializer/);
  });

  test('a generic class without its arguments points to Types.generic', () => {
    class Box<T> {
      @JsonType(() => Types.param(0)) content?: T;
    }
    expect(errorOf(() => newMapper().readValue('{"content":{}}', Box)).message).toContain('Types.generic');
  });
});
