import { JsonMappingError, quote } from '../../errors/index.js';
import { contentOf, type ResolvedType, UNKNOWN } from '../../introspect/resolved-type.js';
import { contentSite, formatFeature, inclusionOf, leavesOut, type Site } from '../../introspect/site.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import { isNoData, isPlainObject } from '../../values/plain-objects.js';
import type { SerializationContext } from '../context.js';
import { type Omits, omitsFor } from '../inclusion.js';
import { KeyWriter } from './keys.js';
import type { SerializerLookup } from '../lookup.js';
import { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';

/** Gives the name under which something is written, or `undefined` to leave it out. */
export type Renamer = (name: string, value: unknown) => string | undefined;

const compare = (a: unknown, b: unknown): number =>
  (a as string) < (b as string) ? -1 : Number((a as string) > (b as string));

/** Writes a `Map` or a plain object. */
export class MapSerializer extends JsonSerializer<object> {
  /** Whether it writes what `JSON.stringify` would of a plain object, as far as the object itself goes. */
  readonly isLikeNative: boolean;
  private readonly keys: KeyWriter;
  readonly values: ValueWriter;
  private readonly omits: Omits | undefined;
  private readonly sorts: boolean;
  private readonly hasIgnorals: boolean;

  constructor(
    private readonly type: ResolvedType,
    private readonly site: Site,
    lookup: SerializerLookup,
  ) {
    super();
    const { models, features } = lookup;
    const inclusion =
      site.contentInclusion ?? inclusionOf('content', models.overrideFor(type).include, models.settings.inclusion);
    this.keys = new KeyWriter(type.kind === 'map' ? type.args[0] : UNKNOWN, site, lookup);
    this.values = lookup.writer(contentOf(type), { ...contentSite(site), filterId: undefined });
    this.omits = omitsFor(inclusion, this.values);
    this.sorts = formatFeature(
      models.formatOf(type, site),
      'WRITE_SORTED_MAP_ENTRIES',
      site.sortsKeys ?? features.ORDER_MAP_ENTRIES_BY_KEYS,
    );
    this.hasIgnorals = !!site.ignored?.length || !!site.included;
    this.isLikeNative =
      !this.omits && !this.sorts && !this.hasIgnorals && site.filterId === undefined && this.keys.keepsStrings;
  }

  serialize(map: object, generator: JsonGenerator, context: SerializationContext): void {
    const { toJSON } = map as { toJSON?: unknown };
    if (typeof toJSON === 'function' && contentOf(this.type) === UNKNOWN) {
      const replacement: unknown = toJSON.call(map);
      if (replacement !== map) return this.values.write(replacement, generator, context);
    }
    generator.writeStartObject();
    this.writeEntries(map, generator, context);
    generator.writeEndObject();
  }

  override isEmpty(map: object, context: SerializationContext): boolean {
    const values = isPlainObject(map) ? Object.values(map) : [...(map as Map<unknown, unknown>).values()];
    return values.every((value) => isNoData(value) || this.omits?.(value, map, context));
  }

  /** Writes the entries into the object that is open. */
  writeEntries(map: object, generator: JsonGenerator, context: SerializationContext, rename?: Renamer): void {
    const { site, omits } = this;
    const isRecord = isPlainObject(map);
    const keys: unknown[] = isRecord ? Object.keys(map) : [...(map as Map<unknown, unknown>).keys()];
    const filter = site.filterId === undefined ? undefined : context.filterOf(site.filterId);
    const mayCollide =
      !this.keys.keepsStrings ||
      (!isRecord && keys.some((key) => typeof key !== typeof keys[0] || typeof key === 'object'));
    const written = mayCollide ? new Set<string>() : undefined;
    if (this.sorts) keys.sort(compare);
    for (const key of keys) {
      let name: string | undefined =
        typeof key === 'string' && this.keys.keepsStrings ? key : this.keys.nameOf(key, context);
      let value: unknown;
      try {
        value = isRecord ? map[key as string] : (map as Map<unknown, unknown>).get(key);
        if (isNoData(value) || omits?.(value, map, context) || (this.hasIgnorals && leavesOut(site, name))) continue;
        if (filter && !filter.include(name, value, map, context)) continue;
        if (written && written.size === written.add(name).size) throw repeatedName(name);
        if (rename) name = rename(name, value);
      } catch (thrown) {
        throw context.passing(thrown, name!);
      }
      if (name === undefined) continue;
      generator.writeFieldName(name);
      context.writeChild(this.values, value, generator, name);
    }
  }
}

export const repeatedName = (name: string): JsonMappingError =>
  new JsonMappingError(`Two values would be written as ${quote(name)}, and one of them lost when read`, {
    code: 'unwritable',
  });
