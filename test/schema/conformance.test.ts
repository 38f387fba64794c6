import { JsonError, ObjectMapper, Types } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { buildModel, buildValue, configure, loadCases, readerOf, stepsOf, writerOf } from '../conformance/harness.js';
import { compile } from './ajv.js';

const SAMPLES = ['text', 7, 1.5, true, null, [], [{}], {}, { stray: [] }];
const MUTATIONS_PER_DOCUMENT = 12;

/** Whether an id names an object depends on the rest of the document, which no schema can see. */
const BEYOND_SCHEMAS = ['unresolved_reference', 'duplicate_id'];

const jsonType = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

function seeded(seed: number) {
  return <T>(items: T[]): T => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((seed / 2 ** 32) * items.length)];
  };
}

/** Each value in a document, with a way to copy the document with another value in its place. */
function placesIn(value, put = (replacement) => replacement) {
  const children = typeof value === 'object' && value ? Object.keys(value) : [];
  const withChild = (key) => (child) =>
    put(
      Array.isArray(value)
        ? value.map((it, index) => (index === Number(key) ? child : it))
        : { ...value, [key]: child },
    );
  return [{ value, put }, ...children.flatMap((key) => placesIn(value[key], withChild(key)))];
}

function refusalOf(work: () => unknown): JsonError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
}

const models = loadCases().map((testCase) => {
  const model = buildModel(testCase);
  return { model, mapper: configure(new ObjectMapper(), model), steps: stepsOf(model) };
});

const validatorOf = (type, step, { model, mapper }, direction) =>
  compile(jsonSchemaOf(type, { mapper, direction, view: step.view && model.classes[step.view] }));

/** A value that is written with no declared type has the type of its class, and a list that of its first item. */
function typeOf(value) {
  if (Array.isArray(value))
    return value.every((it) => it?.constructor === value[0]?.constructor) ? [typeOf(value[0])] : [Object];
  return value === null || value === undefined || value instanceof Map || value instanceof Set
    ? Object
    : value.constructor;
}

test('the schema for writing accepts what the mapper writes in each conformance step', () => {
  const refused: string[] = [];
  let checked = 0;
  for (const subject of models) {
    const { model, mapper, steps } = subject;
    for (const step of steps.filter(({ read, expect }) => read === undefined && !expect.error)) {
      const value = buildValue(step.write, model);
      const text = writerOf(mapper, step, model).writeValueAsString(value);
      const type = step.type ?? typeOf(value);
      const accepts = validatorOf(value === null ? Types.nullable(type) : type, step, subject, 'write');
      if (!accepts(JSON.parse(text))) refused.push(`${step.id} ${text}`);
      checked++;
    }
  }
  expect(refused).toEqual([]);
  expect(checked).toBeGreaterThan(400);
}, 60_000);

test('the schema for reading refuses the wrong-typed inputs that the mapper refuses', () => {
  const pick = seeded(2020);
  const accepted: string[] = [];
  let [refusals, validDocuments] = [0, 0];
  for (const subject of models) {
    const { model, mapper, steps } = subject;
    for (const step of steps.filter(({ read, update }) => read !== undefined && !update)) {
      if (step.expect.error === 'InvalidDefinitionError') continue;
      const accepts = validatorOf(step.type, step, subject, 'read');
      if (step.expect.error) continue;
      const reader = readerOf(mapper, step, model);
      // Some steps use syntax that only a read feature allows.
      const document = JSON.parse(reader.without('UNWRAP_ROOT_VALUE').readTree(step.read!).toString());
      if (accepts(document)) validDocuments++;
      const places = placesIn(document);
      for (let round = 0; round < MUTATIONS_PER_DOCUMENT; round++) {
        const { value, put } = pick(places);
        const input = put(pick(SAMPLES.filter((sample) => jsonType(sample) !== jsonType(value))));
        const error = refusalOf(() => reader.readValue(JSON.stringify(input)));
        if (!error || BEYOND_SCHEMAS.includes(error.code)) continue;
        refusals++;
        if (accepts(input)) accepted.push(`${step.id} ${JSON.stringify(input)}: ${error.message}`);
      }
    }
  }
  expect(accepted).toEqual([]);
  expect(refusals).toBeGreaterThan(3000);
  // A schema that refused everything would pass the test above.
  expect(validDocuments).toBeGreaterThan(400);
}, 60_000);
