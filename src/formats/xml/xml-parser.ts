import type { JsonLocation } from '../../core/errors/index.js';
import type { Bookmark } from '../../core/stream/json-parser.js';
import type { ObjectLayout } from '../../core/stream/layout.js';
import type { StreamOptions } from '../../core/stream/options.js';
import { type Children, StructureParser } from '../../core/stream/read/structure-parser.js';
import { type JsonShape, type JsonToken, shapeOf } from '../../core/stream/token.js';
import type { XmlDocument } from './document.js';
import { membersOf } from './members.js';
import { naturalView, type View, viewAs } from './views.js';

/** Presents XML as tokens. The declared type decides whether an element is a scalar, an object or an array. */
export class XmlParser extends StructureParser<View | undefined> {
  override readonly namesRoot = true;

  private constructor(
    root: View | undefined,
    options: StreamOptions,
    private readonly document: XmlDocument,
    private readonly defaultUseWrapper: boolean,
  ) {
    super(root, options);
  }

  /** A parser whose one root value is the document's root element. A blank document has no tokens. */
  static of(document: XmlDocument, options: StreamOptions, defaultUseWrapper: boolean): XmlParser {
    return new XmlParser(undefined, options, document, defaultUseWrapper);
  }

  override nextToken(): JsonToken | undefined {
    if (!this.node) {
      const root = this.document.parse();
      if (!root) return undefined;
      this.node = naturalView(root, 'wrapper');
    }
    return super.nextToken();
  }

  override reinterpretAs(shape: JsonShape): boolean {
    const present = shapeOf(this.currentToken);
    if (!present || present === shape || present === 'array') return false;
    const { element, asArray } = this.node!;
    const view = viewAs(shape, element, asArray);
    if (view) this.replaceValue(view);
    return !!view;
  }

  override describeObject(layout: ObjectLayout): void {
    this.replaceValue({ ...this.node!, layout });
  }

  override getNumberValue(): number {
    this.reinterpretAs('number');
    return super.getNumberValue();
  }

  override getBigIntValue(): bigint {
    this.reinterpretAs('number');
    return super.getBigIntValue();
  }

  override getBooleanValue(): boolean {
    this.reinterpretAs('boolean');
    return super.getBooleanValue();
  }

  /** Views are made anew on each visit, so an object is known by its element. */
  override bookmark(): Bookmark {
    const bookmark = super.bookmark();
    return this.currentToken === 'START_OBJECT' ? { ...bookmark, id: this.node!.element } : bookmark;
  }

  protected tokenOf(view: View): JsonToken {
    return view.token;
  }

  protected childrenOf({ element, items, layout }: View): Children<View> {
    if (!items) return membersOf(element, layout, this.defaultUseWrapper);
    return { values: items.map((item) => naturalView(item, 'wrapper')) };
  }

  protected textOf(view: View): string {
    return view.text ?? '';
  }

  protected parserFor(view: View): XmlParser {
    return new XmlParser(view, this.options, this.document, this.defaultUseWrapper);
  }

  protected override locationOf(view: View | undefined): JsonLocation {
    return this.document.locate(view?.element.offset ?? 0);
  }
}
