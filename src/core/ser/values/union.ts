import type { ClassModels } from '../../introspect/classes/class-models.js';
import {
  contentOf,
  isModelClass,
  isSequence,
  isUntyped,
  nonNull,
  type ResolvedType,
  UNKNOWN,
} from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import { isPlainObject, tagOf } from '../../values/plain-objects.js';
import type { SerializationContext } from '../context.js';
import type { SerializerLookup } from '../lookup.js';
import { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';

/** How well a value fits a type: 0 for not at all, and at most 2. A plain object fits a class by the share of its keys. */
function fit(value: unknown, declared: ResolvedType, models: ClassModels): number {
  const type = nonNull(declared);
  if (type.kind === 'union') return Math.max(...type.args.map((alternative) => fit(value, alternative, models)));
  if (isUntyped(type) || type.kind === 'custom') return 0.1;
  if (type.values) return type.values.includes(value as string) ? 2 : 0;
  if (type.kind === 'int') return Number.isInteger(value) ? 2 : 0;
  if (isSequence(type)) {
    if (!Array.isArray(value) && !(value instanceof Set)) return 0;
    const [first] = value as Iterable<unknown>;
    return 1 + fit(first, type.kind === 'tuple' ? (type.args[0] ?? UNKNOWN) : contentOf(type), models) / 2;
  }
  if (type.kind !== 'class') return isPlainObject(value) || value instanceof Map ? 1.5 : 0;
  if (!isModelClass(type)) return tagOf(value) === type.raw.name ? 2 : 0;
  if (!isPlainObject(value)) return (value as object) instanceof type.raw ? 2 : 0;
  const { knownKeys } = models.of(type).members;
  const keys = Object.keys(value);
  return 1 + keys.filter((key) => knownKeys.has(key)).length / (keys.length || 1);
}

/** Writes a value as the alternative that it fits best. */
export class UnionSerializer extends JsonSerializer {
  private readonly writers: readonly ValueWriter[];

  constructor(
    type: ResolvedType,
    site: Site,
    private readonly lookup: SerializerLookup,
  ) {
    super();
    this.writers = [UNKNOWN, ...type.args].map((alternative) => lookup.writer(alternative, site));
  }

  serialize(value: unknown, generator: JsonGenerator, context: SerializationContext): void {
    this.writerFor(value).write(value, generator, context);
  }

  override isEmpty(value: unknown, context: SerializationContext): boolean {
    return this.writerFor(value).serializerFor(value).isEmpty?.(value, context) ?? false;
  }

  private writerFor(value: unknown): ValueWriter {
    const fits = this.writers.map(({ type }, index) => (index === 0 ? 0 : fit(value, type, this.lookup.models)));
    return this.writers[fits.indexOf(Math.max(...fits))];
  }
}
