import type { ClassModel } from '../../introspect/classes/class-model.js';
import { byName, isAlphabetic, rankFirst, statedRankIn } from '../../introspect/properties/property-order.js';
import type { PropertyWriter } from './property-writer.js';

/** Keys may come from input, so only this many are remembered, and none that is long. */
const MOST_REMEMBERED = 256;
const LONGEST_REMEMBERED = 100;

const isWorthKeeping = (key: string): boolean => key.length <= LONGEST_REMEMBERED;

/** Whether an object's keys are these, or the first of them. It makes no array, and compares by identity. */
function startsLike(owner: object, keys: readonly string[]): boolean {
  let index = 0;
  for (const key in owner) if (index >= keys.length || key !== keys[index++]) return false;
  return true;
}

/** The own fields of a class's instances that its model does not list, because only an instance reveals them. */
export class UnlistedFields {
  /** The keys of the last instance that had none. */
  usualKeys: readonly string[] = [];
  private readonly writers = new Map<string, PropertyWriter | undefined>();
  private last:
    | {
        readonly keys: readonly string[];
        readonly listed: readonly PropertyWriter[];
        readonly merged: readonly PropertyWriter[];
      }
    | undefined;

  constructor(
    private readonly model: ClassModel,
    /** The writer for such a field, unless it is hidden. */
    private readonly writerFor: (key: string) => PropertyWriter | undefined,
  ) {}

  arePresent(owner: object): boolean {
    if (startsLike(owner, this.usualKeys)) return false;
    const keys = Object.keys(owner);
    const { knownKeys } = this.model.members;
    if (keys.some((key) => !knownKeys.has(key))) return true;
    this.usualKeys = keys;
    return false;
  }

  /** Whether a key is that of a field which the model does not list, though the class declares it. */
  isDeclared(key: string): boolean {
    return !this.model.members.knownKeys.has(key) && this.model.source.hasDecorated(key);
  }

  /** The listed properties and those of an instance's other fields, each where it would stand had the model known it. */
  mergedInto(listed: readonly PropertyWriter[], owner: object): readonly PropertyWriter[] {
    const keys = Object.keys(owner);
    const { last } = this;
    const isSame = last?.listed === listed && last.keys.length === keys.length && startsLike(owner, last.keys);
    if (isSame) return last.merged;
    const merged = this.merge(listed, keys);
    this.last = keys.length <= MOST_REMEMBERED && keys.every(isWorthKeeping) ? { keys, listed, merged } : undefined;
    return merged;
  }

  /** Like `mergedInto`, for some of an object's keys. */
  merge(listed: readonly PropertyWriter[], keys: readonly string[]): readonly PropertyWriter[] {
    const { model } = this;
    const unlisted = keys.flatMap((key) =>
      model.members.knownKeys.has(key) ? [] : (this.propertyWriterOf(key) ?? []),
    );
    const positions = new Map(keys.map((key, position) => [key, position]));
    const top = ({ via, property }: PropertyWriter): PropertyWriter['property'] => via[0] ?? property;
    const isPinned = (writer: PropertyWriter): boolean =>
      top(writer).argument >= 0 || top(writer).options.index !== undefined;
    const positionOf = (writer: PropertyWriter): number => positions.get(top(writer).key ?? '') ?? keys.length;
    const free = [...listed.filter((writer) => !isPinned(writer)), ...unlisted];
    free.sort(isAlphabetic(model) ? byName : (a, b): number => positionOf(a) - positionOf(b));
    return rankFirst([...listed.filter(isPinned), ...free], statedRankIn(model));
  }

  private propertyWriterOf(key: string): PropertyWriter | undefined {
    const { writers } = this;
    if (!isWorthKeeping(key)) return this.writerFor(key);
    if (!writers.has(key)) {
      if (writers.size >= MOST_REMEMBERED) writers.clear();
      writers.set(key, this.writerFor(key));
    }
    return writers.get(key);
  }
}
