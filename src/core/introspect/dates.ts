import type { JsonFormatOptions } from '../../../annotations/index.js';
import type { Features } from '../config/features.js';
import { InvalidDefinitionError, messageOf } from '../errors/index.js';
import { createDateFormat, type DateFormat } from '../time/date-format.js';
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

/** The form that a `Date` has at one site. Reading, writing and schemas all follow it. */
export interface DateForm {
  /** Whether it is written as a number. */
  readonly isTimestamp: boolean;
  /** The pattern of its text, unless that is ISO-8601. */
  readonly pattern: string | undefined;
  readonly text: DateFormat;
}

/** Decides the form of a `Date` from the site's format and the mapper's settings. */
export function dateFormOf(format: JsonFormatOptions, settings: ModelSettings, features: Features): DateForm {
  const asksForText = format.shape === 'STRING' || (format.pattern ?? format.timezone ?? format.locale) !== undefined;
  return {
    isTimestamp: !!format.shape?.startsWith('NUMBER') || (features.WRITE_DATES_AS_TIMESTAMPS && !asksForText),
    pattern: format.pattern ?? settings.dateFormat.pattern,
    text: dateFormatOf(format, settings),
  };
}
