import type { ObjectLayout } from '../../core/stream/layout.js';
import { isDecimal, isIntegerText } from '../../core/stream/numbers.js';
import type { JsonShape, JsonToken } from '../../core/stream/token.js';
import type { Element } from './document.js';
import { isBlank, ITEM_NAME, XSI_NAMESPACE } from './vocabulary.js';

/** An element, or a run of elements, seen as a JSON value. XML does not say which kind, so an element has several views. */
export interface View {
  readonly token: JsonToken;
  readonly element: Element;
  /** A scalar's text. */
  readonly text?: string;
  /** An array's items. */
  readonly items?: readonly Element[];
  /** The class that an object is read into, once that is known. */
  readonly layout?: ObjectLayout;
  /** How an array could be made of it: from its children, also from itself as the only item, or not at all. */
  readonly asArray?: 'wrapper' | 'wrapper or item';
}

/** Whether a member is `xsi:schemaLocation` or the like, which is addressed to validators and is no data. */
export const isSchemaLocation = ({ namespace, name }: Element): boolean =>
  namespace === XSI_NAMESPACE && /schemaLocation$/i.test(name);

const hasData = ({ members }: Element): boolean => !members.every(isSchemaLocation);

/** The child elements. */
export const childrenOf = ({ members }: Element): Element[] => members.filter(({ isAttribute }) => !isAttribute);

/** Whether an element could stand around the items of a list: it has children and no text, or nothing at all. */
export function isWrapper(element: Element): boolean {
  const { shape = 'array', isAttribute, isNil, text, hasChildren } = element;
  return shape === 'array' && !isAttribute && !isNil && isBlank(text) && (hasChildren || !hasData(element));
}

/** Elements as the items of an array, which is placed at `element`. */
export const arrayView = (element: Element, items: readonly Element[]): View => ({
  token: 'START_ARRAY',
  element,
  items,
});

function scalarView(element: Element, shape: JsonShape): View | undefined {
  if (shape === 'string') return { token: 'VALUE_STRING', element, text: element.text };
  const text = element.text.trim();
  if (shape === 'boolean') {
    if (text === 'true' || text === '1') return { token: 'VALUE_TRUE', element };
    return text === 'false' || text === '0' ? { token: 'VALUE_FALSE', element } : undefined;
  }
  if (isDecimal(text)) return { token: isIntegerText(text) ? 'VALUE_NUMBER_INT' : 'VALUE_NUMBER_FLOAT', element, text };
  if (!/^(?:NaN|-?(?:INF|Infinity))$/.test(text)) return undefined;
  return { token: 'VALUE_NUMBER_FLOAT', element, text: text.replace('INF', 'Infinity') };
}

/** An element in this shape, if it can have it. */
export function viewAs(shape: JsonShape, element: Element, asArray: View['asArray']): View | undefined {
  if (shape === 'object') {
    const isAllowed = !element.isAttribute && (element.shape ?? shape) === shape;
    return isAllowed ? { token: 'START_OBJECT', element } : undefined;
  }
  if (shape !== 'array') return element.hasChildren || element.isNil ? undefined : scalarView(element, shape);
  const children = childrenOf(element);
  const wraps = asArray === 'wrapper' || children.every(({ name }) => name === ITEM_NAME || name === element.name);
  if (asArray && wraps && isWrapper(element)) return arrayView(element, children);
  return asArray === 'wrapper or item' ? arrayView(element, [element]) : undefined;
}

/** An element as it is read where no type says more: as its `xsi:type`, else as an object if it has members, else as text. */
export function naturalView(element: Element, asArray?: View['asArray']): View {
  const isObject = hasData(element);
  if (element.isNil && !isObject && isBlank(element.text)) return { token: 'VALUE_NULL', element };
  const stated = element.shape && viewAs(element.shape, element, 'wrapper');
  return stated ?? { token: isObject ? 'START_OBJECT' : 'VALUE_STRING', element, text: element.text, asArray };
}
