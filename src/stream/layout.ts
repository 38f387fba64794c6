/** What a format may want to know about one property of a class. */
export interface PropertyLayout {
  /** Whether it is declared as an array, a set or a tuple. */
  readonly isSequence: boolean;
  /** What the introspector's `findFormatHints` gave for its member. */
  readonly hints: unknown;
}

/** What a format may want to know about a class whose instance is being read or written. JSON needs none of it. */
export interface ObjectLayout {
  /** By name in the document; when reading, by alias too. */
  readonly properties: ReadonlyMap<string, PropertyLayout>;
  /** What the introspector's `findFormatHints` gave for the class. */
  readonly hints: unknown;
}
