import type { Literal } from '../../../../annotations/types.js';
import type { ClassModel } from '../../introspect/classes/class-model.js';
import type { ClassModels } from '../../introspect/classes/class-models.js';
import { literalMembersOf } from '../../introspect/classes/literal-members.js';
import {
  contentOf,
  isSequence,
  isUntyped,
  nonNull,
  type ResolvedType,
  UNKNOWN,
} from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import { kindOf } from '../../values/kinds.js';
import type { SerializationContext } from '../context.js';
import type { SerializerLookup } from '../lookup.js';
import { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';

/** How deep into nested arrays the first element is followed, which keeps the time for each value constant. */
const DEEPEST_LOOK = 8;

/** Between 1 and 2 by the share of an object's keys that a class knows. Its literal members count before all those. */
function fitOfObject(value: object, model: ClassModel): number {
  const { knownKeys } = model.members;
  const keys = Object.keys(value);
  const share = keys.filter((key) => knownKeys.has(key)).length / (keys.length || 1);
  const literals = [...literalMembersOf(model)]
    .map(([key, values]) => [Reflect.get(value, key) as Literal | undefined, values] as const)
    .filter(([found]) => found !== undefined && found !== null);
  if (literals.some(([found, values]) => !values.includes(found!))) return 0.2 + share / 2;
  return 1 + share + 2 * literals.length;
}

/** How well a value fits a type: 0 for not at all. */
function fit(value: unknown, declared: ResolvedType, models: ClassModels, depth = 0): number {
  const type = nonNull(declared);
  const kind = kindOf(value);
  if (type.kind === 'union') return Math.max(0, ...type.args.map((it) => fit(value, it, models, depth)));
  if (isUntyped(type) || type.kind === 'custom') return 0.1;
  if (type.values) return type.values.includes(value as string) ? 2 : 0;
  if (type.kind === 'int') return Number.isInteger(value) ? 2 : 0;
  if (isSequence(type)) {
    if (kind !== 'array' && kind !== 'set') return 0;
    const [first] = value as Iterable<unknown>;
    const item = type.kind === 'tuple' ? (type.args[0] ?? UNKNOWN) : contentOf(type);
    return 1 + (depth < DEEPEST_LOOK ? fit(first, item, models, depth + 1) / 2 : 0);
  }
  if (type.kind !== 'class') return kind === 'plain' || kind === 'map' ? 1.5 : 0;
  if (type.scalar) return kind === type.scalar ? 2 : 0;
  if (kind === 'plain') return fitOfObject(value as object, models.of(type));
  if ((value as object) instanceof type.raw) return Infinity;
  // Whatever else is written as the class is cut down to its properties, so it shows no more than was declared.
  if (kind === 'instance') return Math.min(0.09, fitOfObject(value as object, models.of(type)) / 100);
  return kind === 'array' || kind === 'set' || kind === 'map' ? 0.01 : 0;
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
