import { HOUR } from './calendar.js';
import { findZone, type Zone } from './zone.js';

/** An offset in milliseconds and a name for it. The offset is NaN where the name could mean more than one. */
export type ZoneName = [offset: number, name: string];

const inHours = (hours: Record<string, number>): ZoneName[] =>
  Object.entries(hours).map(([name, count]) => [count * HOUR, name]);

/** The names of RFC 822, and others that are read in every zone. */
// prettier-ignore
const COMMON_NAMES = inHours({
  UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9,
  EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7,
});

/** The zones in which Java gives one of the common names another meaning. Intl abbreviates none of them. */
const LOCAL_NAMES: readonly [zones: RegExp, names: ZoneName[]][] = [
  [/^(Asia\/(Shanghai|Chongqing|Chungking|Harbin|Maca[ou]|Taipei)|PRC|ROC|CTT)$/i, inHours({ CST: 8, CDT: 9 })],
  [/^Asia\/Manila$/i, inHours({ PST: 8, PDT: 9 })],
  [/^(America\/Havana|Cuba)$/i, inHours({ CST: -5, CDT: -4 })],
  // A bare offset names no country, but this one is the usual way to ask for China's time.
  [/^((GMT|UTC)?\+0?8(:?00)?|Etc\/GMT-8)$/i, inHours({ CST: NaN })],
];

/** Names that Intl gives to one zone and Java to several: India, Ireland and Israel; the Atlantic and Arabia. */
const SHARED_NAMES = ['IST', 'AST'];

/** What the common names mean to those who live in a zone, where that is something else. */
export const localNamesOf = (zone: Zone): ZoneName[] => LOCAL_NAMES.find(([zones]) => zones.test(zone.id))?.[1] ?? [];

/** The names that text in a zone may use. Where a name is listed twice, the first counts. */
export const namesReadIn = (zone: Zone, localNames: readonly ZoneName[] = localNamesOf(zone)): ZoneName[] => [
  ...zone.names('long'),
  ...zone.names('short'),
  ...localNames,
  ...COMMON_NAMES,
];

const allNames = new Map<string, ZoneName[]>();

/** The names of every zone that the runtime knows. Finding them is slow, so they are kept. */
export function namesOfAllZones(localeTag: string, style: 'short' | 'long'): readonly ZoneName[] {
  const key = `${localeTag} ${style}`;
  if (!allNames.has(key)) {
    const offsets = new Map(SHARED_NAMES.map((name) => [name, NaN]));
    for (const id of ['UTC', ...Intl.supportedValuesOf('timeZone')]) {
      for (const [offset, name] of findZone(id, localeTag).names(style))
        offsets.set(name, (offsets.get(name) ?? offset) === offset ? offset : NaN);
    }
    allNames.set(
      key,
      Array.from(offsets, ([name, offset]) => [offset, name]),
    );
  }
  return allNames.get(key)!;
}
