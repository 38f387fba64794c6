import { StreamConstraintsError } from '../../errors/index.js';
import type { Bookmark, JsonParser } from '../../stream/json-parser.js';

/** A model has only so many unions. More than this at one place means that they are being made for each value. */
const MOST_CHOICES_AT_ONE_PLACE = 4096;

/** Each level down counts for this much less, so that a lost property outweighs any number of them inside its siblings. */
const WEIGHT_OF_A_LEVEL = 2 ** -20;

/**
 * What the unions in one value share while they try their alternatives. Nothing that an attempt does is final: if the
 * value that wins may depend on anything but its own input, it is read once more, for real.
 */
export class Trial {
  /** Whether an attempt has had an effect, or has been given a value that another attempt has already held. */
  isTainted = false;
  /** How much input the current attempt has dropped as unknown, weighed from the depth of its union. */
  loss = 0;
  depth = 0;
  private scratches = new Map<object, unknown>();
  private readonly outcomes = new Map<unknown, Map<unknown, Map<object, unknown>>>();

  /** Starts on a value that is not inside any attempt. What is known of each place is kept. */
  begin(): void {
    this.isTainted = false;
    if (this.scratches.size > 0) this.scratches = new Map();
  }

  /** State that attempts use in place of the document's own, such as its object ids. */
  scratch<T>(key: object, make: () => T): T {
    this.isTainted = true;
    if (!this.scratches.has(key)) this.scratches.set(key, make());
    return this.scratches.get(key) as T;
  }

  /** Counts a dropped property of the object at this depth, or `amount` of them. */
  noteLoss(depth: number, amount = 1): void {
    this.loss += amount * WEIGHT_OF_A_LEVEL ** (depth - this.depth);
  }

  /** What each union has made of an array or object. Without this, it would be tried for every combination around it. */
  outcomesAt<Outcome>(parser: JsonParser, { id }: Bookmark): Map<object, Outcome> {
    const document = typeof id === 'object' ? undefined : parser.bookmarkScope;
    if (!this.outcomes.has(document)) this.outcomes.set(document, new Map());
    const places = this.outcomes.get(document)!;
    if (!places.has(id)) places.set(id, new Map());
    const outcomes = places.get(id)!;
    if (outcomes.size < MOST_CHOICES_AT_ONE_PLACE) return outcomes as Map<object, Outcome>;
    throw new StreamConstraintsError('Too many alternatives have been tried for one value', {
      remedy: 'Make a recursive codec once and refer to it with lazy, so that its outcomes can be remembered.',
    });
  }
}
