import { JsonIgnore, JsonProperty, JsonType, Types } from 'jacquard';
import { engines } from '../../engines.js';
import { StoredRow, UserRow } from '../values/stand-ins.js';

class Byline {
  name = '';
}

class Portable extends Byline {
  toJSON() {
    return { ...this };
  }
}

describe.each(engines)('%s', (_name, newMapper) => {
  const write = (value: unknown) => newMapper().writeValueAsString(value);

  test('toJSON is told the name or index of its value, as by JSON.stringify', () => {
    class Echo {
      toJSON(key: string) {
        return `<${key}>`;
      }
    }
    class Holder {
      @JsonType(() => Echo) member = new Echo();
    }
    for (const value of [new Echo(), [0, new Echo()], { plain: { toJSON: (key) => key } }, new Holder()])
      expect(write(value)).toBe(JSON.stringify(value));
  });

  test('toJSON is not called again on its own result', () => {
    const value = {
      count: 1,
      toJSON() {
        return { ...this, count: this.count + 1 };
      },
    };
    expect(write(value)).toBe('{"count":2}');
  });

  test('a subclass of Map is written as what its toJSON gives', () => {
    const vault = (toJSON: (this: Map<string, string>) => unknown) => {
      class Vault extends Map<string, string> {}
      Object.assign(Vault.prototype, { toJSON });
      return new Vault([['key', 'value']]);
    };
    const vaults = [
      vault(() => 'masked'),
      vault(() => ({ key: '-' })),
      vault(() => new Map([['key', '-']])),
      vault(function () {
        return this;
      }),
    ];
    const json = '["masked",{"key":"-"},{"key":"-"},{"key":"value"}]';
    expect(write(vaults)).toBe(json);
    expect(newMapper().convertValue(vaults, [Types.unknown])).toEqual(JSON.parse(json));
  });

  test('annotations replace the toJSON of their own class', () => {
    class Point {
      @JsonProperty('x_axis') x = 1;
      toJSON() {
        return 'unused';
      }
    }
    expect(write(new Point())).toBe('{"x_axis":1}');
  });

  test('an inherited toJSON may call the mapper', () => {
    class Serializable {
      toJSON() {
        return newMapper().convertValue(this, Types.unknown);
      }
    }
    class Account extends Serializable {
      name = 'Ada';
      @JsonIgnore() pin = 'secret';
    }
    expect([write(new Account()), JSON.stringify(new Account())]).toEqual(['{"name":"Ada"}', '{"name":"Ada"}']);
  });

  test('a copy that toJSON makes of a member keeps the hiding of its class', () => {
    class Account {
      name = 'Ada';
      @JsonIgnore() pin = 'secret';
    }
    class Team {
      lead = new Account();
      members = [new Account()];
      toJSON() {
        return { lead: { ...this.lead }, members: this.members.map((it) => ({ ...it })) };
      }
    }
    expect(write(new Team())).toBe('{"lead":{"name":"Ada"},"members":[{"name":"Ada"}]}');
  });

  describe('where an unrelated class is declared', () => {
    const row = StoredRow.found({ name: 'Ada', salary: 1 });

    test.each([
      [Byline, row, '{"name":"Ada"}'],
      [[Byline], [row], '[{"name":"Ada"}]'],
      [Types.map(String, Byline), new Map([['a', row]]), '{"a":{"name":"Ada"}}'],
      [Types.union(Number, Byline), row, '{"name":"Ada"}'],
      [Types.union(Number, [Byline]), row, '{"name":"Ada"}'],
      [Types.union(Number, Types.record(Byline)), [row], '[{"name":"Ada"}]'],
      [Types.tuple(Byline, Number), new Set([row, 1]), '[{"name":"Ada"},1]'],
      [[Portable], [row], '[{"name":"Ada"}]'],
    ] as const)('a row is cut down to its properties: %#', (type, value, json) => {
      expect(newMapper().writerFor(type).writeValueAsString(value)).toBe(json);
    });

    test('that class cannot ask for what the row hides', () => {
      class Nosy extends Byline {
        password = '';
      }
      const user = UserRow.found({ name: 'Ada', password: 'secret' });
      expect(newMapper().writerFor([Nosy]).writeValueAsString([user])).toBe('[{"name":"Ada"}]');
    });

    test('nor for what toJSON leaves out', () => {
      class Anonymous {
        name = 'secret';
        toJSON() {
          return {};
        }
      }
      expect(newMapper().writerFor([Byline]).writeValueAsString([new Anonymous()])).toBe('[{}]');
    });
  });
});
