import type { JsonFormatOptions } from '../../../../annotations/index.js';
import { JsonMappingError } from '../../errors/index.js';
import { dateFormOf } from '../../introspect/dates.js';
import type { SerializerLookup } from '../lookup.js';

/** The time of a date, which must be valid. */
function timeOf(date: Date): number {
  const time = date.getTime();
  if (Number.isNaN(time)) throw new JsonMappingError('An invalid Date cannot be written', { code: 'unwritable' });
  return time;
}

/** What turns a `Date` into the text or the timestamp that a format asks for. */
export function dateToScalar(
  format: JsonFormatOptions,
  { features, models }: SerializerLookup,
): (date: Date) => string | number {
  const { isTimestamp, inSeconds, hasFraction, text } = dateFormOf(format, models.settings, features);
  if (!isTimestamp) return (date) => text.format(timeOf(date));
  if (!inSeconds) return timeOf;
  // Doubles lie less than a thousandth apart over the whole range of Date, so the quotient prints exactly.
  return hasFraction ? (date): number => timeOf(date) / 1000 : (date): number => Math.floor(timeOf(date) / 1000);
}
