// The elements that a pointer names, or the root, are either the records or wrappers around them. The first of them
// that tells which decides for all.

import type { RecordRequest } from '../../../core/mapper/streams/splitter.js';
import { ITEM_NAME, splitName } from '../vocabulary.js';
import { canWrap, type Element, isOnlyText } from './element.js';
import { fitOf, isKnown, isScalar, wrapsItems } from './wrappers.js';

/** What the elements that a pointer names are. */
export type Role = 'record' | 'wrapper';

/** Whether an element says that it is an array, where a record could be one too. Only a second such element tells. */
const isArrayOfEitherRole = ({ shape }: Element, { pointer, layout }: RecordRequest): boolean =>
  shape === 'array' &&
  pointer.length > 0 &&
  layout.classes.length === 0 &&
  layout.shape !== 'object' &&
  !isScalar(layout);

/** The role that follows from an element's start tag, if one does. */
export function roleAtStart(element: Element, request: RecordRequest): Role | undefined {
  const { framing, pointer, rootName } = request;
  if (isArrayOfEitherRole(element, request)) return undefined;
  if (element.shape === 'array' || (framing === 'array' && pointer.length === 0)) return 'wrapper';
  return !framing && element.name === splitName(rootName).localName ? 'record' : undefined;
}

/** Where the caller has asked for an array, a first child that is a record is enough, and need not wait for more. */
export function roleAtFirstChild(element: Element, child: Element, request: RecordRequest): Role | undefined {
  const { framing, layout } = request;
  if (framing !== 'array' || !canWrap(element) || isArrayOfEitherRole(element, request)) return undefined;
  // A record that is itself a list, or has no fixed type, names its children as a wrapper does.
  if (layout.shape === 'array' || layout.shape === 'any') return undefined;
  if (wrapsItems(element, layout)) return 'wrapper';
  if (child.name !== element.name) return child.name === ITEM_NAME && !isKnown(child, layout) ? 'wrapper' : undefined;
  const hasKnownAttributes = element.members.some((member) => member.isAttribute && isKnown(member, layout));
  const isMember =
    layout.classes.length > 0
      ? isKnown(child, layout) && fitOf(child, layout) === 0
      : layout.shape === 'object' && isOnlyText(child);
  return hasKnownAttributes || isMember ? undefined : 'wrapper';
}

/** The role that follows from what an element holds so far, if one does. */
export function roleByContent(element: Element, request: RecordRequest): Role | undefined {
  const { framing, layout } = request;
  if ((element.isNil && !element.hasChildren) || isArrayOfEitherRole(element, request)) return undefined;
  const wraps = wrapsItems(element, layout);
  if (wraps !== undefined) return wraps ? 'wrapper' : 'record';
  return !framing && (element.hasChildren || layout.classes.length === 0) ? 'record' : undefined;
}

/** Where nothing else has told: elements that are repeated are records, and one that is alone is a wrapper. */
export const roleByCount = (elements: readonly Element[], { framing, pointer }: RecordRequest): Role =>
  elements.length > 1 || (!framing && pointer.length === 0 && elements[0].isNil) ? 'record' : 'wrapper';
