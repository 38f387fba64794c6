import { type JsonLocation, MismatchedInputError } from '../../../core/errors/index.js';
import type { Bookmark } from '../../../core/stream/json-parser.js';
import type { ObjectLayout, ValueLayout } from '../../../core/stream/layout.js';
import type { StreamOptions } from '../../../core/stream/options.js';
import { START_OF_DOCUMENT } from '../../../core/stream/read/locator.js';
import { type Children, StructureParser } from '../../../core/stream/read/structure-parser.js';
import { type JsonShape, type JsonToken, shapeOf } from '../../../core/stream/token.js';
import { ClassNames } from './class-names.js';
import { labelOf } from './element.js';
import { itemsOf, type Misfit } from './lists.js';
import { lostTextIn, membersOf } from './members.js';
import { typeIdOf } from './type-ids.js';
import { arrayView, loneView, type View, viewAs } from './views.js';

/** Presents XML as tokens. The declared type decides whether an element is a scalar, an object or an array. */
export class XmlParser extends StructureParser<View | undefined> {
  override readonly namesRoot = true;

  /** `findRoot` is called for the first token, and gives `undefined` for a blank document, which has none. */
  constructor(
    private readonly findRoot: () => View | undefined,
    options: StreamOptions,
    private readonly defaultUseWrapper: boolean,
  ) {
    super(undefined, options);
  }

  override nextToken(): JsonToken | undefined {
    return (this.node ??= this.findRoot()) && super.nextToken();
  }

  override reinterpretAs(shape: JsonShape): boolean {
    const present = shapeOf(this.currentToken);
    if (!present || present === shape || present === 'array') return false;
    const { element, run } = this.node!;
    const view = viewAs(shape, element, run);
    if (view) this.replaceValue(view);
    return !!view;
  }

  override describeObject(layout: ObjectLayout): void {
    const misfit = lostTextIn(this.node!.element, ClassNames.of(layout, this.defaultUseWrapper));
    if (misfit) throw this.refuse(misfit);
    this.replaceValue({ ...this.node!, layout });
  }

  /** @internal */
  override describeArray(item: ValueLayout, acceptsSingle: boolean): void {
    const { element, run } = this.node!;
    if (!run) return;
    const items = itemsOf(run, item, acceptsSingle);
    if (!('problem' in items)) this.replaceValue({ ...arrayView(element, items, run), itemLayout: item });
    // Only a member can be told to do without its wrapper. Other text is left to the rules of coercion.
    else if (run.member || this.currentToken !== 'VALUE_STRING') throw this.refuse(items);
  }

  /** @internal */
  override trimText(): boolean {
    const text = this.getText();
    if (this.currentToken !== 'VALUE_STRING' || text === text.trim()) return false;
    this.replaceValue({ ...this.node!, text: text.trim() });
    return true;
  }

  /** @internal */
  override peekTypeId(name: string, ignoresCase: boolean, isKnown: (id: string) => boolean): string | undefined {
    return typeIdOf(this.node!.element, name, ignoresCase, isKnown);
  }

  /** @internal */
  override describeValue(): string {
    const { element, items, run } = this.node ?? {};
    if (this.currentToken === 'START_ARRAY' && items === run?.elements && run?.role !== 'item')
      return `the element ${labelOf(element!)} repeated`;
    if (this.currentToken !== 'START_OBJECT') return super.describeValue();
    const content = element!.hasChildren
      ? 'child elements'
      : element!.isNil
        ? 'xsi:nil and other attributes'
        : 'attributes';
    return `the element ${labelOf(element!)} with ${content}`;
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

  protected childrenOf({ element, items, itemLayout, layout }: View): Children<View> {
    if (items) return { values: items.map((item) => loneView(item, itemLayout)) };
    return membersOf(element, layout && ClassNames.of(layout, this.defaultUseWrapper));
  }

  protected textOf(view: View): string {
    return view.text ?? '';
  }

  protected parserFor(view: View): XmlParser {
    return new XmlParser(() => view, this.options, this.defaultUseWrapper);
  }

  protected override locationOf(view: View | undefined): JsonLocation {
    return view?.element.location ?? START_OF_DOCUMENT.location;
  }

  private refuse({ element, problem, remedy }: Misfit): MismatchedInputError {
    return new MismatchedInputError(problem, { path: this.position().path, location: element.location, remedy });
  }
}
