import { BeanDeserializer } from '../bean/bean.js';
import type { JsonDeserializer } from '../deserializer.js';
import { EnumDeserializer } from '../values/enums.js';

/** One alternative of a union, with what tells its objects from those of the others. */
export interface Alternative {
  readonly deserializer: JsonDeserializer;
  /** The names that it knows, if it is read from properties. */
  readonly names: readonly string[] | undefined;
  /** For each of its literal members, the text of each value that it allows. */
  readonly tags: ReadonlyMap<string, readonly string[]>;
}

/** Describes the deserializer of an alternative, which must be linked. */
export function alternativeOf(deserializer: JsonDeserializer): Alternative {
  let bean: JsonDeserializer | undefined = deserializer;
  while (bean && !(bean instanceof BeanDeserializer)) bean = (bean as { inner?: JsonDeserializer }).inner;
  const object = bean?.shape === 'object' ? bean : undefined;
  const tags = (object?.readers ?? []).flatMap(({ name, valueReader: { deserializer: member } }) =>
    member instanceof EnumDeserializer ? [[name, member.texts] as const] : [],
  );
  return { deserializer, names: object?.names.names, tags: new Map(tags) };
}

/** The literal member that leaves the fewest alternatives to choose from, whichever value it has. */
function mostTellingName(alternatives: readonly Alternative[], asked: readonly string[]): string | undefined {
  let [best, fewest]: [string | undefined, number] = [undefined, Infinity];
  for (const name of new Set(alternatives.flatMap(({ tags }) => [...tags.keys()]))) {
    const counts = new Map<string, number>();
    for (const { tags } of alternatives)
      for (const text of tags.get(name) ?? []) counts.set(text, (counts.get(text) ?? 0) + 1);
    const narrows = [...counts.values()].some((count) => count < alternatives.length);
    const left = Math.max(...counts.values()) + alternatives.filter(({ tags }) => !tags.has(name)).length;
    if (narrows && left < fewest && !asked.includes(name)) [best, fewest] = [name, left];
  }
  return best;
}

/**
 * A node in the tree of questions that narrows a union by literal members: the alternatives that are left after the
 * answers so far, and the member to look at next. Its branches are made when input first takes them.
 */
export class TagNode {
  /** The literal member to look at next, if one would narrow the alternatives. */
  readonly name: string | undefined;
  /** The values that the alternatives allow for that member. */
  readonly texts: readonly string[];
  private readonly branches = new Map<string | undefined, TagNode | undefined>();

  constructor(
    /** Those whose literal members have matched. */
    readonly alternatives: readonly Alternative[],
    /** Those that say nothing about a member that has matched, the later ones first. They come after the others. */
    readonly fallbacks: readonly (readonly Alternative[])[] = [],
    private readonly asked: readonly string[] = [],
  ) {
    const name = (this.name = mostTellingName(alternatives, asked));
    this.texts = name === undefined ? [] : [...new Set(alternatives.flatMap(({ tags }) => tags.get(name) ?? []))];
    for (const text of [undefined, ...this.texts]) this.branches.set(text, undefined);
  }

  /** The node for a value of the member, or for its absence. `undefined` if no alternative allows the value. */
  branch(text: string | undefined): TagNode | undefined {
    const known = this.branches.get(text);
    if (known || !this.branches.has(text)) return known;
    const node = this.grow(text);
    this.branches.set(text, node);
    return node;
  }

  private grow(text: string | undefined): TagNode {
    const { alternatives, fallbacks } = this;
    const name = this.name!;
    const asked = [...this.asked, name];
    if (text === undefined) return new TagNode(alternatives, fallbacks, asked);
    const silent = alternatives.filter(({ tags }) => !tags.has(name));
    const matching = alternatives.filter(({ tags }) => tags.get(name)?.includes(text));
    return new TagNode(matching, silent.length > 0 ? [silent, ...fallbacks] : fallbacks, asked);
  }
}
