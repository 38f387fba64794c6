import { JsonMappingError, quote } from '../../errors/index.js';
import { contentOf, type ResolvedType, UNKNOWN } from '../../introspect/resolved-type.js';
import { contentSite, formatFeature, leavesOut, type Site } from '../../introspect/site.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import { extendsMap, isMap, isPlainObject } from '../../values/kinds.js';
import { hasToJSON, isOrdinaryObject, isRawJSON, isThenable } from '../../values/to-json.js';
import { unwritable } from '../actual-type.js';
import type { SerializationContext } from '../context.js';
import { replacementOf } from '../foreign/reconcile.js';
import { GeneratedWrites } from '../generated.js';
import { type Omits, omitsFor } from '../inclusion.js';
import type { SerializerLookup } from '../lookup.js';
import { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';
import { KeyWriter } from './keys.js';

/** Gives the name under which something is written, or `undefined` to leave it out. */
export type Renamer = (name: string, value: unknown) => string | undefined;

const compare = (a: unknown, b: unknown): number =>
  (a as string) < (b as string) ? -1 : Number((a as string) > (b as string));

/** Writes a `Map` or a plain object. */
export class MapSerializer extends JsonSerializer<object> {
  /** Whether generated code can write it, given an object literal. */
  readonly isCompilable: boolean;
  readonly generated: GeneratedWrites;
  private readonly site: Site;
  private readonly keys: KeyWriter;
  readonly values: ValueWriter;
  private readonly omits: Omits | undefined;
  private readonly sorts: boolean;
  private readonly hasIgnorals: boolean;

  constructor(
    type: ResolvedType,
    given: Site,
    private readonly lookup: SerializerLookup,
  ) {
    super();
    const { models, features } = lookup;
    const site = (this.site = models.entrySiteOf(type, given, 'write'));
    const inclusion = models.contentInclusionOf(type, site);
    this.keys = new KeyWriter(type.kind === 'map' ? type.args[0] : UNKNOWN, site, lookup);
    this.values = lookup.contentWriter(contentOf(type), contentSite(given));
    this.generated = new GeneratedWrites(this, lookup);
    this.omits = omitsFor(inclusion, this.values);
    this.sorts = formatFeature(
      models.formatOf(type, site),
      'WRITE_SORTED_MAP_ENTRIES',
      site.sortsKeys ?? features.ORDER_MAP_ENTRIES_BY_KEYS,
    );
    this.hasIgnorals = !!site.ignored?.length || !!site.included;
    this.isCompilable =
      !!lookup.compiler &&
      !this.omits &&
      !this.sorts &&
      !this.hasIgnorals &&
      site.filterId === undefined &&
      this.keys.keepsStrings;
  }

  serialize(map: object, generator: JsonGenerator, context: SerializationContext): void {
    if (this.isCompilable && isOrdinaryObject(map) && this.generated.write(map, generator, context)) return;
    if (isRawJSON(map)) return generator.writeRawValue(map.rawJSON);
    let entries = map;
    if (hasToJSON(map) && (isPlainObject(map) || extendsMap(map))) {
      const replacement = replacementOf(map, context.key, this.lookup);
      const hasEntries = (isPlainObject(replacement) || isMap(replacement)) && !hasToJSON(replacement);
      if (!hasEntries) return this.values.write(replacement, generator, context);
      entries = replacement;
    }
    if (isThenable(entries)) throw unwritable(entries);
    generator.writeStartObject();
    this.writeEntries(entries, generator, context);
    generator.writeEndObject();
  }

  override isEmpty(map: object, context: SerializationContext): boolean {
    const values = isPlainObject(map) ? Object.values(map) : [...(map as Map<unknown, unknown>).values()];
    return values.every((value) => this.values.passesOver(value) || this.omits?.(value, map, context));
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
        if (
          this.values.passesOver(value) ||
          omits?.(value, map, context) ||
          (this.hasIgnorals && leavesOut(site, name))
        )
          continue;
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
