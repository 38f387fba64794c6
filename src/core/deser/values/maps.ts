import { contentOf, type ResolvedType } from '../../introspect/resolved-type.js';
import { contentSite, leavesOut, type Site } from '../../introspect/site.js';
import type { JsonParser } from '../../stream/json-parser.js';
import { isMap } from '../../values/kinds.js';
import { setOwn } from '../../values/plain-objects.js';
import type { DeserializationContext } from '../context.js';
import type { KeyDeserializer } from '../deserializer.js';
import type { DeserializerLookup } from '../lookup.js';
import type { ValueReader } from '../value-reader.js';
import { refuseCollidingKeys } from './hash-guard.js';
import { keyDeserializerOf } from './keys.js';
import { mergeableEntryOf } from './merging.js';
import { ShapedDeserializer } from './shaped.js';

/** Reads a `Map` or a record. */
export class MapDeserializer extends ShapedDeserializer<unknown> {
  protected readonly expected = 'an object';
  private readonly keys: KeyDeserializer | undefined;
  private readonly values: ValueReader;
  /** The names to pass over, if there are any. */
  private readonly skips: ((name: string) => boolean) | undefined;

  constructor(
    type: ResolvedType,
    private readonly site: Site,
    lookup: DeserializerLookup,
  ) {
    super('object', type, site, lookup);
    this.keys =
      type.kind === 'map' || site.handlers?.keyUsing ? keyDeserializerOf(type.args[0], site, lookup) : undefined;
    this.values = lookup.reader(contentOf(type), contentSite(site));
    const entrySite = lookup.models.entrySiteOf(type, site, 'read');
    const { ignored, included, reserved } = entrySite;
    if (ignored?.length || included || reserved)
      this.skips = (name) => leavesOut(entrySite, name) || !!reserved?.includes(name);
  }

  deserialize(parser: JsonParser, context: DeserializationContext): unknown {
    return this.update(parser, context, undefined);
  }

  override update(parser: JsonParser, context: DeserializationContext, target: unknown): unknown {
    if (parser.currentToken !== 'START_OBJECT' && !parser.reinterpretAs('object')) return this.coerce(parser, context);
    const { failures } = context;
    const keys: unknown[] = [];
    const values: unknown[] = [];
    while (parser.nextToken() === 'FIELD_NAME') {
      const key = this.keyOf(parser.currentName(), context);
      parser.nextToken();
      if (key === undefined) parser.skipChildren();
      else {
        keys.push(key);
        values.push(
          this.values.read(
            parser,
            context,
            target && mergeableEntryOf(target, key, contentOf(this.type), this.site, context),
          ),
        );
      }
    }
    if (context.failures !== failures) return undefined;
    return context.whenResolved(values, () => {
      const result = (target ?? this.getEmptyValue()) as object;
      const map = isMap(result) ? result : undefined;
      if (map) refuseCollidingKeys(keys, target, context);
      for (let index = 0; index < keys.length; index++) {
        if (values[index] === undefined) continue;
        if (map) map.set(keys[index], values[index]);
        else setOwn(result, String(keys[index]), values[index]);
      }
      return result;
    });
  }

  override getEmptyValue(): unknown {
    return this.type.kind === 'map' ? new Map() : {};
  }

  private keyOf(name: string, context: DeserializationContext): unknown {
    if (this.skips?.(name)) return undefined;
    try {
      return this.keys ? this.keys.deserializeKey(name, context) : name;
    } catch (thrown) {
      return context.report(thrown);
    }
  }
}
