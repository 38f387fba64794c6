import type { ValueLayout } from '../../../core/stream/layout.js';
import { hintsOf } from '../hints.js';
import { isBlank, ITEM_NAME } from '../vocabulary.js';
import { ClassNames, type Member, NamePattern } from './class-names.js';
import { canWrap, childrenOf, type Element, hasMembers, labelOf, schemaTypeOf } from './element.js';
import { fitOf, haveOneName, isEmptyList, isKnown, isScalar, wrapsItems } from './wrappers.js';

/** The elements of one name that make one value, with what they are if that value is a list. */
export interface Run {
  readonly elements: readonly Element[];
  /** `item` for a list without a wrapper, and `either` where no member says. */
  readonly role: 'wrapper' | 'item' | 'either';
  /** The member that they belong to, and the names of its class. */
  readonly member?: Member;
  readonly owner?: ClassNames;
}

/** Why an element does not fit the model. */
export interface Misfit {
  readonly element: Element;
  readonly problem: string;
  readonly remedy: string;
}

const UNWRAP = 'For items with no wrapper, use @JacksonXmlElementWrapper({ useWrapping: false }).';
const WRAP = 'For items in a wrapper, remove useWrapping: false, or add @JacksonXmlElementWrapper().';
const NAME_ITEMS =
  'To read all that a wrapper holds, give it a class of its own, whose list has @JacksonXmlElementWrapper({ useWrapping: false }).';

/** Whether a wrapper's children all have a name that `XmlMapper` gives to items. */
function hasOwnItems(wrapper: Element, member?: Member): boolean {
  const children = childrenOf(wrapper);
  const names = [ITEM_NAME, wrapper.name, hintsOf(member?.property).itemName];
  return haveOneName(children) && (children.length === 0 || names.includes(children[0].name));
}

/** The items of a run, going by names alone. This is all there is for a reader that does not state their type. */
export function itemsByName({ elements, role }: Run): readonly Element[] | undefined {
  const areWrappers = elements.every((element) => canWrap(element) && (element.hasChildren || isEmptyList(element)));
  if (role === 'wrapper') return areWrappers ? elements.flatMap(childrenOf) : undefined;
  const [first] = elements;
  const wraps = role === 'either' && elements.length === 1 && areWrappers && hasOwnItems(first);
  return wraps ? childrenOf(first) : elements;
}

/** Whether an element that the model takes for a wrapper is an item. */
function isItem(element: Element, item: ValueLayout, { elements, member, owner }: Run): boolean {
  if (!canWrap(element)) return true;
  if (member?.items && !owner!.matches(member.pattern, element) && owner!.matches(member.items, element)) return true;
  if (element.hasChildren) {
    if (member?.items || element.shape || hasOwnItems(element, member) || fitOf(element, item) === 0) return false;
    const children = childrenOf(element);
    const fits = (child: Element): boolean => fitOf(child, item) > 0;
    if (!haveOneName(children)) return !children.every(fits) && children.some((child) => isKnown(child, item));
    return !children.some(fits) && children.some((child) => hasMembers(child) || !isBlank(child.text));
  }
  if (!hasMembers(element)) return false;
  // A wrapper that the model names is an item only if it has what the items declare as an attribute.
  if (member?.items) return element.members.some((attribute) => isDeclaredAttribute(attribute, item));
  return elements.length > 1 || !isEmptyList(element, item);
}

const isDeclaredAttribute = (attribute: Element, { classes }: ValueLayout): boolean =>
  classes.some((layout) =>
    ClassNames.of(layout)
      .membersNamed(attribute)
      .some(({ property }) => hintsOf(property).isAttribute),
  );

/** The children of a wrapper whose items the model names. Any other child is an unknown property of the list's owner. */
function namedItemsIn(
  wrapper: Element,
  item: ValueLayout,
  pattern: NamePattern,
  owner: ClassNames,
): Element[] | Misfit {
  const children = childrenOf(wrapper);
  const items = children.filter((child) => owner.matches(pattern, child));
  const others = children.filter((child) => !owner.matches(pattern, child));
  // A serializer that knows nothing of the model names the items so.
  if (others.length === 0 || children.every(({ name, namespace }) => name === ITEM_NAME && !namespace)) return children;
  // To skip what may be the items under another name would give an empty list with no error.
  const mayBeItem = (child: Element): boolean => item.classes.length === 0 || fitOf(child, item) > 0;
  const stranger = owner.others !== 'skip' ? others[0] : items.length === 0 ? others.find(mayBeItem) : undefined;
  if (!stranger) return items;
  const found =
    stranger.name === pattern.localName ? `one in the namespace "${stranger.namespace}"` : labelOf(stranger);
  return {
    element: stranger,
    problem: `Expected only <${pattern.localName}> in ${labelOf(wrapper)} but found ${found}`,
    remedy: `Name the items with @JacksonXmlProperty. ${NAME_ITEMS}`,
  };
}

/** Whether the items of one list may have different names, as the subtypes of a class often do. */
export const mayVaryInName = (element: Element, item: ValueLayout): boolean =>
  item.classes.length > 0
    ? fitOf(element, item) > 0 || (item.classes.length > 1 && !element.shape && !!schemaTypeOf(element))
    : item.shape === undefined;

function itemsIn(wrapper: Element, item: ValueLayout, { member, owner }: Run): Element[] | Misfit {
  if (member?.items) return namedItemsIn(wrapper, item, member.items, owner!);
  const children = childrenOf(wrapper);
  const { namespace } = hintsOf(member?.property);
  if (member?.list && namespace !== undefined && children.some((child) => child.namespace !== namespace)) {
    const { name } = children.find((child) => child.namespace === namespace) ?? children[0];
    return namedItemsIn(wrapper, item, new NamePattern(name, namespace), owner!);
  }
  const odd =
    haveOneName(children) || wrapper.shape ? undefined : children.find((child) => !mayVaryInName(child, item));
  if (!odd) return children;
  const other = children.find(({ name }) => name !== odd.name)!;
  return {
    element: odd,
    problem: `Expected items of one name in ${labelOf(wrapper)} but found ${labelOf(odd)} and ${labelOf(other)}`,
    remedy: member?.list
      ? `${UNWRAP} Otherwise name the wrapper there, and its items with @JacksonXmlProperty.`
      : NAME_ITEMS,
  };
}

function itemsOfWrappers(run: Run, item: ValueLayout, acceptsSingle: boolean): readonly Element[] | Misfit {
  const { elements, member } = run;
  const element = elements.find((it) => isItem(it, item, run));
  if (element && acceptsSingle) return elements;
  if (element) {
    const problem = `Expected an array in a wrapper but found ${labelOf(element)}, which is one item`;
    return {
      element,
      problem,
      remedy: member ? UNWRAP : 'To read one item as a list, enable ACCEPT_SINGLE_VALUE_AS_ARRAY.',
    };
  }
  const results = elements.map((wrapper) => itemsIn(wrapper, item, run));
  return results.find((result): result is Misfit => 'problem' in result) ?? (results as Element[][]).flat();
}

/** The items of a run that is read as a list of this type, or why it is none. */
export function itemsOf(run: Run, item: ValueLayout, acceptsSingle: boolean): readonly Element[] | Misfit {
  const { elements, role, member } = run;
  const [first] = elements;
  if (role === 'wrapper') return itemsOfWrappers(run, item, acceptsSingle);
  if (role === 'either' && elements.length === 1) {
    // A union tries a list of scalars on an object too, which must then fail for the next alternative to be tried.
    if (member && member.property.value?.shape !== 'array' && isScalar(item)) return itemsByName(run)!;
    const isEmpty = canWrap(first) && !first.hasChildren && !isScalar(item) && isEmptyList(first, item);
    return isEmpty || wrapsItems(first, item) ? itemsOfWrappers(run, item, false) : itemsByName(run)!;
  }
  if (!elements.every((element) => !element.shape && wrapsItems(element, item))) return elements;
  const problem = `Expected an item but found ${labelOf(first)}, which is a wrapper around items`;
  return { element: first, problem, remedy: member?.list ? WRAP : 'Read it as a list of lists.' };
}
