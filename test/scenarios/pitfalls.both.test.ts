import {
  InvalidFormatError,
  JacksonInject,
  JsonAlias,
  JsonCreator,
  JsonIdentityInfo,
  JsonIgnore,
  JsonMappingError,
  JsonProperty,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  JsonView,
  MismatchedInputError,
  ObjectIdGenerators,
  Types,
  ValueInstantiationError,
} from 'jacquard';
import { engines, errorOf } from '../engines.js';

describe.each(engines)('on the %s engine', (_name, newMapper) => {
  describe('B1: text given for another type', () => {
    class Switch {
      on = true;
      count = 0;
      since = new Date(0);
    }

    test('"false" is false', () => {
      expect(newMapper().readValue('{"on":"false"}', Switch).on).toBe(false);
    });

    test.each([
      ['on', 'banana'],
      ['count', 'x'],
      ['since', 'x'],
    ])('%s refuses "%s"', (name, text) => {
      const error = errorOf(() => newMapper().readValue(`{"${name}":"${text}"}`, Switch));
      expect(error).toBeInstanceOf(InvalidFormatError);
      expect(error.path).toEqual([name]);
    });
  });

  describe('B3: a database id with toJSON, whose constructor makes a random one', () => {
    let made = 0;
    class DatabaseId {
      readonly bytes = [++made];
      toJSON() {
        return `id-${this.bytes[0]}`;
      }
    }
    class Row {
      id: unknown;
    }
    const row = Object.assign(new Row(), { id: new DatabaseId() });

    test('is written as its text', () => {
      expect(newMapper().writeValueAsString(row)).toBe('{"id":"id-1"}');
      expect(made).toBe(1);
    });

    test('is not constructed by convertValue', () => {
      class RowDto {
        @JsonProperty() id!: string;
      }
      expect(newMapper().convertValue(row, RowDto).id).toBe('id-1');
      expect(newMapper().convertValue(row, Row).id).toBe('id-1');
      expect(made).toBe(1);
    });
  });

  describe('B4: a constructor that checks its arguments and needs a service', () => {
    class Clock {}
    const calls: unknown[][] = [];
    @JsonCreator({ properties: ['name', { inject: Clock }] })
    class Job {
      @JacksonInject('queue') @JsonIgnore() queue?: string;
      readonly #clock: Clock;
      constructor(
        readonly name: string,
        clock: Clock,
      ) {
        calls.push([name, clock]);
        if (!name) throw new RangeError('A job needs a name');
        this.#clock = clock;
      }
      runsOn(clock: Clock) {
        return this.#clock === clock;
      }
    }
    const clock = new Clock();
    const injecting = () =>
      newMapper().setInjectableValues(
        new Map<unknown, unknown>([
          [Clock, clock],
          ['queue', 'slow'],
        ]),
      );
    beforeEach(() => void (calls.length = 0));

    test('is called once, with the real values and the service', () => {
      const mapper = injecting();
      const job = mapper.readValue('{"name":"backup"}', Job);
      expect([job.runsOn(clock), job.queue]).toEqual([true, 'slow']);
      expect(mapper.writeValueAsString(job)).toBe('{"name":"backup"}');
      expect(calls).toEqual([['backup', clock]]);
    });

    test('has what it throws reported as the cause', () => {
      const error = errorOf(() => injecting().readValue('{}', Job));
      expect(error).toBeInstanceOf(ValueInstantiationError);
      expect(error.cause).toBeInstanceOf(RangeError);
      expect(calls).toHaveLength(1);
    });
  });

  describe('B5: a hidden password', () => {
    class User {
      name = 'ann';
      @JsonIgnore() password = 'secret';
    }

    test('stays hidden inside a plain wrapper', () => {
      const text = newMapper().writeValueAsString({ user: new User(), at: 1, all: new Map([['a', [new User()]]]) });
      expect(text).toBe('{"user":{"name":"ann"},"at":1,"all":{"a":[{"name":"ann"}]}}');
    });

    test('stays hidden in a spread copy that is written as the class', () => {
      class Session {
        @JsonType(() => User) user = { ...new User() };
      }
      const mapper = newMapper();
      expect(mapper.writerFor(User).writeValueAsString({ ...new User(), token: 't' })).toBe('{"name":"ann"}');
      expect(mapper.writeValueAsString(new Session())).toBe('{"user":{"name":"ann"}}');
    });
  });

  describe('B6: a renamed property of the admin view', () => {
    class Public {}
    class Admin extends Public {}
    class User {
      @JsonProperty('is_admin') @JsonAlias('admin') @JsonView(Admin) isAdmin = false;
    }
    const read = (view: typeof Public, name: string) =>
      newMapper().readerFor(User).without('FAIL_ON_UNKNOWN_PROPERTIES').withView(view).readValue(`{"${name}":true}`);

    test.each(['is_admin', 'admin', 'isAdmin'])('is not set as %s under another view', (name) => {
      expect(read(Public, name)).toStrictEqual(new User());
    });

    test.each(['is_admin', 'admin'])('is set as %s under its own view', (name) => {
      expect(read(Admin, name).isAdmin).toBe(true);
    });
  });

  test('B7: a tagged plain object converts to the same subtype twice, and is unchanged', () => {
    @JsonTypeInfo({ use: 'NAME', property: 'kind' })
    @JsonSubTypes([{ value: () => Circle, name: 'circle' }])
    abstract class Figure {}
    class Circle extends Figure {
      radius = 0;
    }
    const mapper = newMapper();
    const plain = { radius: 2, kind: 'circle' };
    const circle = Object.assign(new Circle(), { radius: 2 });
    expect([mapper.convertValue(plain, Figure), mapper.convertValue(plain, Figure)]).toStrictEqual([circle, circle]);
    expect(plain).toStrictEqual({ radius: 2, kind: 'circle' });
  });

  describe('B8: types hold at every level, both ways', () => {
    class Point {
      @JsonProperty('X') x = 1;
    }

    test('in nested maps', () => {
      const type = Types.map(String, Types.map(String, Point));
      const text = '{"a":{"b":{"X":1}}}';
      const mapper = newMapper();
      expect(mapper.readValue(text, type)).toStrictEqual(new Map([['a', new Map([['b', new Point()]])]]));
      expect(mapper.writerFor(type).writeValueAsString(new Map([['a', new Map([['b', { x: 1 }]])]]))).toBe(text);
    });

    test('in a generic class', () => {
      class Page<T> {
        @JsonType(() => [Types.param(0)]) items: T[] = [];
      }
      const type = Types.generic(Page<Point>, Point);
      const text = '{"items":[{"X":1}]}';
      const mapper = newMapper();
      const page = mapper.readValue(text, type);
      expect(page).toStrictEqual(Object.assign(new Page(), { items: [new Point()] }));
      expect(mapper.writeValueAsString(page)).toBe(text);
      expect(mapper.writerFor(type).writeValueAsString({ items: [{ x: 1 }] })).toBe(text);
    });
  });

  describe('B9: an object that is met again', () => {
    class Link {
      @JsonType(() => Link) next: unknown = null;
    }

    test('inside itself is an error with the path', () => {
      const link = new Link();
      link.next = link;
      const error = errorOf(() => newMapper().writeValueAsString({ links: [link] }));
      expect(error).toBeInstanceOf(JsonMappingError);
      expect(error.path).toEqual(['links', 0, 'next']);
    });

    test('beside itself is written twice', () => {
      const link = new Link();
      expect(newMapper().writeValueAsString([link, link])).toBe('[{"next":null},{"next":null}]');
    });
  });

  test('B11: a required property accepts null and refuses absence', () => {
    class Person {
      @JsonProperty({ required: true, type: () => Types.nullable(String) }) middleName: string | null = '';
    }
    const mapper = newMapper();
    expect(mapper.readValue('{"middleName":null}', Person).middleName).toBeNull();
    const error = errorOf(() => mapper.readValue('{}', Person));
    expect(error).toBeInstanceOf(MismatchedInputError);
    expect(error.message).toContain('middleName');
  });

  test('B12: validate gives three errors for three bad values, each with its path', () => {
    class Survey {
      done = false;
      @JsonType(() => [Types.int]) scores: number[] = [];
      @JsonType(() => Date) at?: Date;
    }
    expect(newMapper().validate('{"done":"maybe","scores":[1,"two",3],"at":{}}', Survey)).toMatchObject({
      ok: false,
      errors: [{ path: ['done'] }, { path: ['scores', 1] }, { path: ['at'] }],
    });
  });

  describe('B13: an integer beyond 2^53', () => {
    const text = '{"id":9007199254740993}';

    test('is exact both ways as a bigint', () => {
      class Tweet {
        @JsonType(() => BigInt) id!: bigint;
      }
      const mapper = newMapper();
      const tweet = mapper.readValue(text, Tweet);
      expect(tweet.id).toBe(9007199254740993n);
      expect(mapper.writeValueAsString(tweet)).toBe(text);
    });

    test('is an error that suggests BigInt as a number', () => {
      class Tweet {
        id = 0;
      }
      expect(errorOf(() => newMapper().readValue(text, Tweet)).message).toContain('BigInt');
    });
  });

  test('B14: a creator receives the shared instance of an object that is defined later', () => {
    @JsonIdentityInfo({ generator: ObjectIdGenerators.PropertyGenerator, property: 'id' })
    class Customer {
      id = 0;
    }
    @JsonCreator({ properties: [{ value: 'customer', type: () => Customer }] })
    class Order {
      constructor(readonly customer: Customer) {
        Object.freeze(this);
      }
    }
    class Ledger {
      @JsonType(() => [Order]) orders: Order[] = [];
      @JsonType(() => [Customer]) customers: Customer[] = [];
    }
    const { orders, customers } = newMapper().readValue('{"orders":[{"customer":7}],"customers":[{"id":7}]}', Ledger);
    expect(customers[0].id).toBe(7);
    expect(orders[0].customer).toBe(customers[0]);
  });
});
