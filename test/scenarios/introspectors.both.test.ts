import {
  type Annotated,
  type AnnotatedMember,
  AnnotationIntrospector,
  bundle,
  JacksonAnnotationIntrospector,
  JsonIgnore,
  JsonProperty,
  JsonSerialize,
  MapperFeature,
  type ObjectMapper,
} from 'jacquard';
import { engines } from '../engines.js';

describe.each(engines)('on the %s engine', (_name, newMapper) => {
  const introspecting = (introspector: AnnotationIntrospector) => newMapper().setAnnotationIntrospector(introspector);

  describe('A4: a field that is ignored everywhere else', () => {
    const Internal = bundle(JsonIgnore());
    class Account {
      @JsonProperty('user') login = 'ann';
      @JsonIgnore() hash = 'h';
      @Internal notes = 'n';
    }
    class IgnoresNothing extends JacksonAnnotationIntrospector {
      override hasIgnoreMarker() {
        return false;
      }
    }
    class ShowsInternal extends JacksonAnnotationIntrospector {
      override isAnnotationBundle(decorator: object) {
        return decorator !== Internal;
      }
    }
    const unannotated = '{"login":"ann","hash":"h","notes":"n"}';

    test.each<[string, () => ObjectMapper, string]>([
      [
        'overriding hasIgnoreMarker',
        () => introspecting(new IgnoresNothing()),
        '{"user":"ann","hash":"h","notes":"n"}',
      ],
      ['switching off one bundle', () => introspecting(new ShowsInternal()), '{"user":"ann","notes":"n"}'],
      ['switching off USE_ANNOTATIONS', () => newMapper().disable(MapperFeature.USE_ANNOTATIONS), unannotated],
      ['the no-op introspector', () => introspecting(AnnotationIntrospector.nopInstance()), unannotated],
    ])('is exported by %s, and other mappers are unaffected', (_way, newExporter, expected) => {
      const earlier = newMapper();
      expect(earlier.writeValueAsString(new Account())).toBe('{"user":"ann"}');
      expect(newExporter().writeValueAsString(new Account())).toBe(expected);
      expect(earlier.writeValueAsString(new Account())).toBe('{"user":"ann"}');
      expect(newMapper().writeValueAsString(new Account())).toBe('{"user":"ann"}');
    });
  });

  describe('A5: an introspector that ignores members by declaring class', () => {
    class Entity {
      revision = 3;
      @JsonProperty('row_id') rowId = 9;
      get isDirty() {
        return false;
      }
    }
    class HidesEntity extends JacksonAnnotationIntrospector {
      override hasIgnoreMarker(member: AnnotatedMember) {
        return member.declaringClass === Entity || super.hasIgnoreMarker(member);
      }
    }

    test('keeps out all that a base declares', () => {
      class Book extends Entity {
        title = 'Emma';
      }
      const mapper = introspecting(new HidesEntity());
      expect(mapper.writeValueAsString(new Book())).toBe('{"title":"Emma"}');
      expect(mapper.readValue('{"title":"Emma","revision":4,"row_id":1}', Book)).toStrictEqual(new Book());
    });

    test('does so for a subclass whose constructor takes arguments', () => {
      class Film extends Entity {
        constructor(readonly title: string) {
          super();
        }
      }
      expect(introspecting(new HidesEntity()).writeValueAsString(new Film('Ran'))).toBe('{"title":"Ran"}');
    });
  });

  test("A6: an introspector that overrides findSerializer drops a member's serializer and keeps the member", () => {
    class Card {
      @JsonSerialize({ using: (_number, generator) => generator.writeString('****') }) number = '4111';
    }
    class Unmasked extends JacksonAnnotationIntrospector {
      override findSerializer(annotated: Annotated) {
        return annotated.name === 'number' ? undefined : super.findSerializer(annotated);
      }
    }
    expect(introspecting(new Unmasked()).writeValueAsString(new Card())).toBe('{"number":"4111"}');
    expect(newMapper().writeValueAsString(new Card())).toBe('{"number":"****"}');
  });

  test('A7: a naming strategy sees the member and its class, so one API can prefix every name', () => {
    class Address {
      city = 'Oslo';
    }
    class Customer {
      name = 'Ann';
      home = new Address();
    }
    const prefixing = newMapper().setPropertyNamingStrategy(
      (name, member) => `${member.owner.name.toLowerCase()}_${name}`,
    );
    const text = '{"customer_name":"Bo","customer_home":{"address_city":"Rome"}}';
    const customer = prefixing.readValue(text, Customer);
    expect(prefixing.writeValueAsString(customer)).toBe(text);
    expect(newMapper().writeValueAsString(customer)).toBe('{"name":"Bo","home":{"city":"Rome"}}');
  });

  describe("A18: a model that carries another library's decorators", () => {
    const columns = new Map<string, string>();
    const Column = (column: string) => (_target: unknown, key: string | { name: string | symbol }) =>
      void columns.set(typeof key === 'string' ? key : String(key.name), column);
    class Columns extends AnnotationIntrospector {
      override findNameForSerialization(member: AnnotatedMember) {
        return columns.get(member.name);
      }
      override findNameForDeserialization(member: AnnotatedMember) {
        return columns.get(member.name);
      }
    }
    class Row {
      @Column('theirs') @JsonProperty('ours') both = 0;
      @Column('only_theirs') foreign = 0;
      @JsonProperty('only_ours') native = 0;
      @JsonIgnore() hidden = 0;
    }

    test.each([
      ['theirs', new Columns(), new JacksonAnnotationIntrospector()],
      ['ours', new JacksonAnnotationIntrospector(), new Columns()],
    ])('is mapped by a pair of introspectors in which %s comes first and wins', (winner, first, second) => {
      const mapper = introspecting(AnnotationIntrospector.pair(first, second));
      const text = `{"${winner}":1,"only_theirs":2,"only_ours":3}`;
      const row = mapper.readValue(text, Row);
      expect({ ...row }).toEqual({ both: 1, foreign: 2, native: 3, hidden: 0 });
      expect(mapper.writeValueAsString(row)).toBe(text);
    });
  });
});
