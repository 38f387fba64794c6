import {
  type JsonError,
  JsonMappingError,
  type PathSegment,
  StreamConstraintsError,
} from '../../../core/errors/index.js';

const MAX_DEPTH = 1000;

const cycleAt = (path: PathSegment[]): JsonError =>
  new JsonMappingError('The value contains itself', {
    path,
    code: 'cycle',
    remedy: 'Break the cycle with @Exclude, or pass enableCircularCheck.',
  });

/** The arrays and objects that lead from the root to the value being mapped. */
export class Trail {
  private readonly values: unknown[] = [];
  /** The key of each value in the one before it. A root has none. */
  private readonly keys: (PathSegment | undefined)[] = [];
  depth = 0;

  /** Goes down to a value. Throws where it is too deep, which is also how a cycle shows. */
  enter(key: PathSegment | undefined, value: unknown): void {
    this.values[this.depth] = value;
    this.keys[this.depth] = key;
    if (++this.depth > MAX_DEPTH) throw this.tooDeep();
  }

  leave(): void {
    this.depth--;
  }

  /** Whether this object is being mapped further up. */
  includes(value: unknown): boolean {
    return typeof value === 'object' && !Array.isArray(value) && this.values.lastIndexOf(value, this.depth - 1) >= 0;
  }

  /** The path from the latest root. The mapper starts one for each value that it hands back, and knows the way there. */
  path(depth = this.depth): PathSegment[] {
    const keys = this.keys.slice(0, depth);
    return keys.slice(keys.lastIndexOf(undefined) + 1) as PathSegment[];
  }

  /** Throws if the current value is inside itself. */
  refuseCycle(): void {
    const last = this.depth - 1;
    if (this.values.indexOf(this.values[last]) < last) throw cycleAt(this.path());
  }

  private tooDeep(): JsonError {
    const seen = new Set<unknown>();
    const repeat = this.values.findIndex((value) => seen.size === seen.add(value).size);
    if (repeat >= 0) return cycleAt(this.path(repeat + 1));
    return new StreamConstraintsError(`The value is nested more than ${MAX_DEPTH} deep`, { path: this.path() });
  }
}
