import type { Features } from '../../core/config/features.js';
import { many } from '../../core/introspect/handlers.js';
import { asksForTimestamp, timestampUnitOf } from '../../core/introspect/dates.js';
import type { ModelSettings } from '../../core/introspect/settings.js';
import { formatFeature } from '../../core/introspect/site.js';
import type { JsonFormatOptions } from '../../index.js';
import { arrayCodecOf, type FractionUnits } from './arrays.js';
import type { ArrayCodec, Codec, NumberCodec } from './codec.js';
import { isoCodec } from './iso.js';
import type { Kind } from './kinds.js';
import { durationCodec, epochCodec, epochDayCodec, type Scale } from './numbers.js';
import { patternedCodec, temporalZoneOf } from './patterned.js';

/** One Temporal class, with the options of the module that maps it. */
export interface Registration {
  readonly temporal: typeof Temporal;
  readonly kind: Kind;
  readonly writeZoneIds: boolean;
  readonly writeTimestamps: boolean;
}

/** The forms that a Temporal class has at one site. Reading, writing and schemas all follow it. */
export interface TemporalForm {
  readonly written: 'text' | 'number' | 'array';
  /** Whether a value that has no number is written as text, as Jackson writes a `Period`. If not, it fails. */
  readonly fallsBackToText: boolean;
  /** Whether some setting says what an integer counts. Otherwise it could be seconds or milliseconds. */
  readonly knowsUnit: boolean;
  readonly text: Codec;
  readonly number?: NumberCodec;
  readonly array?: ArrayCodec;
}

const READ_NANOSECONDS = 'READ_DATE_TIMESTAMPS_AS_NANOSECONDS';
const WRITE_NANOSECONDS = 'WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS';

const isInstant = (kind: Kind): boolean => kind === 'Instant' || kind === 'ZonedDateTime';

function isTimestampByDefault({ kind, writeTimestamps }: Registration, features: Features): boolean {
  if (kind === 'Duration') return writeTimestamps || features.WRITE_DURATIONS_AS_TIMESTAMPS;
  if (isInstant(kind) && features.USE_SECONDS_FOR_TIMESTAMPS && features.WRITE_DATES_AS_TIMESTAMPS) return true;
  // As in Jackson, a month and day is an array only where its format says so.
  return writeTimestamps && kind !== 'PlainMonthDay';
}

function fractionUnitsOf(kind: Kind, format: JsonFormatOptions, features: Features): FractionUnits {
  const asksForMilliseconds = format.shape === 'NUMBER_INT' && kind !== 'Duration';
  const writesNanoseconds =
    format.shape === 'NUMBER_FLOAT' ||
    (!asksForMilliseconds && formatFeature(format, WRITE_NANOSECONDS, features[WRITE_NANOSECONDS]));
  // Jackson would read the milliseconds that it has written as seconds.
  const readsNanoseconds = formatFeature(format, READ_NANOSECONDS, features[READ_NANOSECONDS] && writesNanoseconds);
  return { writesNanoseconds, readsNanoseconds };
}

function scaleOf(format: JsonFormatOptions, features: Features, units: FractionUnits): Scale {
  const unit = timestampUnitOf(format, features);
  return {
    isNamed: unit !== undefined,
    writesSeconds: unit ? unit === 'SECONDS' : units.writesNanoseconds,
    writesWhole: format.shape === 'NUMBER_INT',
    readsSeconds: unit ? unit === 'SECONDS' : units.readsNanoseconds,
  };
}

function numberCodecOf(
  { kind, temporal }: Registration,
  format: JsonFormatOptions,
  scale: Scale,
  zone: string,
): NumberCodec | undefined {
  if (kind === 'Instant') return epochCodec(scale, (time) => new temporal.Instant(time));
  if (kind === 'ZonedDateTime') return epochCodec(scale, (time) => new temporal.ZonedDateTime(time, zone));
  if (kind === 'Duration') return durationCodec(scale, temporal);
  if (format.timestampUnit) throw new RangeError(`A ${kind} is no point in time, and takes no timestampUnit`);
  return kind === 'PlainDate' && format.shape === 'NUMBER_INT' ? epochDayCodec(temporal) : undefined;
}

/** Decides the forms of a class. Throws `RangeError` if the format cannot write it, or where asked, read it. */
export function temporalFormOf(
  registration: Registration,
  format: JsonFormatOptions,
  { dateFormat }: ModelSettings,
  features: Features,
  reads: boolean,
): TemporalForm {
  const { temporal, kind, writeZoneIds } = registration;
  const { pattern, shape, locale = dateFormat.locale } = format;
  const units = fractionUnitsOf(kind, format, features);
  const scale = scaleOf(format, features, units);
  const number = numberCodecOf(registration, format, scale, temporalZoneOf(format.timezone ?? dateFormat.timezone));
  const array = arrayCodecOf(kind, temporal, units);

  const isAskedFor = asksForTimestamp(format) || (shape === 'ARRAY' && !!array);
  const isTimestamp = isAskedFor || (shape !== 'STRING' && !pattern && isTimestampByDefault(registration, features));
  return {
    written: !isTimestamp ? 'text' : number ? 'number' : 'array',
    fallsBackToText: kind === 'Duration' && !isAskedFor,
    knowsUnit: isTimestamp || scale.isNamed || !units.readsNanoseconds || many(format.with).includes(READ_NANOSECONDS),
    text: pattern
      ? patternedCodec(temporal, kind, { ...format, locale }, { defaultZone: dateFormat.timezone, reads })
      : isoCodec(temporal, kind, formatFeature(format, 'WRITE_DATES_WITH_ZONE_ID', writeZoneIds)),
    number,
    array,
  };
}
