import type * as A from '../../../annotations/index.js';
import type { Coercions } from '../config/coercion.js';
import type { Features } from '../config/features.js';
import type { Declaration, ResolvedType } from './resolved-type.js';
import type { AnnotationIntrospector } from './source/annotation-introspector.js';

/** What `configOverride` and `coercionConfigFor` have set for one type. */
export interface TypeOverride {
  readonly include?: A.JsonIncludeOptions;
  readonly includeAsProperty?: A.JsonIncludeOptions;
  readonly format?: A.JsonFormatOptions;
  readonly ignorals?: A.JsonIgnorePropertiesOptions;
  readonly isIgnoredType?: boolean;
  readonly setterInfo?: A.NullHandling;
  readonly visibility?: A.JsonAutoDetectOptions;
  readonly isMergeable?: boolean;
  readonly coercions?: Coercions;
}

/** A creator that stands outside its class. It is described as `@JsonCreator` would describe it. */
export interface ValueInstantiator<T = unknown> extends A.JsonCreatorOptions {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the arguments' types are those of `properties`.
  create(...args: any[]): T;
}

/** A class that holds one value or none, such as `Option`. In JSON it is that value, or null. */
export interface ReferenceType<R = unknown> {
  empty(): R;
  of(value: never): R;
  /** The value that it holds, or `undefined`. */
  get(reference: R): unknown;
}

/** Which declared types get type ids under default typing. */
export type DefaultTyping = 'JAVA_LANG_OBJECT' | 'OBJECT_AND_NON_CONCRETE' | 'NON_FINAL';

/** How default typing works. */
export interface DefaultTypingOptions extends Partial<Pick<A.JsonTypeInfoOptions, 'use' | 'include' | 'property'>> {
  /** `OBJECT_AND_NON_CONCRETE` unless given. */
  readonly applicability?: DefaultTyping;
}

/** All of a mapper's configuration that shapes class models. It never changes: a mapper replaces it. */
export interface ModelSettings {
  readonly features: Features;
  readonly introspector: AnnotationIntrospector;
  readonly mixIns: ReadonlyMap<A.Class, A.Class>;
  /** What `declareClass` was given. Each function keeps its result. */
  readonly declarations: ReadonlyMap<A.Class, () => Declaration>;
  readonly naming?: A.PropertyNamingStrategy;
  readonly inclusion: A.JsonIncludeOptions;
  readonly visibility: A.JsonAutoDetectOptions;
  readonly setterInfo: A.NullHandling;
  /** Unless it is set, members are replaced, and what is nested in maps, plain data and trees is merged. */
  readonly isMergeable?: boolean;
  readonly dateFormat: Pick<A.JsonFormatOptions, 'pattern' | 'timezone' | 'locale'>;
  readonly coercions: Coercions;
  readonly overrides: ReadonlyMap<ResolvedType, TypeOverride>;
  readonly subtypes: readonly A.SubType[];
  readonly defaultTyping?: DefaultTypingOptions & { readonly allowed: readonly A.Class[] };
  readonly abstractTypes: ReadonlyMap<A.Class, A.Class>;
  readonly instantiators: ReadonlyMap<A.Class, ValueInstantiator>;
  readonly referenceTypes: ReadonlyMap<A.Class, ReferenceType>;
}
