import {
  type AnnotatedClass,
  JacksonAnnotationIntrospector,
  JsonCreator,
  JsonDeserialize,
  JsonDeserializer,
  type DeserializationContext,
  type JsonParser,
  JsonPOJOBuilder,
  JsonType,
  JsonTypeIdResolver,
  InvalidTypeIdError,
  SimpleModule,
  Types,
} from 'jacquard';
import { engines, errorOf } from '../engines.js';

describe.each(engines)('on the %s engine', (_name, newMapper) => {
  describe('A1: a class that has only a constructor with arguments', () => {
    class Money {
      constructor(
        readonly amount: number,
        readonly currency: string,
      ) {}
    }

    test('is read through a mix-in with a creator', () => {
      @JsonCreator({ properties: ['amount', 'currency'] })
      abstract class MoneyMixIn {}

      const mapper = newMapper().addMixIn(Money, MoneyMixIn);
      const money = mapper.readValue('{"currency":"EUR","amount":5}', Money);
      expect(money).toStrictEqual(new Money(5, 'EUR'));
      expect(mapper.writeValueAsString(money)).toBe('{"amount":5,"currency":"EUR"}');
    });

    test("is read by a deserializer on the holder's member that works from a tree", () => {
      class MoneyDeserializer extends JsonDeserializer<Money> {
        deserialize(parser: JsonParser, context: DeserializationContext) {
          const node = context.readTree(parser);
          return new Money(node.required('amount').asNumber(), node.required('currency').asText());
        }
      }
      class Invoice {
        @JsonDeserialize({ using: MoneyDeserializer }) total?: Money;
        number = 0;
      }

      const mapper = newMapper();
      const text = '{"total":{"amount":5,"currency":"EUR"},"number":7}';
      const invoice = mapper.readValue(text, Invoice);
      expect(invoice.total).toStrictEqual(new Money(5, 'EUR'));
      expect(mapper.writeValueAsString(invoice)).toBe(text);
    });
  });

  describe('A2: a class that is made only by a builder with unprefixed methods', () => {
    class Endpoint {
      constructor(
        readonly host: string,
        readonly port: number,
      ) {}
    }
    class EndpointBuilder {
      #host = 'localhost';
      #port = 80;
      host(host: string) {
        this.#host = host;
        return this;
      }
      port(port: number) {
        this.#port = port;
        return this;
      }
      create() {
        return new Endpoint(this.#host, this.#port);
      }
    }

    test('is read through two mix-ins', () => {
      @JsonDeserialize({ builder: () => EndpointBuilder })
      abstract class EndpointMixIn {}
      @JsonPOJOBuilder({ withPrefix: '', buildMethodName: 'create' })
      abstract class BuilderMixIn {}

      const mapper = newMapper().addMixIn(Endpoint, EndpointMixIn).addMixIn(EndpointBuilder, BuilderMixIn);
      const endpoint = mapper.readValue('{"port":8080}', Endpoint);
      expect(endpoint).toStrictEqual(new Endpoint('localhost', 8080));
      expect(mapper.writeValueAsString(endpoint)).toBe('{"host":"localhost","port":8080}');
    });

    test('is read through an introspector, with no mix-in', () => {
      class Builders extends JacksonAnnotationIntrospector {
        override findPOJOBuilder(annotated: AnnotatedClass) {
          return annotated.type === Endpoint ? EndpointBuilder : super.findPOJOBuilder(annotated);
        }
        override findPOJOBuilderConfig(annotated: AnnotatedClass) {
          return super.findPOJOBuilderConfig(annotated) ?? { withPrefix: '', buildMethodName: 'create' };
        }
      }

      const mapper = newMapper().setAnnotationIntrospector(new Builders());
      expect(mapper.readValue('{"host":"db","port":1}', Endpoint)).toStrictEqual(new Endpoint('db', 1));
    });
  });

  describe('A3: a class with an untyped list or an abstract member', () => {
    abstract class Vehicle {
      wheels = 0;
    }
    class Car extends Vehicle {
      seats = 0;
    }
    class Garage {
      parked: Vehicle[] = [];
      favourite?: Vehicle;
    }
    const car = Object.assign(new Car(), { wheels: 4, seats: 5 });
    const carText = '{"wheels":4,"seats":5}';

    test('takes its element type from contentAs on a mix-in', () => {
      abstract class GarageMixIn {
        @JsonDeserialize({ contentAs: () => Car }) parked: unknown;
      }
      const mapper = newMapper().addMixIn(Garage, GarageMixIn);
      expect(mapper.readValue(`{"parked":[${carText}]}`, Garage).parked).toStrictEqual([car]);
    });

    test('takes its concrete type from as on a mix-in', () => {
      abstract class GarageMixIn {
        @JsonDeserialize({ as: () => Car }) favourite?: Vehicle;
      }
      const mapper = newMapper().addMixIn(Garage, GarageMixIn);
      expect(mapper.readValue(`{"favourite":${carText}}`, Garage).favourite).toStrictEqual(car);
    });

    test('takes its concrete type from a module', () => {
      abstract class GarageMixIn {
        @JsonType(() => [Vehicle]) parked: unknown;
        @JsonType(() => Vehicle) favourite: unknown;
      }
      const module = new SimpleModule().addAbstractTypeMapping(Vehicle, Car).setMixInAnnotation(Garage, GarageMixIn);
      const garage = newMapper()
        .registerModule(module)
        .readValue(`{"parked":[${carText}],"favourite":${carText}}`, Garage);
      expect([garage.parked, garage.favourite]).toStrictEqual([[car], car]);
    });
  });

  describe('A13: stored JSON with the type ids of another application', () => {
    class Order {
      number = 0;
    }
    class Secret {
      key = '';
    }
    const classes = new Map<string, typeof Order | typeof Secret>([
      ['com.acme.Order', Order],
      ['com.acme.Secret', Secret],
    ]);
    class AcmeIds {
      idFromValue(value: object) {
        return [...classes].find(([, type]) => value instanceof type)?.[0];
      }
      typeFromId(id: string) {
        return classes.get(id);
      }
    }
    @JsonTypeIdResolver(AcmeIds)
    abstract class AcmeMixIn {}

    describe.each([
      ['Object', Object],
      ['the class', Order],
    ])('with the resolver mixed into %s', (_target, target) => {
      const mapper = newMapper()
        .activateDefaultTyping([Order], { applicability: 'NON_FINAL' })
        .addMixIn(target, AcmeMixIn);

      test('is read into our classes and written back', () => {
        const text = '["com.acme.Order",{"number":7}]';
        const order = mapper.readValue(text, Types.unknown);
        expect(order).toStrictEqual(Object.assign(new Order(), { number: 7 }));
        expect(mapper.readValue(text, Order)).toStrictEqual(order);
        expect(mapper.writeValueAsString(order)).toBe(text);
      });

      test.each(['com.acme.Secret', 'com.acme.Unknown', 'Object'])('cannot select %s, which is not allowed', (id) => {
        expect(errorOf(() => mapper.readValue(`["${id}",{}]`, Types.unknown))).toBeInstanceOf(InvalidTypeIdError);
      });
    });
  });
});
