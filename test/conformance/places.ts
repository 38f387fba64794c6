import type { Annotated, Case, ClassSpec, FieldSpec, MapperSpec, Outcome, Step } from './cases.js';

/** One setting, with a value on which it shows. */
export interface Setting extends Pick<Case, 'classes' | 'enums' | 'views'> {
  name: string;
  type: string;
  /** The annotations of the member that holds the value. */
  member?: Annotated;
  initial?: unknown;
  mapper?: MapperSpec;
  view?: string;
  /** The input for the value, or else the value to write. */
  read?: string;
  write?: unknown;
  /** What Jackson made of it. The first result holds wherever no other does. */
  jackson: Result[];
  /** What Jacquard makes of it, where that is something else. */
  instead?: (Result & { because: string })[];
}

/** The part of an outcome that stood at each of some places, whose names are separated by spaces. */
export interface Result extends Outcome {
  places?: string;
}

type Path = (string | number)[];

/** Where a value can stand. In `text`, `%` is the value. */
interface Place {
  /** Whether it has no member to annotate, or is there only to carry that member's annotations. */
  annotations?: 'none' | 'needed';
  only?: 'read' | 'write';
  classes?: (field: FieldSpec) => Record<string, ClassSpec>;
  mixIns?: MapperSpec['mixIns'];
  as?: (type: string) => string;
  text?: string;
  /** The notation of the root that holds a value. */
  holding?: (value: unknown) => unknown;
  /** The way to the value in that notation, and in the text. */
  inValue?: Path;
  inText?: Path;
}

const holder = (v: FieldSpec, rest?: ClassSpec): Record<string, ClassSpec> => ({ H: { fields: { v }, ...rest } });
const bare = ({ type, initial }: FieldSpec): FieldSpec => ({ type, initial });

/** A member whose type is a container, with the value as its only content. */
const content = (
  type: string,
  text: string,
  wrap: (value: unknown) => unknown,
  inValue: Path,
  inText: Path,
): Place => ({
  classes: (field) => holder({ ...field, type: type.replace('%', field.type), initial: undefined }),
  text: `{"v":${text}}`,
  holding: (value) => ({ $class: 'H', v: wrap(value) }),
  inValue: ['v', ...inValue],
  inText: ['v', ...inText],
});

const anyMember = (annotates?: 'parameter'): Place => ({
  only: annotates && 'read',
  classes: ({ initial: _, ...field }) => {
    const getter = annotates ? undefined : { '@JsonAnyGetter': {} };
    const v = { ...field, type: `Record<${field.type}>`, annotates, '@JsonAnySetter': {}, ...getter };
    return { H: { fields: { v, w: 'int' }, creator: annotates && { properties: ['v', 'w'] } } };
  },
  text: '{"k":%}',
  holding: (k) => ({ $class: 'H', v: { $record: { k } } }),
  inValue: ['v', '$record', 'k'],
  inText: ['k'],
});

/** Unless a place says otherwise, the value is the member `v` of the class `H`. */
const PLACES: Record<string, Place> = {
  root: { annotations: 'none', as: (type) => type, text: '%', holding: (value) => value, inValue: [], inText: [] },
  rootList: {
    annotations: 'none',
    as: (type) => `${type}[]`,
    text: '[%]',
    holding: (value) => [value],
    inValue: [0],
    inText: [0],
  },
  rootRecord: {
    annotations: 'none',
    as: (type) => `Record<${type}>`,
    text: '{"k":%}',
    holding: (k) => ({ $record: { k } }),
    inValue: ['$record', 'k'],
    inText: ['k'],
  },
  field: { classes: holder },
  accessor: { classes: (field) => holder({ ...field, accessor: 'both' }) },
  inherited: { annotations: 'needed', classes: (v) => ({ Base: { fields: { v } }, H: { extends: 'Base' } }) },
  mixIn: {
    annotations: 'needed',
    classes: (v) => ({ ...holder(bare(v)), Mix: { fields: { v } } }),
    mixIns: { H: 'Mix' },
  },
  list: content('%[]', '[%]', (value) => [value], [0], [0]),
  set: content('Set<%>', '[%]', (value) => ({ $set: [value] }), ['$set', 0], [0]),
  map: content('Map<string,%>', '{"k":%}', (value) => ({ $map: [['k', value]] }), ['$map', 0, 1], ['k']),
  nested: content('Record<%[]>', '{"k":[%]}', (value) => ({ $record: { k: [value] } }), ['$record', 'k', 0], ['k', 0]),
  any: anyMember(),
  anyArgument: anyMember('parameter'),
  argument: { classes: (field) => holder({ ...field, annotates: 'parameter' }, { creator: { properties: ['v'] } }) },
  argumentsField: { annotations: 'needed', classes: (field) => holder(field, { creator: { properties: ['v'] } }) },
  factory: {
    only: 'read',
    classes: (field) => holder({ ...field, annotates: 'parameter' }, { creator: { properties: ['v'], factory: true } }),
  },
  besideCreator: { only: 'read', classes: (v) => ({ H: { fields: { v, w: 'int' }, creator: { properties: ['w'] } } }) },
  delegate: {
    only: 'read',
    classes: (field) => holder({ ...field, annotates: 'parameter' }, { creator: { delegate: 'v' } }),
    text: '%',
  },
  jsonValue: { only: 'write', classes: (field) => holder({ ...field, '@JsonValue': {} }), inText: [] },
  builder: {
    only: 'read',
    classes: (field) => ({
      ...holder({ ...field, annotates: 'builder' }, { '@JsonDeserialize': { builder: 'Builder' } }),
      Builder: { builds: 'H' },
    }),
  },
  unwrapped: {
    classes: (field) => ({ ...holder(field), Outer: { fields: { h: { type: 'H', '@JsonUnwrapped': {} } } } }),
    as: () => 'Outer',
    holding: (v) => ({ $class: 'Outer', h: { $class: 'H', v } }),
    inValue: ['h', 'v'],
  },
  position: { classes: (field) => holder(field, { '@JsonFormat': { shape: 'ARRAY' } }), text: '[%]', inText: [0] },
};

/** The names of the places where a setting can be given. */
export const placesOf = ({ member, read }: Setting): string[] =>
  Object.keys(PLACES).filter((name) => {
    const { annotations, only } = PLACES[name];
    return annotations !== (member ? 'none' : 'needed') && only !== (read === undefined ? 'read' : 'write');
  });

/** The case that tries a setting in one place. It has one step. */
export function caseOf(setting: Setting, placeName: string): Case {
  const { type, initial, member, read, view, enums, views } = setting;
  const place = PLACES[placeName];
  const { text = '{"v":%}', holding = (v: unknown): unknown => ({ $class: 'H', v }) } = place;
  const action = read === undefined ? { write: holding(setting.write) } : { read: text.replace('%', read) };
  const step: Step = { ...action, as: place.as?.(type) ?? 'H', view, expect: {} };
  const classes = { ...setting.classes, ...place.classes?.({ type, initial, ...member }) };
  const mapper = { ...setting.mapper, mixIns: { ...setting.mapper?.mixIns, ...place.mixIns } };
  // The format tells a missing key from one that is `undefined`.
  return JSON.parse(
    JSON.stringify({ name: `${setting.name} @ ${placeName}`, classes, enums, views, mapper, steps: [step] }),
  );
}

/** The part of an outcome that stands at the place. It is empty where nothing does. */
export function partAt(placeName: string, { value, text }: Outcome): Outcome {
  const { inValue = ['v'], inText = ['v'] } = PLACES[placeName];
  const follow = (root: unknown, path: Path): unknown =>
    path.reduce((owner, key) => (typeof owner === 'object' && owner ? Reflect.get(owner, key) : undefined), root);
  const part = text === undefined ? follow(value, inValue) : follow(JSON.parse(text), inText);
  if (part === undefined) return {};
  return text === undefined ? { value: part } : { text: JSON.stringify(part) };
}
