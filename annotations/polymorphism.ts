import type { As, Id } from './constants.js';
import { type ClassAnnotator, defineAnnotation, type MemberAnnotator } from './decorator.js';
import type { Handler, InstanceOrClass } from './handler.js';
import { lineageOf, recordOn } from './metadata.js';
import type { OneOrMany } from './properties.js';
import type { Class } from './types.js';

/** The options of `@JsonTypeInfo`. */
export interface JsonTypeInfoOptions {
  readonly use: Id;
  /** `PROPERTY` unless given. */
  readonly include?: As;
  /** `@type`, `@class` or `@c` unless given, by the kind of id. */
  readonly property?: string;
  /** The class for a missing or unknown id. */
  readonly defaultImpl?: () => Class;
  /** The id is also bound to the property of that name. */
  readonly visible?: boolean;
  /** False lets the id be missing where the declared class is itself a subtype. */
  readonly requireTypeIdForSubtypes?: boolean;
}

/** Writes an id for each value's class, and reads the class that an id names. */
export const JsonTypeInfo = defineAnnotation<JsonTypeInfoOptions>('JsonTypeInfo');

/** A type id. It is written as it is given, and read by its text, so that `2` and `"2"` select the same class. */
export type TypeId = string | number | boolean;

/** The ids of one class. */
export interface TypeNames {
  readonly name?: TypeId;
  /** More names to read. The first is written where there is no `name`. */
  readonly names?: OneOrMany<TypeId>;
  /** Its full name in Java, for `CLASS` and `MINIMAL_CLASS` ids. */
  readonly className?: string;
}

/** One entry of `@JsonSubTypes`. */
export interface SubType extends TypeNames {
  readonly value: () => Class;
}

/** Lists the classes that input may select. */
export const JsonSubTypes = defineAnnotation<{ readonly value: OneOrMany<SubType | (() => Class)> }>('JsonSubTypes', {
  takesFunction: true,
});

/** The options of `@JsonTypeName`. */
export interface JsonTypeNameOptions {
  readonly value?: TypeId;
  /** Its full name in Java, for `CLASS` and `MINIMAL_CLASS` ids. */
  readonly className?: string;
}

/** Names a class for type ids, and makes it a subtype of its bases once it is loaded. */
export const JsonTypeName = defineAnnotation<JsonTypeNameOptions, ClassAnnotator>('JsonTypeName', {
  onClass(type): void {
    for (const base of lineageOf(type).slice(1)) recordOn(base).namedSubclasses.push(type);
  },
});

/** The member's value is written as the type id, and not as a property. */
export const JsonTypeId = defineAnnotation<object, MemberAnnotator>('JsonTypeId');

/** Maps between values and type ids. Either method may answer `undefined` to leave the choice to the declared names. */
export interface TypeIdResolver {
  idFromValue(value: object): string | undefined;
  /** The class must extend the declared one and, under default typing, be among the allowed. */
  typeFromId(id: string): Class | undefined;
}

/** Replaces how ids are made and understood. */
export const JsonTypeIdResolver = defineAnnotation<{ readonly value: InstanceOrClass<TypeIdResolver> }>(
  'JsonTypeIdResolver',
  { takesHandler: true },
);

/** How a base type's ids are written and read. */
export interface TypeResolution extends JsonTypeInfoOptions {
  readonly idResolver?: InstanceOrClass<TypeIdResolver>;
}

/** Decides all about a base type's ids, given what `@JsonTypeInfo` says, if anything. */
export type TypeResolver = Handler<'resolve', (base: Class, declared: TypeResolution | undefined) => TypeResolution>;

/** Computes in code what `@JsonTypeInfo` and `@JsonTypeIdResolver` declare. */
export const JsonTypeResolver = defineAnnotation<{ readonly value: TypeResolver }>('JsonTypeResolver', {
  takesHandler: true,
});
