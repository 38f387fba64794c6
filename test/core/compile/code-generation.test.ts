import * as J from 'jacquard';
import { JsonCreator, JsonProperty, JsonType, JsonTypeName, ObjectMapper } from 'jacquard';

@J.JsonTypeInfo({ use: 'NAME', property: 'kind' })
abstract class Payment {}

@JsonTypeName('card')
@JsonCreator({ properties: ['lastDigits'] })
class Card extends Payment {
  constructor(readonly lastDigits: string) {
    super();
  }
}

@JsonCreator({ properties: ['orderId', 'paidWith'] })
class Order {
  @JsonType(() => [Payment]) readonly paidWith: Payment[];
  constructor(
    readonly orderId: number,
    paidWith,
  ) {
    this.paidWith = paidWith;
  }
}

const json = '{"order_id":1,"paid_with":[{"kind":"card","last_digits":"42"}]}';
const order = new Order(1, [new Card('42')]);
const eager = () => new ObjectMapper().enable('EAGER_CODE_GENERATION');
const snakeCase = (mapper) => mapper.setPropertyNamingStrategy(J.PropertyNamingStrategies.SNAKE_CASE);

const routes = [
  ['text', (mapper) => mapper.readValue(json, Order), order],
  ['bytes', (mapper) => mapper.readValue(new TextEncoder().encode(json), Order), order],
  ['plain values', (mapper) => mapper.convertValue(JSON.parse(json), Order), order],
  ['written text', (mapper) => mapper.writeValueAsString(order), json],
  ['written bytes', (mapper) => new TextDecoder().decode(mapper.writeValueAsBytes(order)), json],
  ['written plain values', (mapper) => mapper.convertValue(order, J.Types.unknown), JSON.parse(json)],
] as const;

const RealFunction = Function;
afterEach(() => jest.restoreAllMocks());

/** Watches `new Function`: `attempts` gets each source, and `ran` the name of each generated function that is called. */
function watchGeneratedCode({ isForbidden = false } = {}) {
  const attempts: string[] = [];
  const ran = new Set<string>();
  const spy = jest.spyOn(globalThis, 'Function').mockImplementation((...parts) => {
    const factory = new RealFunction(...parts);
    // Coverage instrumentation finds the global object in this way.
    if (parts[0] === 'return this') return factory;
    attempts.push(parts.at(-1)!);
    if (isForbidden) throw new EvalError('Code generation from strings disallowed');
    return (...references) => {
      const made = factory(...references);
      if (typeof made !== 'function') return made;
      return new Proxy(made, {
        apply(target, self, args) {
          ran.add(target.name);
          return Reflect.apply(target, self, args);
        },
      });
    };
  });
  Object.defineProperty(spy, Symbol.hasInstance, { value: (value) => value instanceof RealFunction });
  return { attempts, ran };
}

describe.each(routes)('%s', (_route, work, expected) => {
  test('a model with creators, a naming strategy and type ids runs generated code for each class', () => {
    const { ran } = watchGeneratedCode();
    expect(work(snakeCase(eager()))).toStrictEqual(expected);
    expect([...ran].map((name) => name.split(' ')[1])).toEqual(expect.arrayContaining(['Order', 'Card']));
  });

  test('by default, a first use generates nothing, and a model that stays in use gets its code', () => {
    const mapper = snakeCase(new ObjectMapper());
    const { ran } = watchGeneratedCode();
    work(mapper);
    expect([...ran]).toEqual([]);
    for (let use = 0; use < 100; use++) expect(work(mapper)).toStrictEqual(expected);
    expect([...ran].map((name) => name.split(' ')[1])).toEqual(expect.arrayContaining(['Order', 'Card']));
  });

  test('code is generated once', () => {
    const mapper = snakeCase(eager());
    work(mapper);
    const { attempts } = watchGeneratedCode();
    work(mapper);
    expect(attempts).toEqual([]);
  });
});

test('one long array earns its code', () => {
  const mapper = new ObjectMapper();
  const numbers = Array.from({ length: 100 }, (_, index) => index);
  const { ran } = watchGeneratedCode();
  const bytes = mapper.writeValueAsBytes(numbers);
  expect(mapper.readValue(bytes, [Number])).toEqual(mapper.readValue(bytes, [Number]));
  expect([...ran]).toEqual(['write array', 'read array<Number>']);
});

describe('in a freshly loaded package', () => {
  function workThroughRoutes(configure) {
    jest.isolateModules(() => {
      const mapper = configure(snakeCase(new (jest.requireActual('jacquard').ObjectMapper)()));
      for (const [, work, expected] of routes.slice(0, -1)) expect(work(mapper)).toStrictEqual(expected);
    });
  }

  test('with the feature off, Function is never called, not even as a probe', () => {
    const { attempts } = watchGeneratedCode();
    workThroughRoutes((mapper) => mapper.disable('USE_CODE_GENERATION'));
    expect(attempts).toEqual([]);
  });

  test('where code generation is forbidden, it is tried once and the results are the same', () => {
    const { attempts } = watchGeneratedCode({ isForbidden: true });
    workThroughRoutes((mapper) => mapper.enable('EAGER_CODE_GENERATION'));
    expect(attempts).toHaveLength(1);
  });
});

test.each(['"', "'", '\\', '`${1}`', '*/', '\n', '\u2028', 'é😀', '__proto__', '0'])(
  'the name %j is only data',
  (name) => {
    class Sample {
      first = 0;
      @JsonProperty(name) value = 0;
    }
    const mapper = eager();
    const text = `{"first":0,${JSON.stringify(name)}:1}`;
    const sample = mapper.readValue(text, Sample);
    expect(mapper.writeValueAsString(sample)).toBe(text);
    expect(new TextDecoder().decode(mapper.writeValueAsBytes(sample))).toBe(text);
    expect(mapper.convertValue(mapper.convertValue(sample, J.Types.unknown), Sample).value).toBe(1);
  },
);
