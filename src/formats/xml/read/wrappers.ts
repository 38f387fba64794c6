// The syntax does not say whether an element stands around items or is one. These functions judge by the items' type.

import type { ValueLayout } from '../../../core/stream/layout.js';
import { ClassNames } from './class-names.js';
import { canWrap, childrenOf, type Element, hasMembers } from './element.js';

/** The value of an attribute by which a wrapper says that it is empty: a count, or SOAP's `arrayType`. */
const NO_ITEMS = /^0$|\[0\]$/;

/** Whether a type is read from text. */
export const isScalar = ({ shape }: ValueLayout): boolean =>
  shape === 'string' || shape === 'number' || shape === 'boolean';

/** Whether elements all have the same local name. */
export const haveOneName = (elements: readonly Element[]): boolean =>
  elements.every(({ name }) => name === elements[0].name);

/** Whether a class of the items has a use for an attribute or a child. */
export const isKnown = (member: Element, { classes }: ValueLayout): boolean =>
  classes.some((layout) => ClassNames.of(layout).knows(member));

/** How many members an element would fill as an item. */
export const fitOf = (element: Element, { classes }: ValueLayout): number =>
  Math.max(0, ...classes.map((layout) => ClassNames.of(layout).countKnownIn(element)));

/** Whether an element with no content is a list of no items. Its attributes might make it one item instead. */
export function isEmptyList(element: Element, item?: ValueLayout): boolean {
  if (!hasMembers(element) || element.shape === 'array') return true;
  if (item?.classes.length) return !element.members.some((member) => isKnown(member, item));
  return (!!item && isScalar(item)) || element.members.some(({ text }) => NO_ITEMS.test(text));
}

/** Whether an element stands around items of a type, as opposed to being one. `undefined` where nothing in it tells. */
export function wrapsItems(element: Element, item: ValueLayout): boolean | undefined {
  if (!canWrap(element)) return false;
  if (element.shape === 'array') return true;
  const children = childrenOf(element);
  if (children.length === 0) return isEmptyList(element, item) ? undefined : false;
  if (isScalar(item)) return true;
  if (item.shape === 'array' && !children.every((child) => canWrap(child) || child.isNil)) return false;
  if (children.some((child) => isKnown(child, item))) return false;
  const ownFit = fitOf(element, item);
  if (children.some((child) => fitOf(child, item) > ownFit)) return true;
  const couldBeItems = haveOneName(children) && (item.shape !== 'object' || children.every(hasMembers));
  return ownFit === 0 && couldBeItems ? undefined : false;
}
