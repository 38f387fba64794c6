import { type JsonError, JsonParseError, MismatchedInputError } from '../../../core/errors/index.js';
import type { RecordRequest, RecordSplitter } from '../../../core/mapper/streams/splitter.js';
import type { JsonParser } from '../../../core/stream/json-parser.js';
import { limitError, type StreamReadConstraints } from '../../../core/stream/limits.js';
import { START_OF_DOCUMENT } from '../../../core/stream/read/locator.js';
import { isBlank, TEXT_NAME } from '../vocabulary.js';
import { childrenOf, type Element, labelOf } from './element.js';
import { type ElementListener, ElementReader } from './element-reader.js';
import { PointerMatcher } from './pointer-matcher.js';
import { type Part, POINT_AT_RECORDS, RecordFilter } from './record-filter.js';
import { type Role, roleAtFirstChild, roleAtStart, roleByContent, roleByCount } from './record-roles.js';

/** How much text is held while it is unclear whether the pointer names records or their wrapper. */
const LOOK_AHEAD = 1 << 16;

/** Whether the records that a request asks for are elements, which can be given one at a time. */
export function canSplit({ framing, pointer, layout }: RecordRequest): boolean {
  if (framing === 'values' || pointer.includes(TEXT_NAME)) return false;
  // Without framing, a list takes all the elements as one value, and so does a root of no known shape.
  return (
    !!framing ||
    (layout.shape !== 'array' && (pointer.length > 0 || (layout.shape ?? 'any') !== 'any' || layout.classes.length > 0))
  );
}

/** Gives the records of one document as their end tags arrive, and keeps nothing else of it. */
export class XmlSplitter implements RecordSplitter, ElementListener {
  readonly framing = 'array';
  private readonly reader: ElementReader;
  private readonly pointer: PointerMatcher;
  private readonly lookAhead: number;
  private parts: Part[] = [];
  private taken = 0;
  /** What ends the reading, once the parts before it have been taken. */
  private fault: unknown;
  private role: Role | undefined;
  /** The open element that the pointer names. */
  private target: Element | undefined;
  /** The elements that the pointer has named, for as long as their role is unclear. */
  private undecided: Element[] = [];
  /** The child of the target that is open. */
  private openChild: Element | undefined;
  /** For the wrapper whose children are being given. */
  private filter: RecordFilter | undefined;
  /** Where the text starts that counts towards `maxDocumentLength`: at the open record, or else at the last tag. */
  private heldFrom = 0;

  constructor(
    private readonly limits: StreamReadConstraints,
    private readonly request: RecordRequest,
    private readonly parserOf: (record: Element) => JsonParser,
  ) {
    this.reader = new ElementReader(limits, this);
    this.pointer = new PointerMatcher(request.pointer);
    this.lookAhead = Math.min(LOOK_AHEAD, limits.maxDocumentLength / 2);
  }

  feedInput(text: string): void {
    this.attempt(() => {
      this.reader.write(text);
      this.checkLength(this.reader.length - this.heldFrom);
    });
  }

  endOfInput(): void {
    const { reader, request } = this;
    this.attempt(() => {
      reader.end();
      if (!reader.root && (request.framing || request.pointer.length > 0))
        throw new JsonParseError('The input is empty', { ...START_OF_DOCUMENT, remedy: 'A document holds one value.' });
      this.pointer.checkFound();
      if (this.undecided.length > 0) this.decide(roleByCount(this.undecided, request));
    });
  }

  next(): JsonParser | JsonError | undefined {
    const part = this.parts[this.taken++];
    if (part) return part instanceof Error ? part : this.parserOf(part);
    this.parts = [];
    this.taken = 0;
    if (this.fault) throw this.fault;
    return undefined;
  }

  opened(element: Element): void {
    const { target, pointer } = this;
    if (target) {
      if (this.openChild) return;
      this.openChild = element;
      if (!this.holdsTarget()) this.heldFrom = element.location.offset;
      return;
    }
    if (!element.isAttribute) this.heldFrom = element.location.offset;
    if (pointer.enter(element)) {
      this.target = element;
      if (this.role) return;
      this.undecided.push(element);
      this.decide(roleAtStart(element, this.request));
    } else if (pointer.isOnTheWay) {
      for (const attribute of element.members) {
        this.opened(attribute);
        this.closed(attribute, undefined);
      }
    }
  }

  closed(element: Element, parent: Element | undefined): void {
    const { target } = this;
    if (target && element !== target) {
      if (parent === target) this.closedInTarget(element, target);
      return;
    }
    if (target) this.closedTarget(target);
    else this.checkSkipped(element);
    this.pointer.leave();
    if (!parent) return;
    this.heldFrom = this.reader.lastEnd;
    parent.members.pop();
    this.checkText(parent);
    parent.text = '';
  }

  private closedTarget(target: Element): void {
    const { role, request, undecided } = this;
    this.target = undefined;
    if (role === 'wrapper') return this.emptyOut(target);
    this.checkLength(this.reader.lastEnd - target.location.offset);
    if (role === 'record') return void this.parts.push(target);
    const isRepeated = undecided.length > 1 && (target.hasChildren || this.hasLookedFarEnough());
    this.decide(roleByContent(target, request) ?? (isRepeated ? 'record' : undefined));
  }

  private closedInTarget(child: Element, target: Element): void {
    const { request } = this;
    this.openChild = undefined;
    if (this.holdsTarget()) return;
    this.checkLength(this.reader.lastEnd - child.location.offset);
    if (this.role === 'wrapper') this.emptyOut(target);
    else if (this.hasLookedFarEnough())
      this.decide(roleByContent(target, request) ?? roleByCount(this.undecided, request));
    else if (target.members.at(-2)?.isAttribute ?? true) this.decide(roleAtFirstChild(target, child, request));
    this.heldFrom = this.holdsTarget() ? target.location.offset : this.reader.lastEnd;
  }

  /** Whether the open element that the pointer names is kept whole, because it is a record. */
  private holdsTarget(): boolean {
    return this.role === 'record';
  }

  private hasLookedFarEnough(): boolean {
    return this.reader.lastEnd - this.undecided[0].location.offset > this.lookAhead;
  }

  /** Takes a role, if there is one, and gives the records that were held for it. */
  private decide(role: Role | undefined): void {
    if (!(this.role = role)) return;
    for (const element of this.undecided) {
      if (role === 'wrapper') this.emptyOut(element);
      else if (element !== this.target) this.parts.push(element);
    }
    this.undecided = [];
  }

  /** Moves the children that a wrapper has so far to the parts. */
  private emptyOut(wrapper: Element): void {
    const { layout, pointer } = this.request;
    if (!isBlank(wrapper.text)) {
      const details = { path: pointer, location: wrapper.location, remedy: POINT_AT_RECORDS };
      throw new MismatchedInputError(`Expected an array but found text in ${labelOf(wrapper)}`, details);
    }
    const filter = (this.filter ??= new RecordFilter(wrapper, layout, this.lookAhead, (part) => this.parts.push(part)));
    for (const child of childrenOf(wrapper)) filter.add(child);
    wrapper.members = [];
    wrapper.text = '';
    if (wrapper === this.target) return;
    filter.end();
    this.filter = undefined;
  }

  /** At a fault, gives the whole records that were held because their role was unclear. */
  private salvage(): void {
    const { target, undecided, request } = this;
    if (target && undecided.length === 1) {
      if (this.openChild) target.members.pop();
      if (roleByContent(target, request) === 'wrapper') this.decide('wrapper');
    } else if (undecided.length > 1) this.decide('record');
  }

  /** The limits hold for what is passed over too. */
  private checkSkipped(element: Element): void {
    const { limits, reader } = this;
    this.checkText(element);
    for (const attribute of element.members) {
      if (attribute.name.length > limits.maxNameLength) throw limitError(limits, 'maxNameLength', reader.positionOf());
      this.checkText(attribute);
    }
  }

  private checkText({ text, hasChildren }: Element): void {
    const { limits, reader } = this;
    if (text.length > limits.maxStringLength && !(hasChildren && isBlank(text)))
      throw limitError(limits, 'maxStringLength', reader.positionOf());
  }

  private checkLength(length: number): void {
    const { limits, reader } = this;
    if (length > limits.maxDocumentLength) throw limitError(limits, 'maxDocumentLength', reader.positionOf());
  }

  private attempt(work: () => void): void {
    try {
      if (!this.fault) work();
    } catch (thrown) {
      this.fault = thrown;
      if (!this.role) this.salvage();
    }
  }
}
