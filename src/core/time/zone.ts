import { DAY, HOUR, MAX_TIME, MINUTE, pad } from './calendar.js';

/** A time zone. Offsets are in milliseconds east of Greenwich. */
export interface Zone {
  /** The name or offset by which it was found. */
  readonly id: string;
  offsetAt(epochMillis: number): number;
  /** What the zone's standard and summer time are called, by offset. An offset that has no name is absent. */
  names(style: 'short' | 'long'): ReadonlyMap<number, string>;
}

// Intl abbreviates a zone only in the locales where the abbreviation is in use; Java does so in all of them.
const ABBREVIATING_LOCALES = ['en', 'en-GB', 'en-IN', 'en-AU', 'ja'];
const WINTER_AND_SUMMER = [Date.UTC(2025, 0), Date.UTC(2025, 6)];

/** Finds a zone by IANA name or offset, with its names in the language of `localeTag`. Throws `RangeError`. */
export function findZone(id: string, localeTag: string): Zone {
  const fixed = /^(?:GMT|UTC)?[+-]([01]?\d|2[0-3])(:?[0-5]\d)?$/.test(id);
  if (fixed || id === 'UTC' || id === 'GMT' || id === 'Z') {
    const offset = offsetIn(id);
    const longName = id === 'GMT' ? 'Greenwich Mean Time' : 'Coordinated Universal Time';
    const short = new Map(fixed ? [] : [[0, id === 'GMT' ? id : 'UTC']]);
    const long = new Map(fixed ? [] : [[0, longName]]);
    return { id, offsetAt: () => offset, names: (style) => (style === 'long' ? long : short) };
  }
  try {
    return regionZone(id, localeTag);
  } catch {
    throw new RangeError(`Unknown time zone "${id}": use a name such as "Europe/Berlin" or an offset such as "+05:30"`);
  }
}

function regionZone(timeZone: string, localeTag: string): Zone {
  const offsets = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const offsetAt = (time: number): number => offsetIn(offsets.format(Math.max(-MAX_TIME, Math.min(time, MAX_TIME))));
  const findNames = (timeZoneName: 'short' | 'long'): Map<number, string> => {
    const names = new Map<number, string>();
    for (const tag of [localeTag, ...ABBREVIATING_LOCALES]) {
      const format = new Intl.DateTimeFormat([tag, 'en'], { timeZone, timeZoneName });
      for (const time of WINTER_AND_SUMMER) {
        const name = partOf(format, time, 'timeZoneName');
        if (!/\p{Nd}/u.test(name) && !names.has(offsetAt(time))) names.set(offsetAt(time), name);
      }
    }
    return names;
  };
  const known: Record<string, Map<number, string>> = {};
  return { id: timeZone, offsetAt, names: (style) => (known[style] ??= findNames(style)) };
}

/** One part of what an Intl format writes, or '' if it has no such part. */
export function partOf(format: Intl.DateTimeFormat, time: number, type: string): string {
  return format.formatToParts(time).find((part) => part.type === type)?.value ?? '';
}

/** The offset that `text` ends with (`+5`, `+0530`, `-00:44:30`), or 0 if there is none. */
export function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+−-])(\d\d??)(?::?(\d\d)(?::(\d\d))?)?$/.exec(text) ?? [];
  const size = +hours * HOUR + +minutes * MINUTE + +seconds * 1000;
  return sign === '+' ? size : 0 - size;
}

/** Writes an offset of whole minutes as `+hh`, the separator, and `mm`. */
export function formatOffset(offset: number, separator: string): string {
  const minutes = Math.abs(offset) / MINUTE;
  return (offset < 0 ? '-' : '+') + pad((minutes / 60) | 0, 2) + separator + pad(minutes % 60, 2);
}

/** Rounds an offset to the `unit` that a text states it in. The text's local time must follow, to name the exact instant. */
export function truncateOffset(offset: number, unit: number = MINUTE): number {
  return offset - (offset % unit);
}

/** The instant of a local time. As in Java, a skipped time moves forward and a repeated one means its second pass. */
export function instantOf(localTime: number, zone: Zone): number {
  return localTime - zone.offsetAt(localTime - zone.offsetAt(localTime + DAY));
}
