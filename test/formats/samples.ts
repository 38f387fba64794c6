import { JsonError, ObjectMapper, type TypeToken } from 'jacquard';
import {
  buildValue,
  configure,
  describeValue,
  type Model,
  readerOf,
  stepsOf,
  type TypedStep,
  writerOf,
} from '../conformance/harness.js';

/** A value of a recorded case, with the step that says how it is read and written. */
export interface Sample {
  readonly model: Model;
  readonly step: TypedStep;
  readonly value: unknown;
  readonly description: string;
}

/** A value as comparable text, without the note of which creator arguments were passed. */
export const described = (value: unknown, model: Model) =>
  JSON.stringify(describeValue(value, model), (key, it) => (key === '$given' ? undefined : it));

/** Writes a sample and reads it again. */
export function roundTrip(mapper: ObjectMapper, { model, step, value }: Omit<Sample, 'description'>) {
  const text = writerOf(mapper, step, model).writeValueAsString(value);
  const copy = readerOf(mapper, { ...step, update: undefined }, model).readValue(text);
  return { text, description: described(copy, model) };
}

/** Every value that a step reads or writes, and that JSON gives back unchanged. */
export function samplesOf(model: Model): Sample[] {
  const json = configure(new ObjectMapper().disable('USE_CODE_GENERATION'), model);
  return stepsOf(model).flatMap((given) => {
    if (given.expect.error) return [];
    try {
      const value =
        given.read === undefined ? buildValue(given.write, model) : readerOf(json, given, model).readValue(given.read);
      const step = { ...given, type: given.type ?? ((value?.constructor ?? Object) as TypeToken) };
      const description = described(value, model);
      return roundTrip(json, { model, step, value }).description === description
        ? [{ model, step, value, description }]
        : [];
    } catch (error) {
      if (error instanceof JsonError) return [];
      throw error;
    }
  });
}
