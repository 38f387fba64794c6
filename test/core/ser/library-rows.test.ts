import * as J from 'jacquard';
import { JsonIgnore, JsonIgnoreProperties, JsonProperty, JsonType, JsonView, Types } from 'jacquard';
import { instanceToPlain } from 'jacquard/class-transformer';
import { inherits } from 'node:util';
import { engines } from '../../engines.js';
import { StoredRow, UserRow } from '../values/stand-ins.js';

class Public {}
class Staff {}

class Employee extends StoredRow {
  @JsonProperty('full_name') declare name: string;
  @JsonView(Staff) declare salary: number;

  get initial() {
    return this.name[0];
  }
}
Employee.withColumns('name', 'salary');

class Team extends StoredRow {}
Team.withColumns('lead', 'members');

const user = () => UserRow.found({ name: 'Ada', password: 'secret' });
const employee = () => Employee.found({ name: 'Ada', salary: 1 });

test('class-transformer leaves out a hidden column too', () => {
  expect(instanceToPlain(user())).toEqual({ name: 'Ada' });
});

describe.each(engines)('%s', (_name, newMapper) => {
  const write = (value: unknown) => newMapper().writeValueAsString(value);

  test("a row is its columns, without the hidden ones or the library's state", () => {
    expect(write(user())).toBe('{"name":"Ada"}');
  });

  test("names, views and the class's own getters apply to it", () => {
    expect(write(employee())).toBe('{"full_name":"Ada","salary":1,"initial":"A"}');
    expect(newMapper().writerWithView(Public).writeValueAsString(employee())).toBe('{"full_name":"Ada","initial":"A"}');
  });

  test('a column is as visible as a field, though it is an accessor', () => {
    const outputs = [{ getterVisibility: 'NONE' }, { fieldVisibility: 'NONE' }].map((visibility) =>
      newMapper()
        .setVisibility(visibility as J.JsonAutoDetectOptions)
        .writeValueAsString(user()),
    );
    expect(outputs).toEqual(['{"name":"Ada"}', '{}']);
  });

  test('a column that only the query made is written', () => {
    expect(write(UserRow.found({ name: 'Ada', posts: 3 }))).toBe('{"name":"Ada","posts":3}');
  });

  test('relations go by their own classes, though their owner has flattened them', () => {
    expect(JSON.parse(write(Team.found({ lead: employee(), members: [user()] })))).toEqual({
      lead: { full_name: 'Ada', salary: 1, initial: 'A' },
      members: [{ name: 'Ada' }],
    });
  });

  test('a column `_id` is not taken for the backing field of `id`', () => {
    class Document extends UserRow {}
    Document.withColumns('_id', 'id');
    expect(write(Document.found({ _id: 'a1', name: 'Ada' }))).toBe('{"_id":"a1","name":"Ada"}');
  });

  test("input cannot reach the library's state, though it can reach a field of the application's", () => {
    class Signup extends UserRow {
      invitation = '';
    }
    class Built extends UserRow {
      constructor(_values: object) {
        super();
      }
    }
    const lenient = newMapper().disable('FAIL_ON_UNDECLARED_TYPES');
    for (const row of [new Signup(), new Built({})]) {
      for (const json of ['{"isNew":false}', '{"values":{"password":"changed"}}'])
        expect(() => lenient.readerForUpdating(row).readValue(json)).toThrow(J.UnrecognizedPropertyError);
    }
    expect(lenient.readValue('{"name":"Ada","invitation":"a"}', Signup)).toMatchObject({
      name: 'Ada',
      invitation: 'a',
    });
  });

  test("a copy of a row's fields does not show the library's state where the row's class is declared", () => {
    expect(
      newMapper()
        .writerFor(UserRow)
        .writeValueAsString({ ...user(), name: 'Ada' }),
    ).toBe('{"name":"Ada"}');
  });

  test('a row whose store is private keeps its columns beside a field', () => {
    class Sealed {
      readonly #columns = { name: 'Ada', pin: 'secret' };
      toJSON() {
        return { ...this.#columns };
      }
    }
    class Guest extends Sealed {
      isLoaded = true;
      @JsonIgnore() declare pin: string;
    }
    expect(write(new Guest())).toBe('{"name":"Ada"}');
  });

  test('a wrapper around rows, as a lazy reference or a collection is, gives them by their own classes', () => {
    class Reference {
      constructor(readonly row: StoredRow) {}
      toJSON() {
        return this.row.toJSON();
      }
    }
    class Collection {
      constructor(readonly rows: StoredRow[]) {}
      [Symbol.iterator]() {
        return this.rows.values();
      }
      toJSON() {
        return this.rows.map((row) => row.toJSON());
      }
    }
    class Entity {
      toJSON() {
        return JSON.parse(JSON.stringify({ ...this }));
      }
    }
    class Office extends Entity {
      @JsonIgnore() code = 'secret';
      @JsonType(() => Reference) head = new Reference(employee());
      staff = new Collection([user(), StoredRow.found({ name: 'Bo' })]);
    }
    const head = { full_name: 'Ada', salary: 1, initial: 'A' };
    expect(JSON.parse(write(new Reference(employee())))).toEqual(head);
    expect(JSON.parse(write(new Office()))).toEqual({ head, staff: [{ name: 'Ada' }, { name: 'Bo' }] });
  });

  describe.each([Employee, class extends StoredRow {}])('a relation under a declared class: %#', (Base) => {
    class Lead extends (Base as typeof StoredRow) {
      get greeting() {
        return `Hello ${String(this.get('name'))}`;
      }
    }
    class Card {
      greeting = '';
    }
    const writeAs = (...decorators: CallableFunction[]) =>
      newMapper()
        .writerFor(J.annotate(class {}, { members: { lead: decorators } }))
        .writeValueAsString(Team.found({ lead: Lead.found({ name: 'Ada' }) }));

    test('gives its getters too', () => {
      expect(writeAs(JsonType(() => Card))).toBe('{"lead":{"greeting":"Hello Ada"}}');
      expect(writeAs(JsonType(() => Types.union(String, Card)))).toBe('{"lead":{"greeting":"Hello Ada"}}');
    });

    test('can be unwrapped', () => {
      expect(
        writeAs(
          JsonType(() => Card),
          J.JsonUnwrapped(),
        ),
      ).toBe('{"greeting":"Hello Ada"}');
    });

    test('reaches a handler as the row that it is', () => {
      const converter = (lead: Lead) => lead.greeting;
      expect(writeAs(J.JsonSerialize({ converter }))).toBe('{"lead":"Hello Ada"}');
      expect(writeAs(J.JsonSerialize({ using: (lead: Lead, out) => out.writeString(lead.greeting) }))).toBe(
        '{"lead":"Hello Ada"}',
      );
    });
  });

  test('what a member leaves out of its value stays out under a declared class', () => {
    class Device {
      label = 'phone';
      token = 'secret';
    }
    class Owner {
      @JsonIgnoreProperties('token') devices = [new Device()];
      @J.JsonIncludeProperties('label') main = new Device();
      @JsonIgnoreProperties('token') get spare() {
        return { ...new Device() };
      }
    }
    class Overview {
      @JsonType(() => Types.unknown) devices: unknown;
      @J.JsonUnwrapped() @JsonType(() => Device) main?: Device;
      @J.JsonInclude('NON_EMPTY') @JsonType(() => Device) spare?: Device;
    }
    expect(newMapper().writerFor(Overview).writeValueAsString(new Owner())).toBe(
      '{"devices":[{"label":"phone"}],"label":"phone","spare":{"label":"phone"}}',
    );
  });

  test('a store that is an instance, or that an any-getter gives, is written without the hidden entries', () => {
    class Props {
      name = 'Ada';
      pin = 'secret';
    }
    class Typed {
      props = new Props();
      @JsonIgnore() get pin() {
        return this.props.pin;
      }
    }
    class Open {
      @J.JsonAnyGetter() @JsonType(() => Types.record(String)) props: Record<string, string> = { ...new Props() };
      @JsonIgnore() get pin() {
        return this.props.pin;
      }
    }
    expect(write([new Typed(), new Open()])).toBe('[{"props":{"name":"Ada"}},{"name":"Ada"}]');
  });

  test('a model that inherits through its prototype alone keeps the hiding of its base', () => {
    class Discriminated extends StoredRow {}
    Object.setPrototypeOf(Discriminated.prototype, UserRow.prototype);
    expect(write(Discriminated.found({ name: 'Ada', password: 'secret' }))).toBe('{"name":"Ada"}');

    class Account {
      @JsonIgnore() pin = 'secret';
    }
    function Legacy(this: object) {
      Object.assign(this, { name: 'Ada', pin: 'secret' });
    }
    inherits(Legacy, Account);
    expect(write(Reflect.construct(Legacy, []))).toBe('{"name":"Ada"}');
  });

  test('a relation without decorators still goes by what the mapper is told of its class', () => {
    class Vault extends StoredRow {}
    const team = Team.found({ lead: Vault.found({ key: 'secret' }) });
    const [masking, ignoring] = [newMapper(), newMapper()];
    masking.registerModule(new J.SimpleModule().addSerializer(Vault, (_vault, out) => out.writeString('-')));
    ignoring.configOverride(Vault).setIsIgnoredType(true);
    expect([masking, ignoring].map((mapper) => mapper.writeValueAsString(team))).toEqual(['{"lead":"-"}', '{}']);
  });

  test('a field in which a library has cached a hidden relation is not written', () => {
    class Post {
      id = 1;
      @JsonIgnore() declare editor: Promise<unknown>;
    }
    const loaded = Object.assign(new Post(), { __editor__: { pin: 'secret' }, __has_editor__: true, rank: 2 });
    expect(write(loaded)).toBe('{"id":1,"rank":2}');
  });

  test("a store behind a class's own accessors is written without the hidden entries", () => {
    class Login {
      props = { name: 'Ada', pin: 'secret' };
      _changes = new Map([['pin', 'older secret']]);

      @JsonIgnore() get pin() {
        return this.props.pin;
      }
    }
    expect(write(new Login())).toBe('{"props":{"name":"Ada"},"_changes":{}}');
  });
});
