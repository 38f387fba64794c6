import { contentOf, type ResolvedType, UNKNOWN } from '../../introspect/resolved-type.js';
import { contentSite, formatFeature, type Site } from '../../introspect/site.js';
import { tuplePositionOf } from '../../introspect/type-queries.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import type { SerializationContext } from '../context.js';
import { GeneratedWrites } from '../generated.js';
import type { SerializerLookup } from '../lookup.js';
import { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';

type Sequence = Iterable<unknown> & { readonly length?: number; readonly size?: number };

/** Writes arrays, sets and tuples. */
export class CollectionSerializer extends JsonSerializer<Sequence> {
  /** Writes the elements; in a tuple, those beyond its declared ones. */
  readonly element: ValueWriter;
  /** Whether generated code can write it, given an array. */
  readonly isCompilable: boolean;
  readonly generated: GeneratedWrites;
  private readonly items: readonly ValueWriter[];
  private readonly unwrapsSingle: boolean;

  constructor(
    private readonly type: ResolvedType,
    site: Site,
    lookup: SerializerLookup,
  ) {
    super();
    this.generated = new GeneratedWrites(this, lookup);
    const isTuple = type.kind === 'tuple';
    const format = lookup.models.formatOf(type, site);
    this.items = isTuple ? type.args.map((item) => lookup.writer(item, contentSite(site))) : [];
    this.element = lookup.contentWriter(isTuple ? UNKNOWN : contentOf(type), contentSite(site));
    this.unwrapsSingle =
      !isTuple &&
      formatFeature(format, 'WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED', lookup.features.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED);
    this.isCompilable = !!lookup.compiler && !isTuple && !this.unwrapsSingle;
  }

  serialize(sequence: Sequence, generator: JsonGenerator, context: SerializationContext): void {
    if (this.isCompilable && Array.isArray(sequence) && this.generated.write(sequence, generator, context)) return;
    const values = Array.isArray(sequence) ? (sequence as unknown[]) : [...sequence];
    if (this.unwrapsSingle && values.length === 1) return context.writeChild(this.element, values[0], generator, 0);
    const { items, element } = this;
    generator.writeStartArray();
    for (let index = 0; index < values.length; index++) {
      const item = items.length > 0 ? items.at(tuplePositionOf(this.type, index, values.length)) : undefined;
      context.writeChild(item ?? element, values.at(index), generator, index);
    }
    generator.writeEndArray();
  }

  override isEmpty(sequence: Sequence): boolean {
    return (sequence.length ?? sequence.size) === 0;
  }
}
