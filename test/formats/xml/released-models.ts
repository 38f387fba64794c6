import {
  JsonAnyGetter,
  JsonAnySetter,
  JsonFormat,
  JsonIdentityInfo,
  JsonIgnoreProperties,
  JsonSubTypes,
  JsonType,
  JsonTypeInfo,
  JsonUnwrapped,
  ObjectIdGenerators,
  type TypeToken,
  Types,
} from 'jacquard';
import { JacksonXmlElementWrapper, JacksonXmlProperty, JacksonXmlText } from 'jacquard/xml';
import { Circle, make, Price, Problem, samples, Shape } from './models.js';

class Containers {
  @JsonType(() => Types.array([Number])) grid: number[][] = [];
  @JsonType(() => Types.record([String])) groups: Record<string, (string | null)[]> = {};
  @JsonType(() => Types.map(String, [Problem])) problems = new Map<string, Problem[]>();
  @JsonType(() => Types.set(Date)) days = new Set<Date>();
  @JsonType(() => Types.tuple(String, Number)) pair: [string, number] = ['', 0];
  @JsonType(() => Types.array(Types.record(String))) rows: Record<string, string>[] = [];
  @JsonType(() => Types.array(Types.union(String, Number, [String]))) mixed: unknown[] = [];
  @JsonType(() => Types.unknown) anything: unknown = null;
}

@JsonIgnoreProperties({ ignoreUnknown: true })
class Folder {
  @JsonType(() => String) item?: string;
  @JsonType(() => [Folder]) folders: Folder[] = [];

  @JacksonXmlElementWrapper({ localName: 'labels', namespace: 'urn:labels' })
  @JsonType(() => [String])
  label: string[] = [];

  @JacksonXmlElementWrapper({ useWrapping: false })
  @JacksonXmlProperty({ namespace: 'urn:rows' })
  @JsonType(() => Types.array([Number]))
  row: number[][] = [];
}

class Note {
  @JacksonXmlProperty({ isAttribute: true }) type = 'plain';
  @JacksonXmlText() @JsonType(() => String) text: string | null = 'initial';
  @JsonAnyGetter() @JsonAnySetter() rest: Record<string, unknown> = {};
}

@JsonIdentityInfo({ generator: ObjectIdGenerators.IntSequenceGenerator })
class Person {
  name = '';
  @JsonType(() => [Person]) friends: Person[] = [];
}

class Reshaped {
  @JsonUnwrapped({ prefix: 'the_' }) @JsonType(() => Problem) problem = new Problem();

  @JsonFormat({ with: ['WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED', 'ACCEPT_SINGLE_VALUE_AS_ARRAY'] })
  @JsonType(() => [Price])
  prices: Price[] = [];

  @JsonTypeInfo({ use: 'NAME', include: 'WRAPPER_ARRAY' })
  @JsonSubTypes([() => Circle])
  @JsonType(() => [Shape])
  inArrays: Shape[] = [];

  @JsonTypeInfo({ use: 'NAME', include: 'WRAPPER_OBJECT' })
  @JsonType(() => [Shape])
  inObjects: Shape[] = [];
}

const problem = make(Problem, { id: 'p', description: 'test' });
const circle = make(Circle, { radius: 2 });
const ann = make(Person, { name: 'Ann' });
ann.friends = [make(Person, { name: 'Bob', friends: [ann] }), ann];

const instances: Record<string, object> = {
  ...samples,
  'empty containers': new Containers(),
  containers: make(Containers, {
    grid: [[], [1], [2, 3]],
    groups: { none: [], item: [''], many: ['a', null] },
    problems: new Map([['open', [problem]]]),
    days: new Set([new Date('2024-03-10T08:15:00Z')]),
    pair: ['1', 1],
    rows: [{}, { rows: 'a' }, { item: 'b', other: 'c' }],
    mixed: ['1', 1, ['1']],
    anything: { count: 1, none: [], one: [true], many: [{ a: null }, {}], type: ' x ' },
  }),
  'lists in lists': make(Folder, {
    folders: [make(Folder, { item: 'a', folders: [new Folder()] }), make(Folder, { label: ['x', ''] })],
    row: [[1], [], [2, 3]],
  }),
  'text beside other members': make(Note, { text: ' a <b> ', rest: { size: 2, tags: ['a', 'b'] } }),
  'null text': make(Note, { text: null }),
  'object ids': ann,
  reshaped: make(Reshaped, {
    problem,
    prices: [make(Price, { currency: 'EUR', amount: 2 })],
    inArrays: [circle],
    inObjects: [circle, circle],
  }),
};

/** The values whose text is in released.json, by their names there, each with its type. */
export const releasedSamples: Record<string, [value: unknown, type: TypeToken]> = {
  ...Object.fromEntries(Object.entries(instances).map(([name, value]) => [name, [value, value.constructor]])),
  'root list of none': [[], [Problem]],
  'root list of one': [[problem], [Problem]],
  'root list of many': [[problem, null, problem], [Problem]],
  'root list of no fixed type': [[1, 'a', [], { item: [2] }], [Types.unknown]],
  'root map': [{ a: 1, item: 2 }, Types.record(Number)],
  'root string': [' a & b ', String],
};
