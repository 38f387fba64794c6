import { SaxesParser, type SaxesTagNS } from 'saxes';
import { type JsonLocation, JsonParseError, messageOf, type Position } from '../../core/errors/index.js';
import { limitError, type StreamReadConstraints } from '../../core/stream/limits.js';
import type { JsonShape } from '../../core/stream/token.js';
import { SOAP_ENCODING_NAMESPACE, XMLNS_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE } from './vocabulary.js';

/** An element or an attribute that was read. An attribute is one with only text. */
export interface Element {
  /** Its local name. */
  readonly name: string;
  readonly qualifiedName: string;
  readonly namespace: string;
  readonly offset: number;
  readonly isAttribute: boolean;
  /** Its attributes, then its child elements. */
  readonly members: Element[];
  hasChildren: boolean;
  /** All the text and CDATA that is directly inside it. */
  text: string;
  isNil: boolean;
  /** The shape that its `xsi:type` states, if that names a standard type. */
  shape: JsonShape | undefined;
}

const LONGEST_MESSAGE = 120;
const NUMERIC_TYPE = /^(?:decimal|double|float|\w*integer|(?:unsigned)?(?:long|int|short|byte))$/i;
const ENTITY_REMEDY = 'Entities that a DTD declares are never expanded: write the text or a character reference.';

function shapeOfType(namespace: string | undefined, name: string): JsonShape | undefined {
  if (namespace === XS_NAMESPACE && name !== 'anyType')
    return name === 'boolean' ? 'boolean' : NUMERIC_TYPE.test(name) ? 'number' : 'string';
  if (namespace !== SOAP_ENCODING_NAMESPACE) return undefined;
  return name === 'Array' ? 'array' : name === 'Struct' ? 'object' : undefined;
}

const newElement = (
  { local, name, uri }: Pick<SaxesTagNS, 'local' | 'name' | 'uri'>,
  offset: number,
  value?: string,
): Element => ({
  name: local,
  qualifiedName: name,
  namespace: uri,
  offset,
  isAttribute: value !== undefined,
  members: [],
  hasChildren: false,
  text: value ?? '',
  isNil: false,
  shape: undefined,
});

/** XML text, which it parses into elements. */
export class XmlDocument {
  private readonly source: string;
  private readonly saxes = new SaxesParser({ xmlns: true, position: false });
  private readonly open: Element[] = [];
  private lineStarts: number[] | undefined;

  constructor(
    text: string,
    private readonly limits: StreamReadConstraints,
  ) {
    this.source = text.replace(/^\uFEFF/, '');
  }

  /** Parses the whole text, once. Gives the root element, or `undefined` if the text is blank. */
  parse(): Element | undefined {
    const { source, saxes, open, limits } = this;
    if (source.length > limits.maxDocumentLength)
      throw limitError(limits, 'maxDocumentLength', this.positionOf(limits.maxDocumentLength));
    if (!/\S/.test(source)) return undefined;
    let root: Element | undefined;
    let closed: Element | undefined;
    const addText = (text: string): void => {
      if (open.length > 0) open[open.length - 1].text += text;
    };
    saxes.on('text', addText);
    saxes.on('cdata', addText);
    saxes.on('opentag', (tag) => {
      const element = this.start(tag);
      root ??= element;
    });
    saxes.on('closetag', () => (closed = open.pop()));
    saxes.on('error', (cause) => {
      // On a close tag that does not match, the library closes the open element before it complains.
      const isUnclosed = closed && cause.message.startsWith('unexpected close tag');
      if (isUnclosed) open.push(closed!);
      const fault = isUnclosed ? `expected </${closed!.qualifiedName}>` : messageOf(cause);
      throw new JsonParseError(`The input is not XML: ${fault.slice(0, LONGEST_MESSAGE)}`, {
        ...this.positionOf(Math.max(0, Math.min(saxes.position, source.length) - 1)),
        remedy: fault.startsWith('undefined entity') ? ENTITY_REMEDY : undefined,
        cause,
      });
    });
    saxes.write(source).close();
    return root;
  }

  locate(offset: number): JsonLocation {
    const starts = (this.lineStarts ??= [
      0,
      ...Array.from(this.source.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
    ]);
    let line = 0;
    for (let stride = 1 << (31 - Math.clz32(starts.length)); stride > 0; stride >>= 1) {
      if (starts[line + stride] <= offset) line += stride;
    }
    return { line: line + 1, column: offset - starts[line] + 1, offset };
  }

  private start(tag: SaxesTagNS): Element {
    const { open, limits } = this;
    // No `<` can stand inside a tag, so the last one is the tag's own.
    const element = newElement(tag, this.source.lastIndexOf('<', this.saxes.position - 1));
    const parent = open.at(-1);
    if (parent) {
      parent.members.push(element);
      parent.hasChildren = true;
    }
    open.push(element);
    // The innermost element may be a scalar, which is no level of nesting.
    const past =
      open.length - 1 > limits.maxNestingDepth
        ? 'maxNestingDepth'
        : tag.local.length > limits.maxNameLength && 'maxNameLength';
    if (past) throw limitError(limits, past, this.positionOf(element.offset));
    for (const attribute of Object.values(tag.attributes)) {
      const { uri, local, value } = attribute;
      if (uri === XMLNS_NAMESPACE || (uri === XSI_NAMESPACE && this.takeInstruction(element, local, value.trim())))
        continue;
      element.members.push(newElement(attribute, element.offset, value));
    }
    return element;
  }

  /** Applies an `xsi` attribute that says how to read its element, and answers whether it was one. */
  private takeInstruction(element: Element, name: string, value: string): boolean {
    if (name === 'nil') {
      element.isNil = value === 'true' || value === '1';
      return true;
    }
    if (name !== 'type') return false;
    const colon = value.indexOf(':');
    element.shape = shapeOfType(this.saxes.resolve(value.slice(0, Math.max(colon, 0))), value.slice(colon + 1));
    return element.shape !== undefined;
  }

  private positionOf(offset: number): Position {
    return { path: this.open.slice(1).map(({ name }) => name), location: this.locate(offset) };
  }
}
