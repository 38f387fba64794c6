import {
  JsonAnyGetter,
  JsonAnySetter,
  JsonCreator,
  JsonDeserialize,
  JsonFilter,
  JsonIgnoreType,
  JsonType,
  JsonUnwrapped,
  PropertyFilter,
  Types,
} from 'jacquard';
import { engines } from '../engines.js';

describe.each(engines)('on the %s engine', (_name, newMapper) => {
  test('a builder reads what its class writes, also for a name with a one-letter first word', () => {
    class ResourceBuilder {
      #eTag = '';
      withETag(eTag: string) {
        this.#eTag = eTag;
        return this;
      }
      build() {
        return Object.assign(new Resource(), { eTag: this.#eTag });
      }
    }
    @JsonDeserialize({ builder: () => ResourceBuilder })
    class Resource {
      eTag = '';
    }
    const mapper = newMapper();
    expect(mapper.writeValueAsString(mapper.readValue('{"eTag":"v1"}', Resource))).toBe('{"eTag":"v1"}');
  });

  test('a filter sees the names of unwrapped properties as they are written', () => {
    @JsonFilter('public')
    class Login {
      name = 'ann';
      password = 'secret';
    }
    class Account {
      @JsonUnwrapped({ prefix: 'login_' }) login = new Login();
    }
    const mapper = newMapper().setFilters({ public: PropertyFilter.serializeAllExcept('login_password') });
    expect(mapper.writeValueAsString(new Account())).toBe('{"login_name":"ann"}');
  });

  test('an ignored type stays out of a member that declares no type', () => {
    @JsonIgnoreType()
    class Secret {
      key = 'k';
    }
    class Client {
      constructor(
        readonly name: string,
        readonly secret: Secret,
      ) {}
    }
    expect(newMapper().writeValueAsString(new Client('ann', new Secret()))).toBe('{"name":"ann"}');
  });

  test('unknown properties that come through a creator argument are written back once', () => {
    @JsonCreator({ properties: ['id', 'rest'] })
    class Item {
      @JsonAnySetter() @JsonAnyGetter() @JsonType(() => Types.record(Number)) readonly rest: Record<string, number>;
      constructor(
        readonly id: number,
        rest: Record<string, number>,
      ) {
        this.rest = Object.freeze(rest);
      }
    }
    const mapper = newMapper();
    expect(mapper.writeValueAsString(mapper.readValue('{"x":1,"id":2}', Item))).toBe('{"id":2,"x":1}');
  });
});
