import type * as A from '../../../annotations/index.js';
import { handlerOf, many } from './handlers.js';
import { refinedType, resolveType, withOnError } from './resolve-token.js';
import { classType, innerOf, isContainer, type ResolvedType, typeOfKind } from './resolved-type.js';
import type { Annotated, AnnotatedMember } from './source/annotated.js';
import type { AnnotationIntrospector } from './source/annotation-introspector.js';

export type Direction = 'read' | 'write';

/** The property that a contextual handler is being made for. */
export interface BeanProperty {
  /** Its name in JSON. */
  readonly name: string;
  readonly type: ResolvedType;
  readonly member: AnnotatedMember;
  readonly format: A.JsonFormatOptions;
  /** @internal When writing, whether its owner is another object that is written by the rules of the class. */
  readonly isOfStandIn?: boolean;
}

/** The options of `@JsonSerialize` or `@JsonDeserialize`, whichever the direction calls for. */
export interface Handlers extends A.TypeOverrides {
  readonly using?: unknown;
  readonly contentUsing?: unknown;
  readonly keyUsing?: unknown;
  readonly nullsUsing?: unknown;
  readonly converter?: unknown;
  readonly contentConverter?: unknown;
  readonly typing?: A.Typing;
}

/** Which properties of an object are left out. */
export interface Ignorals {
  readonly ignored?: readonly string[];
  readonly included?: readonly string[];
  readonly ignoreUnknown?: boolean;
}

/** What annotations say about how values are mapped: those of a member about its values, or a class's about its instances. */
export interface ValueAnnotations extends Ignorals, A.NullHandling {
  readonly handlers?: Handlers;
  readonly format?: A.JsonFormatOptions;
  readonly contentInclusion?: Inclusion;
  readonly sortsKeys?: boolean;
  readonly filterId?: string;
  readonly typeInfo?: A.JsonTypeInfoOptions;
  readonly subtypes?: readonly A.SubType[];
  readonly idResolver?: A.TypeResolution['idResolver'];
  readonly typeResolver?: A.TypeResolver;
  readonly identity?: A.JsonIdentityInfoOptions;
  readonly alwaysAsId?: boolean;
}

/** What a lookup tracks on its way from a member down to the type of a value. */
export interface LookupState {
  /** The member that it started from, unless that was a root value. */
  readonly property?: BeanProperty;
  /** The type whose custom handler is asking for the one that it replaces. */
  readonly skipsCustomFor?: ResolvedType;
  /** Names that are not the object's own, such as a type id's, and that a wrapper deals with. */
  readonly reserved?: readonly string[];
  /** Whether a reserved name is also bound to the property that has it. */
  readonly visibleId?: boolean;
  /** The property that is given the type id from the wrapper around the object. */
  readonly wrappedIdProperty?: string;
  /** A constant type id to write as the first member. */
  readonly typeId?: { readonly name: string; readonly id: A.TypeId };
  /** The property to write first, as it holds the object id. */
  readonly leading?: string;
  /** What is written as the class without being exactly that: an instance of a subclass, or any other object. */
  readonly standIn?: 'subclass' | 'object';
  /** Whether null is accepted only where the type has it, whatever the mapper's features. */
  readonly needsDeclaredNulls?: boolean;
  /** Whether the declared class is only that of an initial value. */
  readonly isTypeGuessed?: boolean;
  /** Whether a plain object's own tag has already chosen the subtype. */
  readonly isTagChosen?: boolean;
}

/** A place where a type is used. */
export interface Site extends ValueAnnotations, LookupState {}

/** A resolved `@JsonInclude`, for values or for contents. */
export interface Inclusion {
  readonly include: A.Include;
  readonly filter?: { excludes(value: unknown, owner: unknown): boolean };
  /** Present where `NON_DEFAULT` knows the real default. */
  readonly default?: { readonly value: unknown };
}

export const ROOT_SITE: Site = {};

/** The first of these that says something. */
export function inclusionOf(part: 'value' | 'content', ...options: (A.JsonIncludeOptions | undefined)[]): Inclusion {
  const chosen = options.find((option) => (option?.[part] ?? 'USE_DEFAULTS') !== 'USE_DEFAULTS');
  const filter = part === 'value' ? chosen?.valueFilter : chosen?.contentFilter;
  return {
    include: chosen?.[part] ?? 'ALWAYS',
    filter: filter && handlerOf<NonNullable<Inclusion['filter']>>(filter, 'excludes'),
    default: part === 'value' && chosen && 'default' in chosen ? { value: chosen.default } : undefined,
  };
}

/** Asks each of several annotated things in turn, and gives the first answer. */
export type Ask<Subject> = <Answer>(question: (subject: Subject) => Answer | undefined) => Answer | undefined;

export const askInTurn =
  <Subject>(subjects: readonly Subject[]): Ask<Subject> =>
  (question) => {
    if (subjects.length === 1) return question(subjects[0]);
    for (const subject of subjects) {
      const answer = question(subject);
      if (answer !== undefined) return answer;
    }
    return undefined;
  };

export function ignoralsOf(direction: Direction, ...options: (A.JsonIgnorePropertiesOptions | undefined)[]): Ignorals {
  const allows = direction === 'read' ? 'allowSetters' : 'allowGetters';
  return {
    ignored: options.flatMap((option) => (option?.[allows] ? [] : many(option?.value))),
    ignoreUnknown: options.some((option) => option?.ignoreUnknown),
  };
}

/** Reads the annotations that a class and a member can both carry. */
export function siteOf(
  ask: Ask<Annotated>,
  introspector: AnnotationIntrospector,
  direction: Direction,
): ValueAnnotations {
  const isRead = direction === 'read';
  const format = ask((it) => introspector.findFormat(it));
  const filterId = ask((it) => introspector.findFilterId(it));
  const identity = ask((it) => introspector.findObjectIdInfo(it));
  const options = ask<Handlers>((it) =>
    isRead ? introspector.findDeserializationOptions(it) : introspector.findSerializationOptions(it),
  );
  const using = ask<unknown>((it) => (isRead ? introspector.findDeserializer(it) : introspector.findSerializer(it)));
  const ignorals = ask((it) => introspector.findPropertyIgnorals(it));
  const { ignored, ignoreUnknown } = ignorals ? ignoralsOf(direction, ignorals) : ROOT_SITE;
  return {
    handlers: (options ?? using) ? { ...options, using } : undefined,
    ignored,
    ignoreUnknown,
    included: ask((it) => introspector.findIncludedProperties(it)),
    format: (filterId ?? identity) ? { ...format, shape: 'OBJECT' } : format,
    filterId,
    typeInfo: ask((it) => introspector.findTypeInfo(it)),
    subtypes: ask((it) => introspector.findSubtypes(it)),
    idResolver: ask((it) => introspector.findTypeIdResolver(it)),
    typeResolver: ask((it) => introspector.findTypeResolver(it)),
    identity,
    alwaysAsId: ask((it) => introspector.findObjectReferenceInfo(it)),
  };
}

/** The site of a container's elements or values. It is the same object where nothing changes, so that nesting ends. */
export function contentSite(site: Site): Site {
  const { handlers, nulls, contentNulls, skipsCustomFor, reserved, standIn } = site;
  if (!handlers && nulls === contentNulls && !skipsCustomFor && !reserved && !standIn) return site;
  const { contentUsing: using, contentConverter: converter, contentAs: as, typing } = handlers ?? {};
  return {
    ...site,
    handlers: (using ?? converter ?? as ?? typing) ? { using, converter, as, typing } : undefined,
    nulls: contentNulls,
    skipsCustomFor: undefined,
    reserved: undefined,
    standIn: undefined,
  };
}

/** The site once these of its handlers have been applied. */
export const without = (site: Site, ...applied: (keyof Handlers)[]): Site => ({
  ...site,
  handlers: { ...site.handlers, ...Object.fromEntries(applied.map((name) => [name, undefined])) },
});

/** The site of a container with the handlers that its type has for its keys and contents, where the site has none. */
export function withContentHandlers(site: Site, { handlers }: ValueAnnotations): Site {
  if (!handlers) return site;
  return { ...site, handlers: { ...without({ handlers }, 'using', 'converter', 'as').handlers, ...site.handlers } };
}

/** The site with one more name that a wrapper deals with. */
export const reserving = (site: Site, name: string): Site => ({ ...site, reserved: [...(site.reserved ?? []), name] });

/** The site inside a named type. It is the same object where nothing changes, so that nesting ends. */
export const withDeclaredNulls = (site: Site): Site =>
  site.needsDeclaredNulls ? site : { ...site, needsDeclaredNulls: true };

/** Whether a site has a handler, a converter or a type of its own for any part of its values. */
export const hasHandlers = ({ handlers = {} }: Site): boolean => Object.values(handlers).some(Boolean);

/**
 * The type that `as` puts in place of a declared one. Null, checks and a list's `onError` stay as they were declared, and
 * a bare class keeps the declared type's arguments.
 */
export function overrideType(declared: ResolvedType, token: A.TypeToken): ResolvedType {
  const inner = innerOf(declared);
  if (inner) {
    const overridden = overrideType(inner, token);
    if (declared.refinement) return refinedType(overridden, declared.refinement);
    return declared.kind === 'nullable' ? typeOfKind('nullable', [overridden]) : overridden;
  }
  const keepsArguments = typeof token === 'function' && (declared.kind === 'class' || isContainer(declared));
  const type = keepsArguments ? classType(token, declared.args) : resolveType(token);
  return type.kind === 'array' || type.kind === 'set' ? withOnError(type, type.onError ?? declared.onError) : type;
}

/** Whether a feature is on, given what `@JsonFormat` says about it here. */
export function formatFeature(format: A.JsonFormatOptions, feature: A.FormatFeature, otherwise: boolean): boolean {
  return !many(format.without).includes(feature) && (otherwise || many(format.with).includes(feature));
}

/** Whether these ignorals leave out a name. */
export const leavesOut = ({ ignored, included }: Ignorals, name: string): boolean =>
  !!ignored?.includes(name) || (!!included && !included.includes(name));

/** A site that also leaves out what these ignorals do. */
export const withIgnorals = (site: Site, { ignored = [], included }: Ignorals): Site => ({
  ...site,
  ignored: [...(site.ignored ?? []), ...ignored],
  included: included?.filter((name) => site.included?.includes(name) ?? true) ?? site.included,
});
