import {
  JsonCreator,
  JsonFilter,
  JsonInclude,
  JsonSerialize,
  JsonType,
  PropertyFilter,
  type SerializationContext,
  SimpleModule,
  Types,
} from 'jacquard';
import { engines } from '../engines.js';

describe.each(engines)('on the %s engine', (_name, newMapper) => {
  test('A8: a custom filter on the base class makes empty objects and arrays vanish at any depth', () => {
    const isHollow = (value: unknown): boolean =>
      value === undefined || value === null || (typeof value === 'object' && Object.values(value).every(isHollow));

    @JsonInclude({ value: 'CUSTOM', valueFilter: isHollow })
    abstract class Element {}
    class Period extends Element {
      start: string | null = null;
    }
    class Name extends Element {
      given: string[] = [];
      period = new Period();
    }
    class Patient extends Element {
      active = false;
      name = new Name();
      aliases = [new Name()];
    }

    const patient = new Patient();
    expect(newMapper().writeValueAsString(patient)).toBe('{"active":false}');
    patient.name.period.start = '2020';
    expect(newMapper().writeValueAsString(patient)).toBe('{"active":false,"name":{"period":{"start":"2020"}}}');
  });

  describe('A9: an Option type', () => {
    class Option<T> {
      static readonly none = new Option<never>(undefined);
      constructor(readonly value: T | undefined) {}
    }
    const options = new SimpleModule().addReferenceType<Option<unknown>>(Option, {
      empty: () => Option.none,
      of: (value) => new Option(value),
      get: (option) => option.value,
    });
    const optionalDate = () => Types.generic(Option<Date>, Date);

    @JsonInclude('NON_ABSENT')
    class Task {
      @JsonType(optionalDate) due!: Option<Date>;
    }

    test('is written as what it holds, and NON_ABSENT omits none', () => {
      const mapper = newMapper().registerModule(options);
      const text = '{"due":"1970-01-01T00:00:00.000Z"}';
      const task = mapper.readValue(text, Task);
      expect(task.due).toStrictEqual(new Option(new Date(0)));
      expect(mapper.writeValueAsString(task)).toBe(text);
      task.due = Option.none;
      expect(mapper.writeValueAsString(task)).toBe('{}');
    });

    test.each(['{}', '{"due":null}'])('reads as none from %s, in a field and in a creator argument', (text) => {
      @JsonCreator({ properties: [{ value: 'due', type: optionalDate }] })
      class FrozenTask {
        constructor(readonly due: Option<Date>) {}
      }
      const mapper = newMapper().registerModule(options);
      expect(mapper.readValue(text, Task).due).toBe(Option.none);
      expect(mapper.readValue(text, FrozenTask).due).toBe(Option.none);
    });

    test('is omitted from every class by a filter mixed into Object', () => {
      @JsonFilter('options')
      abstract class Everything {}
      class Profile {
        nickname: Option<string> = Option.none;
        motto = new Option('hi');
      }
      class Member {
        email: Option<string> = Option.none;
        phone = null;
        profile = new Profile();
      }
      const withoutNone: PropertyFilter = { include: (_name, value) => value !== Option.none };
      const mapper = newMapper().registerModule(options).addMixIn(Object, Everything).setFilters({}, withoutNone);
      expect(mapper.writeValueAsString(new Member())).toBe('{"phone":null,"profile":{"motto":"hi"}}');
    });
  });

  describe('A10: a wrapper that tells "not sent" from "sent as null"', () => {
    class Sent {
      constructor(readonly value: string | null) {}
    }
    class Patch {
      @JsonType(() => Sent) name: Sent | null = null;
      @JsonType(() => Sent) email: Sent | null = null;
      @JsonType(() => Sent) phone: Sent | null = null;
      note: string | null = null;
    }
    const mapper = newMapper().registerModule(
      new SimpleModule()
        .addDeserializer(Sent, {
          deserialize: (parser, context) => new Sent(context.readValue(parser, String)),
          getNullValue: () => new Sent(null),
        })
        .addSerializer(Sent, (sent, generator) => generator.writeString(sent.value)),
    );
    mapper.configOverride(Sent).setIncludeAsProperty('NON_NULL');
    const text = '{"name":"Ann","email":null,"note":null}';

    test('holds null for a null, and stays unset for a missing property', () => {
      const { name, email, phone } = mapper.readValue(text, Patch);
      expect([name, email, phone]).toStrictEqual([new Sent('Ann'), new Sent(null), null]);
    });

    test('is omitted when unset, while other nulls are kept', () => {
      expect(mapper.writeValueAsString(mapper.readValue(text, Patch))).toBe(text);
    });
  });

  describe('A11: a class that cannot be built without arguments', () => {
    test('states the default that NON_DEFAULT leaves out', () => {
      class Greeting {
        @JsonInclude({ value: 'NON_DEFAULT', default: 'Hello' }) text: string;
        constructor(text: string) {
          this.text = text.trim();
        }
      }
      const greetings = ['Hello', 'Hi', ''].map((text) => new Greeting(text));
      expect(newMapper().writeValueAsString(greetings)).toBe('[{},{"text":"Hi"},{"text":""}]');
    });

    test('has a custom filter that also receives the owner', () => {
      class Person {
        name: string;
        @JsonInclude({ value: 'CUSTOM', valueFilter: (value, owner) => value === owner.name }) nickname: string;
        constructor(name: string, nickname: string) {
          this.name = name;
          this.nickname = nickname;
        }
      }
      const people = [new Person('Ann', 'Ann'), new Person('Robert', 'Bob')];
      expect(newMapper().writeValueAsString(people)).toBe('[{"name":"Ann"},{"name":"Robert","nickname":"Bob"}]');
    });
  });

  describe('A12: a child list is written as [] for a caller without permission', () => {
    const mayList = (context: SerializationContext) => context.getAttribute('mayList') === true;
    const expectListsHidden = (mapper: ReturnType<typeof newMapper>, folder: { children: unknown[] }) => {
      expect(mapper.writeValueAsString(folder)).toBe('{"name":"root","children":[]}');
      expect(folder.children).toHaveLength(1);
      expect(mapper.writer().withAttribute('mayList', true).writeValueAsString(folder)).toBe(
        '{"name":"root","children":[{"name":"docs","children":[]}]}',
      );
    };
    class Folder {
      name: string;
      @JsonType(() => [Folder]) children: Folder[];
      constructor(name: string, ...children: Folder[]) {
        this.name = name;
        this.children = children;
      }
    }

    test("by a modifier that wraps the property's serializer", () => {
      const module = new SimpleModule().setSerializerModifier({
        modifySerializer: (_type, standard, property) =>
          property?.name !== 'children'
            ? standard
            : {
                serialize: (list, generator, context) =>
                  standard.serialize(mayList(context) ? list : [], generator, context),
              },
      });
      expectListsHidden(newMapper().registerModule(module), new Folder('root', new Folder('docs')));
    });

    test("by a modifier that wraps the class's serializer", () => {
      const module = new SimpleModule().setSerializerModifier({
        modifySerializer: (type, standard) =>
          type.raw !== Folder
            ? standard
            : {
                serialize: (folder: Folder, generator, context) =>
                  standard.serialize(mayList(context) ? folder : new Folder(folder.name), generator, context),
              },
      });
      expectListsHidden(newMapper().registerModule(module), new Folder('root', new Folder('docs')));
    });

    test('by a converter on the member that reads an attribute', () => {
      abstract class Guarded {
        @JsonSerialize({ converter: (list, context) => (mayList(context) ? list : []) }) children: unknown;
      }
      expectListsHidden(newMapper().addMixIn(Folder, Guarded), new Folder('root', new Folder('docs')));
    });

    test('by a converter on the class that gives an instance of the same class', () => {
      @JsonSerialize({ converter: (folder, context) => (mayList(context) ? folder : new Folder(folder.name)) })
      abstract class Guarded {}
      expectListsHidden(newMapper().addMixIn(Folder, Guarded), new Folder('root', new Folder('docs')));
    });
  });
});
