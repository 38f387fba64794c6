import * as jacquard from 'jacquard';
import type {
  Class,
  ConfigOverride,
  Feature,
  Include,
  ObjectMapper,
  ObjectReader,
  ObjectWriter,
  TypeToken,
} from 'jacquard';
import { type Case, differences, type Outcome, type Step } from './cases.js';
import { modelSource } from './source.js';
import { buildValue, canonical, type Classes, describeValue, given } from './values.js';

export { type Case, differences, loadCases, type Outcome, type Step } from './cases.js';
export { buildValue, canonical, describeValue } from './values.js';

/** A case's classes, defined and annotated. */
export interface Model extends Classes {
  /** The token of each enum. */
  readonly enums: Record<string, TypeToken>;
  /** The declared type of each step; a write may have none. */
  readonly types: readonly (TypeToken | undefined)[];
}

/** A step with its name (`case#index`) and its declared type. */
export interface TypedStep extends Step {
  readonly id: string;
  readonly type: TypeToken | undefined;
}

/** What the source from `modelSource` evaluates to. */
export type ModelFactory = (...imports: unknown[]) => Omit<Model, 'testCase'>;

/** Defines a case's classes: through `annotate`, which needs no compiler, unless a compiled factory is given. */
export function buildModel(testCase: Case, factory?: ModelFactory): Model {
  const define: ModelFactory = factory ?? new Function(`return ${modelSource(testCase, 'annotate')}`)();
  const model: Model = { testCase, ...define(jacquard, (notation: unknown) => buildValue(notation, model), given) };
  return model;
}

/** The steps whose recorded result is to be matched. */
export const stepsOf = ({ testCase, types }: Model): TypedStep[] =>
  testCase.steps
    .map((step, index) => ({ ...step, id: `${testCase.name}#${index}`, type: types[index] }))
    .filter(({ id }) => !(id in differences));

/** What the package exports under a dotted name, such as `MapperFeature.USE_ANNOTATIONS`. */
const exported = <T>(path: string): T =>
  path.split('.').reduce<object>((owner, key) => Reflect.get(owner, key), jacquard) as T;

const BUILT_IN: Record<string, Class> = {
  string: String,
  int: Number,
  double: Number,
  boolean: Boolean,
  bigint: BigInt,
  date: Date,
  bytes: Uint8Array,
  Array,
  Set,
  Map,
};

/** Gives any mapper the case's settings. */
export function configure<Mapper extends ObjectMapper>(mapper: Mapper, model: Model): Mapper {
  const { classes, enums, testCase } = model;
  const spec = testCase.mapper ?? {};
  for (const name of spec.enable ?? []) mapper.enable(exported<Feature>(name));
  for (const name of spec.disable ?? []) mapper.disable(exported<Feature>(name));
  const classOf = (name: string): Class => classes[name] ?? BUILT_IN[name];
  const tokenOf = (name: string): TypeToken => enums[name] ?? classOf(name);
  for (const [target, mixIn] of Object.entries(spec.mixIns ?? {})) mapper.addMixIn(classOf(target), classes[mixIn]);
  for (const [name, calls] of Object.entries(spec.overrides ?? {})) {
    for (const [method, argument] of Object.entries(calls))
      mapper.configOverride(tokenOf(name))[method as keyof ConfigOverride](argument as never);
  }
  for (const [name, actions] of Object.entries(spec.coercions ?? {})) {
    const config = name === '*' ? mapper.coercionConfigDefaults() : mapper.coercionConfigFor(tokenOf(name));
    for (const [input, action] of Object.entries(actions)) config.setCoercion(input as never, action as never);
  }
  if (spec.setterInfo) mapper.setDefaultSetterInfo(spec.setterInfo);
  if (spec.mergeable !== undefined) mapper.setDefaultMergeable(spec.mergeable);
  for (const name of spec.subtypes ?? []) mapper.registerSubtypes(classes[name]);
  if (spec.naming) mapper.setPropertyNamingStrategy(exported(`PropertyNamingStrategies.${spec.naming}`));
  if (spec.inclusion) mapper.setSerializationInclusion(spec.inclusion as Include);
  for (const [name, include] of Object.entries(spec.inclusionAsProperty ?? {})) {
    mapper.configOverride(classes[name]).setIncludeAsProperty(include as Include);
  }
  if (spec.injectables)
    mapper.setInjectableValues(buildValue({ $record: spec.injectables }, model) as Record<string, unknown>);
  if (spec.filters) {
    const { PropertyFilter } = jacquard;
    const filters = Object.entries(spec.filters).map(([id, { only, except = [] }]) => [
      id,
      only ? PropertyFilter.filterOutAllExcept(...only) : PropertyFilter.serializeAllExcept(...except),
    ]);
    mapper.setFilters(Object.fromEntries(filters));
  }
  return mapper;
}

/** A reader with the step's type, view and a fresh value to update. */
export function readerOf(mapper: ObjectMapper, step: TypedStep, model: Model): ObjectReader<unknown> {
  let reader: ObjectReader<unknown> = mapper.readerFor(step.type!);
  if (step.view) reader = reader.withView(model.classes[step.view]);
  return step.update ? reader.withValueToUpdate(buildValue(step.update, model) as object) : reader;
}

/** A writer with the step's type, view and attributes. */
export function writerOf(mapper: ObjectMapper, step: TypedStep, model: Model): ObjectWriter {
  let writer: ObjectWriter = step.type ? mapper.writerFor(step.type) : mapper.writer();
  if (step.view) writer = writer.withView(model.classes[step.view]);
  for (const [name, value] of Object.entries(step.attributes ?? {}))
    writer = writer.withAttribute(name, buildValue(value, model));
  return writer;
}

/** Performs a step on strings or on bytes, and gives the described value or the text. */
export function perform(mapper: ObjectMapper, step: TypedStep, model: Model, asBytes = false): Outcome {
  if (step.read !== undefined) {
    const input = asBytes ? new TextEncoder().encode(step.read) : step.read;
    return { value: describeValue(readerOf(mapper, step, model).readValue(input), model) };
  }
  const writer = writerOf(mapper, step, model);
  const value = buildValue(step.write, model);
  return {
    text: asBytes ? new TextDecoder().decode(writer.writeValueAsBytes(value)) : writer.writeValueAsString(value),
  };
}

/** What `work` gives or throws, in a form that equals `step.expect` exactly when it agrees with Jackson. */
export function outcomeOf(work: () => Outcome, { expect }: Step, { testCase }: Model): Outcome {
  try {
    const outcome = work();
    const isReordered =
      !testCase.exact && outcome.text && expect.text && canonical(outcome.text) === canonical(expect.text);
    return isReordered ? expect : outcome;
  } catch (error) {
    if (!expect.error || !(error instanceof exported<typeof jacquard.JsonError>(expect.error)))
      return { error: String(error) };
    return expect.path ? { error: expect.error, path: [...error.path] } : expect;
  }
}
