import fc from 'fast-check';
import * as J from 'jacquard';
import { annotate, JsonType, ObjectMapper, Types, type TypeToken } from 'jacquard';
import { XmlMapper } from 'jacquard/xml';
import { YamlMapper } from 'jacquard/yaml';
import { inspect } from 'node:util';
import { ObservableMap, StoredRow } from '../core/values/stand-ins.js';

// A random model has a secret in one hidden member, beside a member that is shown, under random layers of holders.

/** A type gets generated code at its 32nd use. */
const CALLS = 36;

class Public {}
class Staff {}

type Model = new () => object;

/** A value, and the type that describes it. */
interface Typed {
  readonly value: unknown;
  readonly type: TypeToken;
}

const onMember =
  (...decorators: CallableFunction[]) =>
  (model: Model) =>
    annotate(model, { members: { pin: decorators } });
const onClass =
  (...decorators: CallableFunction[]) =>
  (model: Model) =>
    annotate(model, { class: decorators });

/** The ways to hide the member `pin` of a class. */
const HIDINGS: Record<string, (model: Model, mapper: ObjectMapper) => unknown> = {
  ignored: onMember(J.JsonIgnore()),
  'write-only': onMember(J.JsonProperty('code', { access: 'WRITE_ONLY' })),
  'write-only, then renamed': onMember(J.JsonProperty({ access: 'WRITE_ONLY' }), J.JsonProperty('code')),
  'ignored and renamed': onMember(J.JsonProperty('code'), J.JsonIgnore()),
  'in another view': onMember(J.JsonView(Staff)),
  listed: onClass(J.JsonIgnoreProperties('pin')),
  'listed, then lenient': onClass(J.JsonIgnoreProperties('pin'), J.JsonIgnoreProperties({ ignoreUnknown: true })),
  'not included': onClass(J.JsonIncludeProperties(['label', 'LABEL'])),
  'by a mix-in': (model, mapper) => mapper.addMixIn(model, onMember(J.JsonIgnore())(class {})),
  'by an override': (model, mapper) => mapper.configOverride(model).setIgnorals({ value: ['pin'] }),
};

const DATA = { label: 'shown', pin: 'secret' };

class Spreading {
  toJSON() {
    return { ...this };
  }
}

const filled = (model: Model) => [model, Object.assign(new model(), DATA)] as const;

/** The ways in which a class keeps its members. Each gives a new class and an instance of it. */
const STORAGES: Record<string, () => readonly [Model, object]> = {
  fields: () =>
    filled(
      class {
        label = '';
        pin = '';
      },
    ),
  'fields under a base with toJSON': () =>
    filled(
      class extends Spreading {
        label = '';
        pin = '';
      },
    ),
  'a backing field': () =>
    filled(
      class {
        label = '';
        _pin = '';
        get pin() {
          return this._pin;
        }
        set pin(pin) {
          this._pin = pin;
        }
      },
    ),
  'a store of its own': () =>
    filled(
      class {
        label = '';
        _data: Record<string, string> = {};
        get pin() {
          return this._data.pin;
        }
        set pin(pin) {
          this._data.pin = pin;
        }
      },
    ),
  "a library's cache": () => {
    const [model, instance] = STORAGES.fields();
    return [model, Object.assign(instance, { __pin__: DATA.pin })];
  },
  "a library's store": () => {
    class Row extends StoredRow {}
    Row.withColumns('label', 'pin');
    return [Row, Row.found(DATA)];
  },
};

function held({ value, type }: Typed, ...decorators: CallableFunction[]): Typed {
  class Holder {
    held: unknown;
  }
  annotate(Holder, { members: { held: [JsonType(() => type), ...decorators] } });
  return { value: Object.assign(new Holder(), { held: value }), type: Holder };
}

const untyped = (value: unknown): Typed => ({ value, type: Types.unknown });

/** The ways to put a value into another. */
const LAYERS: Record<string, (inner: Typed) => Typed> = {
  member: (inner) => held(inner),
  'untyped member': ({ value }) => held(untyped(value)),
  'member of another type': ({ value }) => held({ value, type: Number }),
  'unwrapped holder': (inner) => held(held(inner), J.JsonUnwrapped({ prefix: 'p' })),
  'any-getter': ({ value, type }) => held({ value: { entry: value }, type: Types.record(type) }, J.JsonAnyGetter()),
  '@JsonValue': (inner) => held(inner, J.JsonValue()),
  converter: ({ value }) => held(untyped(value), J.JsonSerialize({ converter: (it: unknown) => ({ it }) })),
  array: ({ value, type }) => ({ value: [value], type: [type] }),
  set: ({ value, type }) => ({ value: new Set([value]), type: Types.set(type) }),
  tuple: ({ value, type }) => ({ value: [1, value], type: Types.tuple(Number, type) }),
  record: ({ value, type }) => ({ value: { key: value }, type: Types.record(type) }),
  map: ({ value, type }) => ({ value: new Map([['key', value]]), type: Types.map(String, type) }),
  'observable map': ({ value, type }) => ({
    value: new ObservableMap([['key', value]]),
    type: Types.map(String, type),
  }),
  union: ({ value, type }) => ({ value, type: Types.union(String, type) }),
  proxy: ({ value, type }) => ({ value: new Proxy({ key: value }, {}), type: Types.record(type) }),
  toJSON: ({ value }) => untyped({ toJSON: () => ({ key: value }) }),
  'base with toJSON': ({ value }) => untyped(Object.assign(new Spreading(), { key: value })),
  relation: ({ value }) => {
    class Parent extends StoredRow {}
    Parent.withColumns('child');
    return untyped(Parent.found({ child: value }));
  },
};

/** What the innermost value is, and what is declared for it. */
const GUISES: Record<string, (model: Model, instance: object) => Typed> = {
  itself: (model, instance) => ({ value: instance, type: model }),
  'a plain object': (model) => ({ value: { ...DATA }, type: model }),
  'a copy of its fields': (model, instance) => ({ value: { ...instance, ...DATA }, type: model }),
  'a map': (model) => ({ value: new Map(Object.entries(DATA)), type: model }),
  'an unrelated row': (model) => ({ value: StoredRow.found(DATA), type: model }),
  'a class that names the secret': (_model, instance) => ({ value: instance, type: STORAGES.fields()[0] }),
};

/** The layers that declare nothing for what is in them, so that it has to bring its own rules. */
const FORGETS_TYPE = /untyped|another type|converter|toJSON|relation/;

const scenarios = fc
  .record({
    hiding: fc.constantFrom(...Object.keys(HIDINGS)),
    storage: fc.constantFrom(...Object.keys(STORAGES)),
    guise: fc.constantFrom(...Object.keys(GUISES)),
    layers: fc.array(fc.constantFrom(...Object.keys(LAYERS)), { maxLength: 4 }),
    renames: fc.boolean(),
  })
  .map((scenario) => {
    // A holder declares the type of its member, whatever is around the holder.
    const forgets = scenario.layers.find((layer) => FORGETS_TYPE.test(layer) || /member|holder|@|getter/.test(layer));
    const needsType = !/itself|names the secret/.test(scenario.guise);
    const isLost = needsType && !!forgets && FORGETS_TYPE.test(forgets);
    return isLost ? { ...scenario, layers: ['member', ...scenario.layers] } : scenario;
  });

test('a secret in a random hidden place of a random model is never written, cold or warm', () => {
  const property = fc.property(scenarios, ({ hiding, storage, guise, layers, renames }) => {
    const [model, instance] = STORAGES[storage]();
    const mappers = [new ObjectMapper(), new YamlMapper(), new XmlMapper()];
    for (const mapper of hiding.startsWith('by ') ? mappers : mappers.slice(0, 1)) HIDINGS[hiding](model, mapper);
    if (renames) mappers.forEach((it) => it.setPropertyNamingStrategy((name: string) => name.toUpperCase()));
    const { value, type } = layers.reduce((inner, layer) => LAYERS[layer](inner), GUISES[guise](model, instance));

    const [json, yaml, xml] = mappers.map((mapper) => mapper.writerFor(type).withView(Public));
    const routes = [
      () => json.writeValueAsString(value),
      () => new TextDecoder().decode(json.writeValueAsBytes(value)),
      () => json.valueToTree(value).toString(),
      () => inspect(json.valueToPlain(value), { depth: null }),
      () => yaml.writeValueAsString(value),
      () => xml.withRootName('root').writeValueAsString(value),
    ];
    const cold = routes.map((write) => write());
    expect(cold.filter((output) => output.includes('secret') || !output.includes('shown'))).toEqual([]);
    for (let call = 1; call < CALLS; call++) routes.slice(0, 4).forEach((write) => write());
    expect(routes.map((write) => write())).toEqual(cold);
  });
  fc.assert(property, { seed: 2026, numRuns: 400, includeErrorInReport: true });
}, 60_000);
