import { defineAnnotation, type MemberAnnotator } from './decorator.js';
import type { Class } from './types.js';

/** Makes the id of an object when it is first written. Ids of different generators never collide. */
export interface ObjectIdGenerator {
  /** `ordinal` counts from 1 for each scope in a document. Without this method, a property holds the id. */
  generateId?(value: object, ordinal: number): string | number | bigint;
}

const generator = (definition: ObjectIdGenerator): ObjectIdGenerator => definition;

/** Jackson's id generators. */
export const ObjectIdGenerators = {
  /** 1, 2, 3 and so on. */
  IntSequenceGenerator: generator({ generateId: (_value, ordinal) => ordinal }),
  /** Random UUIDs. */
  UUIDGenerator: generator({ generateId: () => crypto.randomUUID() }),
  /** Writes random UUIDs, and reads any string. */
  StringIdGenerator: generator({ generateId: () => crypto.randomUUID() }),
  /** The value of the property that `property` names. */
  PropertyGenerator: generator({}),
} as const;

/** The options of `@JsonIdentityInfo`. */
export interface JsonIdentityInfoOptions {
  readonly generator: ObjectIdGenerator;
  /** `@id` unless given. */
  readonly property?: string;
  /** Ids need to be unique only among objects with the same scope. */
  readonly scope?: () => Class;
}

/** Writes an object in full once and as its id after that, so that shared objects and cycles survive. */
export const JsonIdentityInfo = defineAnnotation<JsonIdentityInfoOptions>('JsonIdentityInfo');

/** With `alwaysAsId`, writes only the id, even the first time. */
export const JsonIdentityReference = defineAnnotation<{ readonly alwaysAsId?: boolean }>('JsonIdentityReference');

/** The parent's side of a link: reading it sets each child's `@JsonBackReference` of the same name. */
export const JsonManagedReference = defineAnnotation<{ readonly value?: string }, MemberAnnotator>(
  'JsonManagedReference',
);

/** The child's side of a link: never written, and set when the parent is read. */
export const JsonBackReference = defineAnnotation<{ readonly value?: string }, MemberAnnotator>('JsonBackReference');
