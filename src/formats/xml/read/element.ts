import { excerpt, type JsonLocation } from '../../../core/errors/index.js';
import type { JsonShape } from '../../../core/stream/token.js';
import { isBlank, XSI_NAMESPACE } from '../vocabulary.js';

/** An element or an attribute that was read. An attribute is one with only text. */
export interface Element {
  /** Its local name. */
  readonly name: string;
  readonly qualifiedName: string;
  readonly namespace: string;
  readonly location: JsonLocation;
  readonly isAttribute: boolean;
  /** Its attributes, then its child elements. */
  members: Element[];
  hasChildren: boolean;
  /** All the text and CDATA that is directly inside it. */
  text: string;
  /** How much of its parent's text comes before it. */
  readonly textOffset: number;
  isNil: boolean;
  /** The shape that its `xsi:type` states, if that names a standard type. */
  shape: JsonShape | undefined;
}

/** Whether a member is `xsi:type`, `xsi:nil` or a schema's location. These say how to read an element, and are no data. */
export const isInstruction = ({ namespace, name }: Element): boolean =>
  namespace === XSI_NAMESPACE && /^(?:type|nil|schemaLocation|noNamespaceSchemaLocation)$/.test(name);

/** Whether an element has children, or attributes that are data. */
export const hasMembers = ({ members }: Element): boolean => !members.every(isInstruction);

/** Whether an element has text and nothing else. */
export const isOnlyText = (element: Element): boolean => !hasMembers(element) && !isBlank(element.text);

/** The child elements. */
export const childrenOf = ({ members }: Element): Element[] => members.filter(({ isAttribute }) => !isAttribute);

/** Whether the syntax allows an element to stand around the items of a list. */
export const canWrap = ({ shape = 'array', isAttribute, isNil, text }: Element): boolean =>
  shape === 'array' && !isAttribute && !isNil && isBlank(text);

/** An element's name for a message. */
export const labelOf = ({ qualifiedName }: Element): string => `<${excerpt(qualifiedName)}>`;

/** The value of an element's `xsi:type`, with its prefix. */
export const schemaTypeOf = ({ members }: Element): string | undefined =>
  members.find((member) => member.name === 'type' && isInstruction(member))?.text.trim();
