import type { JsonFormatOptions } from '../../../../annotations/index.js';
import { JsonMappingError } from '../../errors/index.js';
import { dateFormOf } from '../../introspect/dates.js';
import type { SerializerLookup } from '../lookup.js';

/** The time of a date, which must be valid. */
export function timeOf(date: Date): number {
  const time = date.getTime();
  if (Number.isNaN(time)) throw new JsonMappingError('An invalid Date cannot be written', { code: 'unwritable' });
  return time;
}

/** What turns a `Date` into the text or the timestamp that a format asks for. */
export function dateToScalar(
  format: JsonFormatOptions,
  { features, models }: SerializerLookup,
): (date: Date) => string | number {
  const { isTimestamp, text } = dateFormOf(format, models.settings, features);
  return isTimestamp ? timeOf : (date): string => text.format(timeOf(date));
}
