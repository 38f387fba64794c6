import type { JsonFormatOptions } from '../../../annotations/index.js';
import type { Features } from '../config/features.js';
import { InvalidDefinitionError, messageOf } from '../errors/index.js';
import { createDateFormat, type DateFormat } from '../time/date-format.js';
import type { JsonSchema } from './self-description.js';
import type { ModelSettings } from './settings.js';

/** The date format for a `@JsonFormat`, with the mapper's pattern, zone and locale where it gives none. */
export function dateFormatOf(
  { pattern, timezone, locale, lenient }: JsonFormatOptions,
  { dateFormat }: ModelSettings,
): DateFormat {
  try {
    return createDateFormat({
      pattern: pattern ?? dateFormat.pattern,
      timezone: timezone ?? dateFormat.timezone,
      locale: locale ?? dateFormat.locale,
      lenient,
    });
  } catch (cause) {
    throw new InvalidDefinitionError(messageOf(cause), { cause });
  }
}

/** Whether a format itself asks for a timestamp, whatever the mapper's features say. */
export function asksForTimestamp({ shape, pattern, timestampUnit }: JsonFormatOptions): boolean {
  return !!shape?.startsWith('NUMBER') || (timestampUnit !== undefined && shape !== 'STRING' && pattern === undefined);
}

/** The unit that a format or the mapper has chosen for timestamps, if either has. */
export function timestampUnitOf(
  { timestampUnit }: JsonFormatOptions,
  features: Features,
): JsonFormatOptions['timestampUnit'] {
  if (timestampUnit === undefined) return features.USE_SECONDS_FOR_TIMESTAMPS ? 'SECONDS' : undefined;
  if (timestampUnit === 'SECONDS' || timestampUnit === 'MILLISECONDS') return timestampUnit;
  throw new InvalidDefinitionError(`The timestampUnit "${String(timestampUnit)}" is neither SECONDS nor MILLISECONDS`);
}

/** The schema of a timestamp, which is text in a map key and under `WRITE_NUMBERS_AS_STRINGS`. */
export function timestampSchema(hasFraction: boolean, isQuoted: boolean): JsonSchema {
  if (!isQuoted) return { type: hasFraction ? 'number' : 'integer' };
  return { type: 'string', pattern: hasFraction ? '^-?[0-9]+(\\.[0-9]+)?$' : '^-?[0-9]+$' };
}

/** The format of a `Date` that is a map key, which has a feature of its own. */
export const dateKeyFormat = (features: Features): JsonFormatOptions => ({
  shape: features.WRITE_DATE_KEYS_AS_TIMESTAMPS ? 'NUMBER' : 'STRING',
});

/** The form that a `Date` has at one site. Reading, writing and schemas all follow it. */
export interface DateForm {
  /** Whether it is written as a number. */
  readonly isTimestamp: boolean;
  /** Whether a timestamp counts seconds, and not milliseconds. */
  readonly inSeconds: boolean;
  /** Whether a timestamp may be written with a fraction. */
  readonly hasFraction: boolean;
  /** The pattern of its text, unless that is ISO-8601. */
  readonly pattern: string | undefined;
  readonly text: DateFormat;
}

/** Decides the form of a `Date` from the site's format and the mapper's settings. */
export function dateFormOf(format: JsonFormatOptions, settings: ModelSettings, features: Features): DateForm {
  const asksForText = format.shape === 'STRING' || (format.pattern ?? format.timezone ?? format.locale) !== undefined;
  const inSeconds = timestampUnitOf(format, features) === 'SECONDS';
  return {
    isTimestamp: asksForTimestamp(format) || (features.WRITE_DATES_AS_TIMESTAMPS && !asksForText),
    inSeconds,
    hasFraction: inSeconds && format.shape !== 'NUMBER_INT',
    pattern: format.pattern ?? settings.dateFormat.pattern,
    text: dateFormatOf(format, settings),
  };
}
