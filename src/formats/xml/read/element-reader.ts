import { SaxesParser, type SaxesTagNS } from 'saxes';
import { type JsonLocation, JsonParseError, messageOf, type Position } from '../../../core/errors/index.js';
import { limitError, type StreamReadConstraints } from '../../../core/stream/limits.js';
import { locationIn } from '../../../core/stream/read/encoding.js';
import { START_OF_DOCUMENT } from '../../../core/stream/read/locator.js';
import type { JsonShape } from '../../../core/stream/token.js';
import { SOAP_ENCODING_NAMESPACE, splitName, XMLNS_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE } from '../vocabulary.js';
import type { Element } from './element.js';
import { LineCounter } from './line-counter.js';
import { BARE_AMPERSAND, explain, type SyntaxFault } from './syntax-faults.js';

/** Is told of each element while a document is read. An element is the last member of its parent at both times. */
export interface ElementListener {
  /** The element has its attributes so far. */
  opened(element: Element): void;
  closed(element: Element, parent: Element | undefined): void;
}

const NUMERIC_TYPE = /^(?:decimal|double|float|\w*integer|(?:unsigned)?(?:long|int|short|byte))$/i;
/** An `&` that starts no predefined entity, with the name and the `;` that it may have. */
const ODD_REFERENCE = /&(?!(?:amp|lt|gt|quot|apos);)([^\s&<>;"']{0,256})(;?)/g;
/** The end of a piece of text that may be the start of a reference. */
const OPEN_REFERENCE = /&[^\s&<>;"']{0,256}$/;

function shapeOfType(namespace: string | undefined, name: string): JsonShape | undefined {
  if (namespace === XS_NAMESPACE && name !== 'anyType')
    return name === 'boolean' ? 'boolean' : NUMERIC_TYPE.test(name) ? 'number' : 'string';
  if (namespace !== SOAP_ENCODING_NAMESPACE) return undefined;
  return name === 'Array' ? 'array' : name === 'Struct' ? 'object' : undefined;
}

const newElement = (
  { local, name, uri }: Pick<SaxesTagNS, 'local' | 'name' | 'uri'>,
  location: JsonLocation,
  textOffset: number,
  attributeValue?: string,
): Element => ({
  name: local,
  qualifiedName: name,
  namespace: uri,
  location,
  isAttribute: attributeValue !== undefined,
  members: [],
  hasChildren: false,
  text: attributeValue ?? '',
  textOffset,
  isNil: false,
  shape: undefined,
});

/** Builds elements from XML text as it arrives, and throws at the first fault. */
export class ElementReader {
  root: Element | undefined;
  /** The offset after the last end tag. */
  lastEnd = 0;
  private readonly saxes = new SaxesParser({ xmlns: true, position: false });
  private readonly lines = new LineCounter();
  private readonly open: Element[] = [];
  /** An element whose end tag has come. The library says only afterwards if that tag has the wrong name. */
  private closing: Element | undefined;
  private piece = '';
  private pieceStart = 0;
  private withheld = '';
  private isBlank = true;
  /** The last `<` so far. None can stand inside a tag, so during a tag this is its start. */
  private bracket = START_OF_DOCUMENT.location;
  /** For each attribute of the tag that is being read, where its value ends. */
  private attributeEnds: JsonLocation[] = [];
  private entity = '';

  constructor(
    private readonly limits: StreamReadConstraints,
    private readonly listener?: ElementListener,
  ) {
    const { saxes } = this;
    const addText = (text: string): void => {
      this.finishClosing();
      if (this.open.length > 0) this.open[this.open.length - 1].text += text;
    };
    saxes.on('text', addText);
    saxes.on('cdata', addText);
    saxes.on('attribute', () => {
      if (this.attributeEnds.length === 0) this.findBracket(saxes.position);
      this.attributeEnds.push(this.lines.locate(saxes.position - 1));
    });
    saxes.on('opentag', (tag) => this.start(tag));
    saxes.on('closetag', () => {
      this.finishClosing();
      this.closing = this.open.at(-1);
      this.lastEnd = saxes.position;
    });
    saxes.on('error', (cause) => this.fail(cause));
  }

  /** How much text it has been given. */
  get length(): number {
    return this.pieceStart + this.piece.length;
  }

  /** Reads more text, which must not end inside a character or a CRLF. */
  write(text: string): void {
    const joined = this.withheld + text;
    this.withheld = OPEN_REFERENCE.exec(joined.slice(-257))?.[0] ?? '';
    this.read(joined.slice(0, joined.length - this.withheld.length));
  }

  /** Checks that the document is whole, unless it is blank. */
  end(): void {
    this.read(this.withheld);
    if (!this.isBlank) this.saxes.close();
  }

  /** The path of the open elements, with a location: that of the innermost, unless one is given. */
  positionOf(location = this.open.at(-1)?.location): Position {
    return { path: this.open.slice(1).map(({ name }) => name), location };
  }

  private read(piece: string): void {
    const { saxes } = this;
    this.pieceStart = this.length;
    this.piece = piece;
    this.lines.add(piece);
    this.isBlank &&= !/\S/.test(piece);
    let written = 0;
    // The library takes all up to the next `;` for an entity's name, however far that is, and names no entity in errors.
    for (const { 1: name, 2: semicolon, index } of piece.matchAll(ODD_REFERENCE)) {
      saxes.write(piece.slice(written, (written = index + 1)));
      this.entity = name;
      if ((name && semicolon) || !this.isInReference()) continue;
      this.finishClosing();
      throw this.syntaxError(BARE_AMPERSAND, this.pieceStart + index);
    }
    saxes.write(piece.slice(written));
    this.finishClosing();
    this.findBracket(this.length);
  }

  /** After an `&`, whether that is markup, which it is not in CDATA or a comment. The library has no public way to ask. */
  private isInReference(): boolean {
    const { state, stateTable, sEntity } = this.saxes as unknown as {
      state: number;
      stateTable: unknown[];
      sEntity: unknown;
    };
    return stateTable[state] === sEntity;
  }

  private findBracket(end: number): void {
    const index = this.piece.lastIndexOf('<', end - this.pieceStart - 1);
    if (index >= 0 && this.pieceStart + index > this.bracket.offset)
      this.bracket = this.lines.locate(this.pieceStart + index);
  }

  private start(tag: SaxesTagNS): void {
    const { open, limits, attributeEnds } = this;
    this.finishClosing();
    if (attributeEnds.length === 0) this.findBracket(this.saxes.position);
    const parent = open.at(-1);
    const element = newElement(tag, this.bracket, parent?.text.length ?? 0);
    if (parent) {
      parent.members.push(element);
      parent.hasChildren = true;
    } else this.root = element;
    open.push(element);
    // The innermost element may be a scalar, which is no level of nesting.
    const past =
      open.length - 1 > limits.maxNestingDepth
        ? 'maxNestingDepth'
        : tag.local.length > limits.maxNameLength && 'maxNameLength';
    if (past) throw limitError(limits, past, this.positionOf());
    if (attributeEnds.length > 0) this.addAttributes(element, tag);
    this.listener?.opened(element);
  }

  private addAttributes(element: Element, tag: SaxesTagNS): void {
    Object.values(tag.attributes).forEach((attribute, index) => {
      const { uri, local, value } = attribute;
      if (uri === XMLNS_NAMESPACE) return;
      const end = this.attributeEnds[index];
      element.members.push(
        newElement(attribute, end.line === element.location.line ? element.location : end, 0, value),
      );
      if (uri !== XSI_NAMESPACE) return;
      if (local === 'nil') element.isNil = /^\s*(?:true|1)\s*$/.test(value);
      else if (local === 'type') {
        const { prefix, localName } = splitName(value.trim());
        element.shape = shapeOfType(this.saxes.resolve(prefix), localName);
      }
    });
    this.attributeEnds = [];
  }

  private finishClosing(): void {
    const { closing, open } = this;
    if (!closing) return;
    this.closing = undefined;
    this.listener?.closed(closing, open.at(-2));
    open.pop();
  }

  private fail(cause: Error): never {
    const message = messageOf(cause);
    if (message !== 'unexpected close tag') this.finishClosing();
    const offset = Math.max(0, Math.min(this.saxes.position, this.length) - 1);
    const { line } = this.lines.locate(offset);
    const character = this.piece.charAt(offset - this.pieceStart);
    throw this.syntaxError(
      explain(message, { element: this.open.at(-1), line, character, entity: this.entity }),
      offset,
      cause,
    );
  }

  private syntaxError({ fault, remedy }: SyntaxFault, offset: number, cause?: Error): JsonParseError {
    const position = this.positionOf(this.lines.locate(offset));
    return new JsonParseError(`The input is not XML: ${fault}`, { ...position, remedy, ...(cause && { cause }) });
  }
}

/** The root element of a whole document, or `undefined` if the text is blank. */
export function parseDocument(text: string, limits: StreamReadConstraints): Element | undefined {
  const source = text.replace(/^\uFEFF/, '');
  if (source.length > limits.maxDocumentLength) {
    const location = locationIn(source, limits.maxDocumentLength, START_OF_DOCUMENT.location);
    throw limitError(limits, 'maxDocumentLength', { path: [], location });
  }
  const reader = new ElementReader(limits);
  reader.write(source);
  reader.end();
  return reader.root;
}
