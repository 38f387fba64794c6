import { checkNesting, type ResolvedType } from './resolved-type.js';

/**
 * Keeps what has been built for each type. Whatever refers to other types is linked `later`, after it is cached, so
 * recursive types need no placeholder. A build that fails leaves nothing behind that could point at unfinished work.
 */
export class BuildCache {
  private readonly built = new WeakMap<ResolvedType, Map<string, unknown>>();
  private readonly unlinked: (() => void)[] = [];
  private undo: (() => void)[] | undefined;

  /** Runs a lookup to its end, with all the linking that it calls for. */
  complete<R>(lookup: () => R): R {
    const isOutermost = !this.undo;
    const undo = (this.undo ??= []);
    try {
      const result = lookup();
      while (this.unlinked.length > 0) this.unlinked.pop()!();
      return result;
    } catch (error) {
      this.unlinked.length = 0;
      for (const forget of undo) forget();
      throw error;
    } finally {
      if (isOutermost) this.undo = undefined;
    }
  }

  /** Runs a lookup as a part of the one that is under way, whose own type may not be cached yet, or else by itself. */
  join<R>(lookup: () => R): R {
    return this.undo ? lookup() : this.complete(lookup);
  }

  later(link: () => void): void {
    this.unlinked.push(link);
  }

  /** What was built for this variant of a type, building it if need be. Call it within `complete`. */
  get<T>(type: ResolvedType, variant: string, build: () => T): T {
    let variants = this.built.get(type);
    if (!variants) this.built.set(type, (variants = new Map<string, unknown>()));
    if (!variants.has(variant)) {
      if (type.kind === 'class') checkNesting(type);
      variants.set(variant, build());
      this.undo!.push(() => variants.delete(variant));
    }
    return variants.get(variant) as T;
  }
}
