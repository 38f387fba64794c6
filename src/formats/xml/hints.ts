import type { ObjectLayout, PropertyLayout } from '../../core/stream/layout.js';

/** What an introspector's `findFormatHints` gives to shape a member in XML. Its name comes from `findNameForSerialization`. */
export interface XmlHints {
  /** The namespace of its attribute or element; for a list, of each item. */
  readonly namespace?: string;
  readonly isAttribute?: boolean;
  /** Whether it is the text of its owner's element. */
  readonly isText?: boolean;
  readonly isCData?: boolean;
  /** Whether a list has an element around its items. The mapper's `defaultUseWrapper` unless given. */
  readonly useWrapping?: boolean;
  readonly wrapperNamespace?: string;
  /** The name of the items inside a wrapper, where it is not the wrapper's own. */
  readonly itemName?: string;
  /** @internal Whether `itemName` is only the member's own name, which a reader does not insist on. */
  readonly isItemNameImplied?: boolean;
  /** For a class or a member, the property that holds the type id, which is written as an attribute. */
  readonly typeIdName?: string;
}

const NO_HINTS: XmlHints = {};

/** The hints for a class or a property; none where there is no layout. */
export const hintsOf = (layout: ObjectLayout | PropertyLayout | undefined): XmlHints => layout?.hints ?? NO_HINTS;

/** The namespace that a list states for its wrapper. As in Jackson, one with a name of its own does not share that of its items. */
export const wrapperNamespaceOf = ({ wrapperNamespace, itemName, namespace }: XmlHints): string | undefined =>
  wrapperNamespace ?? (itemName ? undefined : namespace);

/** Whether a property is a list whose items stand directly in its owner's element. */
export const isUnwrapped = (property: PropertyLayout | undefined, defaultUseWrapper: boolean): boolean =>
  !!property?.isSequence && !(hintsOf(property).useWrapping ?? defaultUseWrapper);
