import type { ClassModels } from '../../introspect/classes/class-models.js';
import { literalMembersOf } from '../../introspect/classes/literal-members.js';
import { isModelClass, type ResolvedType, underlyingOf, UNKNOWN } from '../../introspect/resolved-type.js';
import type { Site } from '../../introspect/site.js';
import { alternativesOf } from '../../introspect/type-queries.js';
import type { JsonGenerator } from '../../stream/json-generator.js';
import { isPlainObject } from '../../values/kinds.js';
import type { SerializationContext } from '../context.js';
import { originalOf } from '../foreign/carriers.js';
import type { SerializerLookup } from '../lookup.js';
import { JsonSerializer } from '../serializer.js';
import type { ValueWriter } from '../value-writer.js';
import { Fit } from './fit.js';

/** The literal member that most alternatives have, and for each of its values the alternatives that allow it. */
interface Tag {
  readonly key: string;
  readonly candidates: ReadonlyMap<unknown, readonly number[]>;
}

function tagOf(types: readonly ResolvedType[], models: ClassModels): Tag | undefined {
  const literals = types
    .map(underlyingOf)
    .map((type) => (isModelClass(type) ? literalMembersOf(models.of(type)) : undefined));
  const counts = new Map<string, number>();
  for (const members of literals) for (const key of members?.keys() ?? []) counts.set(key, (counts.get(key) ?? 0) + 1);
  const [key] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (key === undefined) return undefined;
  const mayBeObject = ({ kind, scalar, values }: ResolvedType): boolean => !scalar && !values && kind !== 'int';
  const untagged = types.flatMap((type, index) =>
    literals[index]?.has(key) || !mayBeObject(underlyingOf(type)) ? [] : index,
  );
  const candidates = new Map<unknown, number[]>();
  literals.forEach((members, index) => {
    for (const value of members?.get(key) ?? [])
      candidates.set(
        value,
        [...(candidates.get(value) ?? untagged), index].sort((a, b) => a - b),
      );
  });
  return { key, candidates };
}

/** Writes a value as the alternative that it fits best, or as what it is if it fits none. */
export class UnionSerializer extends JsonSerializer {
  private readonly alternatives: readonly { type: ResolvedType; site: Site }[];
  private readonly all: readonly number[];
  /** By alternative. The last is for a value that fits none. */
  private readonly writers: (ValueWriter | undefined)[] = [];
  private tag: Tag | undefined | null = null;

  constructor(
    type: ResolvedType,
    private readonly site: Site,
    isOpaque: (named: ResolvedType) => boolean,
    private readonly lookup: SerializerLookup,
  ) {
    super();
    this.alternatives = alternativesOf(type, site, isOpaque);
    this.all = [...this.alternatives.keys()];
    // Mistakes then show at first use. A named type may lead back here, so what is in it waits for its first value.
    this.alternatives.forEach(
      (it, index) => it.site.needsDeclaredNulls || (this.writers[index] = lookup.writer(it.type, it.site)),
    );
  }

  serialize(value: unknown, generator: JsonGenerator, context: SerializationContext): void {
    this.writerFor(value).write(value, generator, context);
  }

  override isEmpty(value: unknown, context: SerializationContext): boolean {
    return this.writerFor(value).serializerFor(value).isEmpty?.(value, context) ?? false;
  }

  private writerFor(value: unknown): ValueWriter {
    const index = this.choose(originalOf(value)) ?? this.alternatives.length;
    return this.writers[index] ?? this.newWriter(index);
  }

  private newWriter(index: number): ValueWriter {
    const { type, site } = this.alternatives.at(index) ?? { type: UNKNOWN, site: this.site };
    return (this.writers[index] = this.lookup.complete(() => this.lookup.writer(type, site)));
  }

  private choose(value: unknown): number | undefined {
    const tagged = isPlainObject(value) ? this.taggedFor(value) : undefined;
    if (tagged?.length === 1) return tagged[0];
    const best = this.bestOf(tagged ?? this.all, value, false);
    return best.length > 1 ? this.bestOf(best, value, true)[0] : best[0];
  }

  private taggedFor(value: Record<string, unknown>): readonly number[] | undefined {
    if (this.tag === null)
      this.tag = tagOf(
        this.alternatives.map(({ type }) => type),
        this.lookup.models,
      );
    return this.tag?.candidates.get(value[this.tag.key]);
  }

  /** Those of the candidates that fit a value best, unless none fits it at all. */
  private bestOf(candidates: readonly number[], value: unknown, isThorough: boolean): number[] {
    const fit = new Fit(this.lookup.models, isThorough);
    const scores = candidates.map((index) => fit.of(value, this.alternatives[index].type));
    const best = Math.max(0, ...scores);
    return candidates.filter((_, position) => best > 0 && scores[position] === best);
  }
}
