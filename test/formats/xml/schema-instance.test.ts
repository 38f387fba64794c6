import { JsonAnySetter, JsonSubTypes, JsonType, JsonTypeInfo, Types } from 'jacquard';
import { JacksonXmlProperty, XmlMapper } from 'jacquard/xml';
import { errorOf } from '../../engines.js';
import { Price } from './models.js';

const xml = new XmlMapper();
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const root = (attributes: string, content = '') => `<r xmlns:i="${XSI}" xmlns:t="urn:t" ${attributes}>${content}</r>`;

class Payment {
  type = 'cash';
  nil = 'no';
  amount = 0;
}

describe('xsi:type and xsi:nil', () => {
  const text = root('i:type="t:Card" i:nil="false"', '<amount i:type="t:Money">5</amount>');

  test('fill no member of their names, and are no unknown properties', () => {
    expect(xml.readValue(text, Payment)).toEqual({ type: 'cash', nil: 'no', amount: 5 });
  });

  test('are in no tree, map or any-setter', () => {
    class Open {
      @JsonAnySetter() rest = {};
    }
    expect(xml.readTree(text).toString()).toBe('{"amount":"5"}');
    expect(xml.readValue(text, Types.record(Number))).toEqual({ amount: 5 });
    expect(xml.readValue(text, Open).rest).toEqual({ amount: '5' });
  });

  test('reach a member that states their namespace', () => {
    class Typed {
      @JacksonXmlProperty({ isAttribute: true, localName: 'type', namespace: XSI }) schemaType = '';
      amount = 0;
    }
    const typed = xml.readValue(text, Typed);
    expect(typed).toEqual({ schemaType: 't:Card', amount: 5 });
    expect(xml.readValue(xml.writeValueAsString(typed), Typed)).toEqual(typed);
  });
});

describe.each(['type', 'xsi:type', '@type'])('xsi:type as the type id %j', (property) => {
  @JsonTypeInfo({ use: 'NAME', property })
  @JsonSubTypes([{ value: () => Card, name: 'Card' }])
  abstract class Method {}
  class Card extends Method {
    last4 = '';
  }

  test.each(['Card', 't:Card', ' t:Card '])('%j selects the class', (id) => {
    expect(xml.readValue(root(`i:type="${id}"`, '<last4>0042</last4>'), Method)).toStrictEqual(
      Object.assign(new Card(), { last4: '0042' }),
    );
  });

  test('a class that is no listed subtype is refused', () => {
    expect(errorOf(() => xml.readValue(root('i:type="t:Payment"'), Method)).name).toBe('InvalidTypeIdError');
  });

  test('it comes back from our own output', () => {
    expect(xml.readValue(xml.writeValueAsString(new Card()), Method)).toStrictEqual(new Card());
  });
});

describe('a nil element with attributes', () => {
  class Reading {
    @JsonType(() => Number) value: number | null = 0;
    @JsonType(() => Date) taken: Date | null = new Date();
    @JsonType(() => [String]) notes: string[] | null = [];
    @JsonType(() => Payment) paid: Payment | null = new Payment();
    @JsonType(() => Price) price?: Price;
  }

  test.each(['value', 'taken', 'notes', 'paid'])('is null as %s', (name) => {
    expect(xml.readValue(root('', `<${name} i:nil="1" reason="unknown"/>`), Reading)[name]).toBeNull();
  });

  test('keeps them for a class that has a text member', () => {
    const { price } = xml.readValue(root('', '<price i:nil="true" currency="EUR"/>'), Reading);
    expect(price).toEqual({ currency: 'EUR', amount: null });
  });
});

test('an empty SOAP array is an empty list', () => {
  const encoding = 'xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/" enc:arrayType="t:Payment[0]"';
  expect(xml.readValue(root(`${encoding} i:type="enc:Array"`), [Payment])).toEqual([]);
  expect(xml.readValue(root(encoding), Types.array(Types.record(String)))).toEqual([]);
});
