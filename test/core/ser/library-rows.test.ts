import { JsonIgnore, JsonProperty, JsonView } from 'jacquard';
import { instanceToPlain } from 'jacquard/class-transformer';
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
  expect(JSON.stringify(instanceToPlain(user()))).not.toContain('secret');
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

  test('a column that only the query made is written', () => {
    expect(write(UserRow.found({ name: 'Ada', posts: 3 }))).toBe('{"name":"Ada","posts":3}');
  });

  test('relations go by their own classes, though their owner has flattened them', () => {
    expect(JSON.parse(write(Team.found({ lead: employee(), members: [user()] })))).toEqual({
      lead: { full_name: 'Ada', salary: 1, initial: 'A' },
      members: [{ name: 'Ada' }],
    });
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
