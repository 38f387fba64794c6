import type { NameTable } from './fast/name-table.js';
import type { JsonShape } from './token.js';

/** @internal What a type takes as input, for a format that cannot tell a list from one of its items by syntax. */
export interface ValueLayout {
  /** `any` for a type that takes whatever it is given, and `undefined` where the shape is not known. */
  readonly shape: JsonShape | 'any' | undefined;
  /** The classes that it chooses from, if all its values are read from their properties. */
  readonly classes: readonly ObjectLayout[];
  /** For a map or a record, whether its values may be strings. */
  readonly entriesTakeStrings?: boolean;
}

/** @internal What blank text stands for: text that the type reads, null, or no value at all. */
export type Blank = 'text' | 'null' | 'missing';

/** How a class treats the names in its input. */
export interface InputNames {
  /** The names that it reads, and those that it knows and passes over, such as the names of hidden members. */
  readonly known: NameTable;
  /** What becomes of any other name. An any-setter collects them. */
  readonly others: 'fail' | 'skip' | 'collect';
  /** Whether an any-setter takes strings as the values of other names. */
  readonly othersTakeStrings: boolean;
}

/** What a format may want to know about one property of a class. */
export interface PropertyLayout {
  /** Whether it is declared as an array, a set or a tuple. */
  readonly isSequence: boolean;
  /** When writing: whether its type, or that of its contents, leaves the shape open, as `Types.unknown` or a union does. */
  readonly isOpen?: boolean;
  /** What the introspector's `findFormatHints` gave for its member. */
  readonly hints: unknown;
  /** @internal Given when reading. */
  readonly value?: ValueLayout;
  /** @internal When reading: what blank text stands for, in a format that has no null and cannot leave a value out. */
  readonly blank?: Blank;
  /** @internal When writing: whether its name may be shown where no value is written, as no filter can hide it. */
  readonly isListed?: boolean;
}

/** What a format may want to know about a class whose instance is being read or written. JSON needs none of it. */
export interface ObjectLayout {
  /** By name in the document; when reading, by alias too. */
  readonly properties: ReadonlyMap<string, PropertyLayout>;
  /** When writing: whether the type of its any-getter's entries leaves their shape open. */
  readonly isOpen?: boolean;
  /** What the introspector's `findFormatHints` gave for the class. */
  readonly hints: unknown;
  /** @internal Given when reading. */
  readonly names?: InputNames;
}

/** A layout whose properties are worked out when a format first asks for them. */
export class LazyLayout implements ObjectLayout {
  private known: ReadonlyMap<string, PropertyLayout> | undefined = undefined;

  constructor(
    readonly hints: unknown,
    readonly isOpen: boolean | undefined,
    private readonly list: () => (readonly [string, PropertyLayout])[],
    /** @internal */
    readonly names?: InputNames,
  ) {}

  get properties(): ReadonlyMap<string, PropertyLayout> {
    return (this.known ??= new Map(this.list()));
  }
}
