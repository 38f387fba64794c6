/** What a format may want to know about one property of a class. */
export interface PropertyLayout {
  /** Whether it is declared as an array, a set or a tuple. */
  readonly isSequence: boolean;
  /** When writing: whether its type, or that of its contents, leaves the shape open, as `Types.unknown` or a union does. */
  readonly isOpen?: boolean;
  /** What the introspector's `findFormatHints` gave for its member. */
  readonly hints: unknown;
}

/** What a format may want to know about a class whose instance is being read or written. JSON needs none of it. */
export interface ObjectLayout {
  /** By name in the document; when reading, by alias too. */
  readonly properties: ReadonlyMap<string, PropertyLayout>;
  /** When writing: whether the type of its any-getter's entries leaves their shape open. */
  readonly isOpen?: boolean;
  /** What the introspector's `findFormatHints` gave for the class. */
  readonly hints: unknown;
}

/** A layout whose properties are worked out when a format first asks for them. */
export class LazyLayout implements ObjectLayout {
  private known: ReadonlyMap<string, PropertyLayout> | undefined = undefined;

  constructor(
    readonly hints: unknown,
    readonly isOpen: boolean | undefined,
    private readonly list: () => (readonly [string, PropertyLayout])[],
  ) {}

  get properties(): ReadonlyMap<string, PropertyLayout> {
    return (this.known ??= new Map(this.list()));
  }
}
