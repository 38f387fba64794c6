import { isIntegerText } from '../../core/stream/numbers.js';
import { ValueGenerator } from '../../core/stream/values/value-generator.js';
import { type JsonGenerator, JsonMappingError } from '../../index.js';
import { type NumberCodec, unlessOutOfRange } from './codec.js';
import type { TemporalForm } from './form.js';

/** Whether a timestamp still means the same once it is a JavaScript number, which has about 16 digits. */
function fitsDouble(timestamp: string, codec: NumberCodec): boolean {
  const rounded = String(Number(timestamp));
  const value = unlessOutOfRange(() => codec.parse(rounded, isIntegerText(rounded)));
  return value !== undefined && codec.format(value) === timestamp;
}

function writeTimestamp(value: unknown, form: TemporalForm, generator: JsonGenerator): void {
  const timestamp = form.number!.format(value);
  if (timestamp === undefined && !form.fallsBackToText) {
    throw new JsonMappingError(`The duration ${String(value)} has no fixed length to write as a number`, {
      code: 'unwritable',
      remedy: 'Convert its days to hours with round({ largestUnit: "hour" }), or write it as text.',
    });
  }
  if (timestamp === undefined || (generator instanceof ValueGenerator && !fitsDouble(timestamp, form.number!)))
    generator.writeString(form.text.format(value));
  else generator.writeNumber(timestamp);
}

/** Writes a Temporal value in the form of its site. */
export function writeTemporal(value: unknown, form: TemporalForm, generator: JsonGenerator): void {
  if (form.written === 'text') return generator.writeString(form.text.format(value));
  if (form.written === 'number') return writeTimestamp(value, form, generator);
  generator.writeStartArray();
  for (const number of form.array!.format(value)) generator.writeNumber(number);
  generator.writeEndArray();
}
