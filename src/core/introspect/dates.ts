import type { JsonFormatOptions } from '../../../annotations/index.js';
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
