import {
  DeserializationFeature,
  type Feature,
  JsonReadFeature,
  JsonWriteFeature,
  MapperFeature,
  ObjectMapper,
  SerializationFeature,
  StreamReadFeature,
  type StreamReadConstraints,
} from 'jacquard';
import type { Choices } from './choices.js';

/** Features to switch from their defaults, and limits. */
export interface Configuration {
  readonly toggled: readonly Feature[];
  readonly limits: Partial<StreamReadConstraints>;
}

export const DEFAULTS: Configuration = { toggled: [], limits: {} };

const SYNTAX = [...Object.values(JsonReadFeature), ...Object.values(StreamReadFeature)];
const BINDING: Feature[] = [
  ...Object.values(DeserializationFeature).filter((feature) => feature !== 'UNWRAP_ROOT_VALUE'),
  ...Object.values(SerializationFeature),
  ...Object.values(JsonWriteFeature),
  MapperFeature.ALLOW_COERCION_OF_SCALARS,
  MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES,
  MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS,
  MapperFeature.SORT_PROPERTIES_ALPHABETICALLY,
  MapperFeature.USE_STATIC_TYPING,
];

/** One limit, low enough for small documents to stand on either side of it. */
function lowLimit(choose: Choices): Partial<StreamReadConstraints> {
  const limit = choose.pick(['maxNestingDepth', 'maxNumberLength', 'maxNameLength', 'maxStringLength']);
  return { [limit]: 1 + choose.below(limit === 'maxNestingDepth' ? 4 : 14) };
}

/** Any choice of lenient syntax and of limits. */
export const anySyntax = (choose: Choices): Configuration => ({
  toggled: choose.oneIn(2) ? choose.subset(SYNTAX, 2) : [],
  limits: choose.oneIn(4) ? lowLimit(choose) : {},
});

/** Any choice of syntax, limits and features of binding. */
export function anyConfiguration(choose: Choices): Configuration {
  const { toggled, limits } = anySyntax(choose);
  // Without eager code, the routes that serve a type until it has earned its code get their turn.
  const tiering = choose.oneIn(3) ? [MapperFeature.EAGER_CODE_GENERATION] : [];
  return choose.oneIn(4) ? DEFAULTS : { toggled: [...toggled, ...tiering, ...choose.subset(BINDING, 10)], limits };
}

export function mapperWith({ toggled, limits }: Configuration): ObjectMapper {
  const mapper = new ObjectMapper().enable(MapperFeature.EAGER_CODE_GENERATION).setStreamReadConstraints(limits);
  for (const feature of toggled) mapper.configure(feature, !mapper.isEnabled(feature));
  return mapper;
}

/** The compiled engine and the plain one. */
export const enginesWith = (configuration: Configuration): [ObjectMapper, ObjectMapper] => [
  mapperWith(configuration),
  mapperWith(configuration).disable(MapperFeature.USE_CODE_GENERATION),
];
