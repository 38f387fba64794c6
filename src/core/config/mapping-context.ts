import type { Class } from '../../../annotations/types.js';
import type { Feature, Features } from './features.js';

/** What a handler can ask during one read or write, in either direction. */
export abstract class MappingContext {
  /** @internal */
  abstract readonly lookup: { readonly features: Features; readonly view: Class | undefined };
  /** The reader's or writer's attributes are shared, so they are copied before the first change. */
  private ownsAttributes = false;

  /** @internal */
  constructor(private attributes: ReadonlyMap<unknown, unknown>) {}

  /** The active view. */
  get view(): Class | undefined {
    return this.lookup.view;
  }

  isEnabled(feature: Feature): boolean {
    return this.lookup.features[feature];
  }

  /** An attribute of the reader or writer, or one set earlier in this call. */
  getAttribute(key: unknown): unknown {
    return this.attributes.get(key);
  }

  /** @internal The attributes as they are now, for `restoreAttributes`. The same object until one is set. */
  saveAttributes(): ReadonlyMap<unknown, unknown> {
    this.ownsAttributes = false;
    return this.attributes;
  }

  /** @internal */
  restoreAttributes(attributes: ReadonlyMap<unknown, unknown>): void {
    this.ownsAttributes = false;
    this.attributes = attributes;
  }

  /** Sets an attribute for the rest of this call. */
  setAttribute(key: unknown, value: unknown): void {
    if (!this.ownsAttributes) this.attributes = new Map(this.attributes);
    this.ownsAttributes = true;
    (this.attributes as Map<unknown, unknown>).set(key, value);
  }
}
