import type { JsonIdentityInfoOptions } from '../../../../annotations/index.js';
import { InvalidDefinitionError, JsonMappingError } from '../../errors/index.js';
import { writeModelOf, type WriteProperty } from '../../introspect/properties/write-model.js';
import { classType, nameOf, type ResolvedType, UNKNOWN } from '../../introspect/resolved-type.js';
import { objectIdPropertyOf } from '../../shapes/ids.js';
import { valueWriterOf } from '../bean/property-writer.js';
import type { SerializationContext } from '../context.js';
import type { SerializerLookup } from '../lookup.js';
import type { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';
import { WrittenIds } from '../written-ids.js';
import { prependMember, wrapping } from './type-ids.js';

/** Writes an object in full the first time, and its id after that. */
export class ObjectIdWriter {
  readonly name: string;
  private readonly scope: unknown;
  /** The property that holds the id, unless it is generated. */
  private readonly property: WriteProperty | undefined;
  private writer!: ValueWriter;

  constructor(
    private readonly type: ResolvedType,
    private readonly info: JsonIdentityInfoOptions,
    private readonly isStandIn: boolean,
    lookup: SerializerLookup,
  ) {
    this.name = objectIdPropertyOf(info);
    this.scope = info.scope?.();
    if (!info.generator.generateId) {
      this.property = writeModelOf(classType(type.raw, type.args), lookup.models).entries.find(
        ({ name, via }) => name === this.name && via.length === 0,
      )?.property;
      if (!this.property)
        throw new InvalidDefinitionError(
          `${nameOf(type.raw)} writes no property "${this.name}" to take its object id from`,
        );
    }
    lookup.later(
      () =>
        (this.writer = this.property
          ? valueWriterOf(this.property, lookup)
          : lookup.writer(UNKNOWN, { typeInfo: { use: 'NONE' } })),
    );
  }

  /** Goes around the type id, since a reference has none. */
  referencing(inner: JsonSerializer, alwaysAsId: boolean): JsonSerializer {
    return wrapping(inner, (value, generator, context) => {
      const ids = (context.objectIds ??= new WrittenIds());
      const { byObject } = ids;
      ids.uses++;
      if (!byObject.has(value)) {
        byObject.set(value, { id: this.newId(value as object, context), isWritten: false });
        ids.onUndo(() => byObject.delete(value));
      }
      const known = byObject.get(value)!;
      if (!known.isWritten && !alwaysAsId) {
        known.isWritten = true;
        ids.onUndo(() => (known.isWritten = false));
        return inner.serialize(value, generator, context);
      }
      if (known.id === null || known.id === undefined) {
        throw new JsonMappingError(
          `This ${nameOf(this.type.raw)} cannot be referred to, as its "${this.name}" is not set`,
          { code: 'unwritable' },
        );
      }
      this.writer.write(known.id, generator, context);
    });
  }

  /** Goes inside the type id, and writes a generated id as the object's first member. */
  identifying(inner: JsonSerializer): JsonSerializer {
    if (this.property) return inner;
    return wrapping(inner, (value, generator, context) => {
      prependMember(generator, () => {
        generator.writeFieldName(this.name);
        this.writer.write(context.objectIds!.byObject.get(value)!.id, generator, context);
      });
      inner.serialize(value, generator, context);
    });
  }

  private newId(value: object, context: SerializationContext): unknown {
    const { property, scope } = this;
    if (property) return this.isStandIn ? property.getFromPlain(value, context) : property.get(value, context);
    const { counts } = context.objectIds!;
    const ordinal = (counts.get(scope) ?? 0) + 1;
    counts.set(scope, ordinal);
    context.objectIds!.onUndo(() => counts.set(scope, ordinal - 1));
    return this.info.generator.generateId!(value, ordinal);
  }
}
