import { nameOfOffset, offsetNamed, offsetReader, type PatternPart, type Scan } from '../../core/time/pattern-parts.js';
import { namesOfAllZones, namesReadIn } from '../../core/time/zone-names.js';
import { findZone, type Zone } from '../../core/time/zone.js';

/**
 * The `z` of a value that keeps its own zone, so that any zone's name may turn up. A name that would be read as another
 * offset, or as none, is not written.
 */
export function anyZoneNamePart(
  home: Zone,
  style: 'short' | 'long',
  localeTag: string,
): PatternPart<{ readonly zoneId?: string }, Scan> {
  // A value in Chicago is written as CST, so CST must mean that whatever it means in the home zone.
  const nearNames = (): ReturnType<typeof namesReadIn> => namesReadIn(home, []);
  const readNear = offsetReader(nearNames);
  const readAny = offsetReader(() => [...nearNames(), ...namesOfAllZones(localeTag, style)]);
  const read = (scan: Scan): boolean => {
    const { at } = scan;
    // A near name may be only the start of another, as WEST is of "West Africa Time".
    if (readNear(scan) && !/^ ?\p{L}/u.test(scan.text.slice(scan.at, scan.at + 2))) return true;
    scan.at = at;
    return readAny(scan);
  };
  const zones = new Map<string, Zone>();
  return {
    format({ zoneId }, offset) {
      if (!zones.has(zoneId!)) zones.set(zoneId!, findZone(zoneId!, localeTag));
      const name = nameOfOffset(offset, zones.get(zoneId!), style);
      return offsetNamed(name, read) === offset ? name : nameOfOffset(offset, undefined, style);
    },
    read,
  };
}
