import { type JsonLocation, MismatchedInputError, quote } from '../../../core/errors/index.js';
import { type Element, isInstruction } from './element.js';

/** An open element on the way that the pointer describes. */
interface Waypoint {
  /** How many steps lead to it. */
  readonly depth: number;
  /** How many of its members could have been the next step so far. */
  count: number;
}

const isIndex = (step: string | undefined): boolean => step !== undefined && /^\d+$/.test(step);

/**
 * Follows a pointer through elements as they open and close. A step is a name, with or without its prefix. An index
 * after it picks one of the elements of that name, or a child of an element whose `xsi:type` is an array.
 */
export class PointerMatcher {
  /** For each open element, its place on the way, if it is on it. */
  private readonly open: (Waypoint | undefined)[] = [];
  private furthest: { depth: number; location: JsonLocation } | undefined;

  constructor(private readonly steps: readonly string[]) {}

  /** Whether the innermost open element is on the way, so that one of its members could be named. */
  get isOnTheWay(): boolean {
    return this.open.at(-1) !== undefined;
  }

  /** Enters an element or attribute, and answers whether the pointer names it. */
  enter(element: Element): boolean {
    const depth = this.open.length === 0 ? 0 : this.depthOf(element);
    this.open.push(depth === undefined ? undefined : { depth, count: 0 });
    if (depth !== undefined && depth > (this.furthest?.depth ?? -1))
      this.furthest = { depth, location: element.location };
    return depth === this.steps.length;
  }

  leave(): void {
    this.open.pop();
  }

  /** At the end of a document, throws if the pointer has named nothing. */
  checkFound(): void {
    const { depth = 0, location } = this.furthest ?? {};
    if (depth === this.steps.length) return;
    const details = { path: this.steps.slice(0, depth), location, code: 'missing_property' };
    throw new MismatchedInputError(`The pointer needs ${quote(this.steps[depth])}, which is missing`, details);
  }

  private depthOf(element: Element): number | undefined {
    const parent = this.open.at(-1);
    if (!parent || isInstruction(element)) return undefined;
    const { depth } = parent;
    const [step, next] = [this.steps[depth], this.steps[depth + 1]];
    if (isIndex(step)) return !element.isAttribute && parent.count++ === Number(step) ? depth + 1 : undefined;
    if (step !== element.name && step !== element.qualifiedName) return undefined;
    if (!isIndex(next) || element.shape === 'array') return depth + 1;
    return parent.count++ === Number(next) ? depth + 2 : undefined;
  }
}
