import { JsonProperty, JsonRootName, JsonSubTypes, JsonType, JsonTypeInfo, JsonTypeName, Types } from 'jacquard';
import {
  JacksonXmlCData,
  JacksonXmlElementWrapper,
  JacksonXmlProperty,
  JacksonXmlRootElement,
  JacksonXmlText,
} from 'jacquard/xml';

@JacksonXmlRootElement({ localName: 'problem' })
export class Problem {
  @JacksonXmlProperty({ isAttribute: true }) id = '';
  description = '';
}

export class Scalars {
  @JacksonXmlProperty({ isAttribute: true }) flag = false;
  @JsonProperty('full_name') @JacksonXmlProperty({ localName: 'Name' }) @JsonType(() => String) name: string | null =
    '';
  @JsonType(() => Types.int) count: number | null = 0;
  ratio = 0;
  @JsonType(() => BigInt) big = 0n;
  @JsonType(() => Uint8Array) bytes = new Uint8Array();
}

export class Price {
  @JacksonXmlProperty({ isAttribute: true }) currency = '';
  @JacksonXmlText() amount = 0;
}

export class Lists {
  @JsonType(() => [String]) plain: (string | null)[] | null = [];

  @JacksonXmlElementWrapper({ localName: 'prices' })
  @JacksonXmlProperty({ localName: 'price' })
  @JsonType(() => [Price])
  wrapped: Price[] = [];

  @JacksonXmlElementWrapper({ useWrapping: false })
  @JacksonXmlProperty({ localName: 'tag' })
  @JsonType(() => [String])
  unwrapped: string[] = [];

  @JacksonXmlElementWrapper({ useWrapping: false })
  @JsonType(() => [Problem])
  problem: Problem[] = [];
}

export class Script {
  @JacksonXmlCData() code = '';
  @JacksonXmlCData() @JsonType(() => [String]) lines: string[] = [];
}

@JacksonXmlRootElement({ localName: 'feed', namespace: 'urn:feed' })
export class Feed {
  @JacksonXmlProperty({ isAttribute: true, namespace: 'http://www.w3.org/XML/1998/namespace' }) lang = '';
  @JacksonXmlProperty({ isAttribute: true, namespace: 'urn:meta' }) revision = 0;
  @JacksonXmlProperty({ namespace: 'urn:feed' }) title = '';
  note = '';

  @JacksonXmlElementWrapper({ localName: 'links', namespace: 'urn:feed' })
  @JacksonXmlProperty({ localName: 'link', namespace: 'urn:link' })
  @JsonType(() => [String])
  links: string[] = [];
}

@JsonRootName('settings', { namespace: 'urn:settings' })
export class Settings {
  @JsonType(() => Types.record(String)) values: Record<string, string> = {};
}

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
export abstract class Shape {}

@JsonTypeName('circle')
export class Circle extends Shape {
  radius = 0;
}

@JsonTypeName('point')
export class Point extends Shape {}

export class Drawing {
  @JsonType(() => [Shape]) shapes: Shape[] = [];

  @JsonTypeInfo({ use: 'NAME' })
  @JsonSubTypes([() => Circle])
  @JsonType(() => Shape)
  cursor?: Shape;

  @JsonTypeInfo({ use: 'NAME', include: 'WRAPPER_OBJECT' })
  @JsonType(() => Shape)
  frame?: Shape;
}

/** An instance with these members set. */
export const make = <T extends object>(type: new () => T, members: Partial<T> = {}) =>
  Object.assign(new type(), members);

const price = (currency, amount) => make(Price, { currency, amount });
const problem = (id) => make(Problem, { id, description: 'test' });
const circle = (radius) => make(Circle, { radius });

/** The values that were exchanged with Jackson, by their names in jackson.json. */
export const samples: Record<string, object> = {
  problem: problem('aaa'),
  markup: make(Problem, { id: '"a" <b> &\t\n', description: ' <x> & ]]> é 😀\r\n' }),
  scalars: make(Scalars, {
    flag: true,
    name: '007',
    count: -3,
    ratio: 1.5,
    big: 9007199254740993n,
    bytes: Uint8Array.of(1, 2, 255),
  }),
  nulls: make(Scalars, { name: null, count: null, ratio: 0.5, bytes: Uint8Array.of(0) }),
  'empty string': make(Scalars, { name: '', ratio: 0.5, bytes: Uint8Array.of(0) }),
  text: price('EUR', 9.5),
  'lists of none': make(Lists),
  'lists of one': make(Lists, {
    plain: ['a'],
    wrapped: [price('EUR', 1.5)],
    unwrapped: ['x'],
    problem: [problem('p')],
  }),
  'lists of many': make(Lists, {
    plain: ['a', '', 'c'],
    wrapped: [price('EUR', 1.5), price('USD', 2.5)],
    unwrapped: ['x', 'y'],
    problem: [problem('p'), problem('q')],
  }),
  'null item': make(Lists, { plain: ['a', null] }),
  'null list': make(Lists, { plain: null }),
  cdata: make(Script, { code: 'if (a < b && c) {}', lines: ['<one>', '&two;'] }),
  namespaces: make(Feed, { lang: 'en', revision: 2, title: 'News', note: 'none', links: ['a', 'b'] }),
  maps: make(Settings, { values: { host: 'example.org', user: 'ada' } }),
  'type ids': make(Drawing, { shapes: [circle(1.5), new Point()], cursor: circle(2.5), frame: circle(3.5) }),
};
