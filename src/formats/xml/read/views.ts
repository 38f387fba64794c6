import type { ObjectLayout, ValueLayout } from '../../../core/stream/layout.js';
import { isDecimal, isIntegerText } from '../../../core/stream/numbers.js';
import type { JsonShape, JsonToken } from '../../../core/stream/token.js';
import { isBlank } from '../vocabulary.js';
import { ClassNames } from './class-names.js';
import { type Element, hasMembers } from './element.js';
import { itemsByName, type Run } from './lists.js';
import { isScalar } from './wrappers.js';

/** An element, or a run of elements, seen as a JSON value. XML does not say which kind, so an element has several views. */
export interface View {
  readonly token: JsonToken;
  readonly element: Element;
  /** A scalar's text. */
  readonly text?: string;
  /** An array's items, and what they are read as, once that is known. */
  readonly items?: readonly Element[];
  readonly itemLayout?: ValueLayout;
  /** The class that an object is read into, once that is known. */
  readonly layout?: ObjectLayout;
  /** What a list could be made of, if the value may be one. */
  readonly run?: Run;
}

/** Elements as the items of an array, which is placed at `element`. */
export const arrayView = (element: Element, items: readonly Element[], run?: Run): View => ({
  token: 'START_ARRAY',
  element,
  items,
  run,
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
export function viewAs(shape: JsonShape, element: Element, run: Run | undefined): View | undefined {
  if (shape === 'object') {
    const isAllowed = !element.isAttribute && (element.shape ?? shape) === shape;
    return isAllowed ? { token: 'START_OBJECT', element } : undefined;
  }
  if (shape !== 'array') return element.hasChildren || element.isNil ? undefined : scalarView(element, shape);
  const items = run && itemsByName(run);
  return items && arrayView(element, items, run);
}

/** A nil element may have attributes. They make it an object only for a type that has a use for them. */
function isNull(element: Element, expected: ValueLayout | undefined): boolean {
  if (!element.isNil || !isBlank(element.text)) return false;
  if (!hasMembers(element)) return true;
  if (!expected || element.hasChildren) return false;
  const { shape, classes } = expected;
  if (classes.length === 0) return isScalar(expected) || shape === 'array';
  return classes.every(
    (layout) => ClassNames.of(layout).textName === undefined && ClassNames.of(layout).others !== 'collect',
  );
}

/** An element as it is read where no type says more: as its `xsi:type`, else as an object if it has members, else as text. */
export function naturalView(element: Element, run?: Run, expected?: ValueLayout): View {
  if (isNull(element, expected)) return { token: 'VALUE_NULL', element };
  const stated = element.shape && viewAs(element.shape, element, runOfOne(element));
  return stated ?? { token: hasMembers(element) ? 'START_OBJECT' : 'VALUE_STRING', element, text: element.text, run };
}

const runOfOne = (element: Element): Run => ({ role: 'wrapper', elements: [element] });

/** The view of a root or of an item. If such an element is read as a list, it is the wrapper. */
export const loneView = (element: Element, expected?: ValueLayout): View =>
  naturalView(element, runOfOne(element), expected);
