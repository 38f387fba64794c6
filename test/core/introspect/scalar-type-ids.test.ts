import { type As, JsonSubTypes, JsonType, JsonTypeInfo, JsonTypeName, type TypeId, Types } from 'jacquard';
import * as J from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { engines, errorOf } from '../../engines.js';
import { compile } from '../../schema/ajv.js';

/** An envelope around a frame of one of two classes, which have these ids. */
function modelOf(include: As, ids: readonly TypeId[]) {
  const info = JsonTypeInfo({ use: 'NAME', include, property: 'op' });
  const holdsId = include === 'EXISTING_PROPERTY';
  class Frame {}
  if (include !== 'EXTERNAL_PROPERTY') J.annotate(Frame, { class: [info] });
  const classes = ids.map((id, index) => {
    class Plain extends Frame {
      n = 1;
    }
    class Holding extends Frame {
      op = id;
      n = 1;
    }
    const type = Object.defineProperty(holdsId ? Holding : Plain, 'name', { value: `Frame${index}` });
    J.annotate(type, { class: [JsonTypeName(id)] });
    return type;
  });
  class Envelope {
    @JsonType(() => Frame) frame?: Frame;
  }
  if (include === 'EXTERNAL_PROPERTY') J.annotate(Envelope, { members: { frame: [info] } });
  return { Envelope, envelopes: classes.map((type) => Object.assign(new Envelope(), { frame: new type() })) };
}

const FORMS: Record<As, (id: unknown) => object> = {
  PROPERTY: (op) => ({ frame: { op, n: 1 } }),
  EXISTING_PROPERTY: (op) => ({ frame: { op, n: 1 } }),
  EXTERNAL_PROPERTY: (op) => ({ frame: { n: 1 }, op }),
  WRAPPER_OBJECT: (op) => ({ frame: { [String(op)]: { n: 1 } } }),
  WRAPPER_ARRAY: (op) => ({ frame: [op, { n: 1 }] }),
};

const IDS = [
  [0, 2],
  [-1, 1.5],
  [false, true],
  [1, 'one'],
];

describe.each(Object.keys(FORMS) as As[])('%s', (include) => {
  const form = FORMS[include];

  describe.each(IDS)('with the ids %j and %j', (first, second) => {
    const ids = [first, second];
    const { Envelope, envelopes } = modelOf(include, ids);

    test.each(engines)('the %s engine writes each as it is given, and reads it by its text', (_name, newMapper) => {
      const mapper = newMapper();
      ids.forEach((id, index) => {
        const [envelope, text] = [envelopes[index], JSON.stringify(form(id))];
        expect(mapper.writeValueAsString(envelope)).toBe(text);
        expect(new TextDecoder().decode(mapper.writeValueAsBytes(envelope))).toBe(text);
        expect(mapper.convertValue(envelope, Object)).toEqual(form(id));
        expect(mapper.readValue(text, Envelope)).toStrictEqual(envelope);
        expect(mapper.readValue(new TextEncoder().encode(text), Envelope)).toStrictEqual(envelope);
        expect(mapper.convertValue(form(id), Envelope)).toStrictEqual(envelope);
        expect(mapper.readValue(JSON.stringify(form(String(id))), Envelope)).toStrictEqual(envelope);
      });
      expect(errorOf(() => mapper.convertValue(form(7), Envelope))).toBeInstanceOf(J.InvalidTypeIdError);
    });

    test('YAML has them as its own scalars', () => {
      const yaml = new YamlMapper();
      ids.forEach((id, index) => {
        const text = yaml.writeValueAsString(envelopes[index]);
        expect(yaml.readValue(text, Object)).toEqual(form(id));
        expect(yaml.readValue(text, Envelope)).toStrictEqual(envelopes[index]);
      });
    });

    test('XML reads back what it writes, and refuses a number as the name of an element', () => {
      const xml = new XmlMapper();
      ids.forEach((id, index) => {
        const write = () => xml.writeValueAsString(envelopes[index]);
        if (include === 'WRAPPER_OBJECT' && typeof id === 'number') expect(write).toThrow(/name/);
        else expect(xml.readValue(write(), Envelope)).toStrictEqual(envelopes[index]);
      });
    });

    test.each(['read', 'write'] as const)('the schema to %s has them', (direction) => {
      const accepts = compile(jsonSchemaOf(Envelope, { direction }));
      expect(ids.map((id) => accepts(form(id)))).toEqual([true, true]);
      // An existing property is written as whatever the instance holds.
      if (include !== 'EXISTING_PROPERTY' || direction === 'read') expect(accepts(form(7))).toBe(false);
    });
  });
});

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();
  const isAccepted = (type, direction, value) => compile(jsonSchemaOf(type, { mapper, direction }))(value);

  test('a list of subtypes takes them, also as further names', () => {
    @JsonTypeInfo({ use: 'NAME', property: 'op', defaultImpl: () => Other })
    @JsonSubTypes([{ value: () => Ping, name: 0, names: [9, 'ping'] }])
    class Frame {}
    class Ping extends Frame {}
    class Other extends Frame {}
    expect(mapper.writeValueAsString(new Ping())).toBe('{"op":0}');
    const input = [{ op: 0 }, { op: 9 }, { op: 'ping' }, { op: 5 }, { op: true }];
    const classes = mapper.convertValue(input, [Frame]).map((it) => it.constructor);
    expect(classes).toEqual([Ping, Ping, Ping, Other, Other]);
    expect(isAccepted([Frame], 'read', input)).toBe(true);
  });

  test.each(['PROPERTY', 'WRAPPER_ARRAY', 'WRAPPER_OBJECT'] as const)(
    'a visible one fills its member: %s',
    (include) => {
      @JsonTypeInfo({ use: 'NAME', include, property: 'op', visible: true })
      class Frame {
        @J.JsonProperty({ access: 'WRITE_ONLY', type: () => Number }) op?: number;
      }
      @JsonTypeName(2)
      class Hello extends Frame {}
      expect(mapper.readValue(mapper.writeValueAsString(new Hello()), Frame).op).toBe(2);
    },
  );

  test('digits that a numeric member holds are a number in schemas too', () => {
    @JsonTypeInfo({ use: 'NAME', include: 'EXISTING_PROPERTY', property: 'op' })
    class Frame {}
    @JsonTypeName('2')
    class Hello extends Frame {
      op = 2;
    }
    expect(mapper.readValue('{"op":2}', Frame)).toStrictEqual(new Hello());
    expect([isAccepted(Frame, 'read', { op: 2 }), isAccepted(Frame, 'write', { op: 2 })]).toEqual([true, true]);
  });

  test('a member with @JsonTypeId writes a number only if that is a declared id', () => {
    @JsonTypeInfo({ use: 'NAME', property: 'op' })
    @JsonTypeName(2)
    class Frame {
      @J.JsonTypeId() op = 2;
    }
    const frames = [new Frame(), Object.assign(new Frame(), { op: 3 })];
    expect(mapper.writeValueAsString(frames)).toBe('[{"op":2},{"op":"3"}]');
  });

  test('a plain object is written as the class that its id names', () => {
    @JsonTypeInfo({ use: 'NAME', property: 'ok' })
    class Reply {}
    @JsonTypeName(false)
    class Failure extends Reply {
      reason = '';
      @J.JsonIgnore() trace = '';
    }
    const plain = { ok: false, reason: 'r', trace: 't' };
    expect(mapper.writerFor(Reply).writeValueAsString(plain)).toBe('{"ok":false,"reason":"r"}');
    expect(mapper.convertValue(plain, Types.nullable(Reply))).toBeInstanceOf(Failure);
  });

  test('a number and its text are the same id', () => {
    expect(() => mapper.readValue('{}', modelOf('PROPERTY', [1, '1']).Envelope)).toThrow(/same type id "1"/);
  });
});
