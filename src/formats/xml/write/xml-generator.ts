import { quote } from '../../../core/errors/index.js';
import type { RootLayout } from '../../../core/mapper/format.js';
import { DocumentGenerator, type Embedded, type TokenValue } from '../../../core/stream/json-generator.js';
import type { ObjectLayout } from '../../../core/stream/layout.js';
import type { StreamOptions } from '../../../core/stream/options.js';
import { FIXED_TEXT, isStart, type JsonToken, shapeOf } from '../../../core/stream/token.js';
import { hintsOf, isUnwrapped, wrapperNamespaceOf, type XmlHints } from '../hints.js';
import { checkedLocalName, checkedName, checkedText, Markup, type Tag, unwritable } from './markup.js';
import { ID_ATTRIBUTES, isBlank, ITEM_NAME, TEXT_NAME } from '../vocabulary.js';

/** Where one value goes. */
interface Place {
  readonly name: string;
  readonly hints: XmlHints;
  /** Whether no declared type will tell a reader the value's shape, so that the document has to. */
  readonly isOpen: boolean;
  /** Set where a member is declared as a list. */
  readonly list?: 'wrapped' | 'unwrapped';
  /** Whether it is that of a class's member, as opposed to a map's entry, an item or the root. */
  readonly isMember?: boolean;
}

/** An array or object that is being written. */
interface Frame {
  /** The element that its contents go into. For an unwrapped list, that is the owner's. */
  readonly tag: Tag;
  readonly place: Place;
  readonly layout?: ObjectLayout;
  /** For an array, the place of every item. */
  readonly item?: Place;
}

interface Settings {
  readonly defaultUseWrapper: boolean;
  readonly writeXmlDeclaration: boolean;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const newTag = (name: string, namespace: string | undefined): Tag => ({
  ...checkedName(name, namespace),
  attributes: [],
  children: [],
});

function textOf(token: JsonToken, value: TokenValue): string {
  return FIXED_TEXT[token] ?? checkedText(token === 'VALUE_EMBEDDED_OBJECT' ? (value as Embedded).text : String(value));
}

/** Writes one XML document. An attribute may come after any child, so the text is ready once the root value has ended. */
export class XmlGenerator extends DocumentGenerator {
  override readonly namesRoot = true;
  private readonly frames: Frame[] = [];
  private name = '';
  private output = '';
  /** Whether a type id has found no object to go into, so that an array is about to hold it and its value. */
  private isWrappingId = false;

  constructor(
    options: StreamOptions,
    private readonly settings: Settings,
    private readonly root: (() => RootLayout) | undefined,
  ) {
    super(options);
  }

  takeText(): string {
    const { output } = this;
    this.output = '';
    return output;
  }

  /** @internal */
  override writeToken(token: JsonToken, value?: TokenValue): void {
    if (this.interceptor) this.isWrappingId = token !== 'START_OBJECT';
    super.writeToken(token, value);
    this.isWrappingId = false;
  }

  protected emit(token: JsonToken, value: TokenValue): void {
    if (token === 'FIELD_NAME') this.name = value as string;
    else if (token === 'END_OBJECT' || token === 'END_ARRAY') this.close(this.frames.pop()!);
    else {
      const parent = this.frames.at(-1);
      const place = parent ? (parent.item ?? this.memberPlace(parent)) : this.rootPlace();
      if (place.hints.isAttribute || place.hints.isText) this.writeInto(parent!.tag, place, token, value);
      else if (token === 'START_ARRAY') this.openArray(place);
      else if (token === 'START_OBJECT') this.openObject(place, value as ObjectLayout | undefined);
      else this.writeScalar(place, token, value);
    }
  }

  private rootPlace(): Place {
    if (this.valueCount > 0) throw unwritable('a second root value', 'Write the values as one array.');
    const { name, className, namespace, isOpen = false } = this.root?.() ?? {};
    return { name: name || className || 'root', hints: { namespace }, isOpen };
  }

  private memberPlace({ layout, place }: Frame): Place {
    const { name } = this;
    const property = layout?.properties.get(name);
    const idAttribute = ID_ATTRIBUTES.get(name);
    if (property && !idAttribute) {
      const list = isUnwrapped(property, this.settings.defaultUseWrapper) ? 'unwrapped' : 'wrapped';
      const { isOpen = false, isSequence } = property;
      return { name, hints: hintsOf(property), isOpen, list: isSequence ? list : undefined, isMember: true };
    }
    if (idAttribute || (layout && name === (place.hints.typeIdName ?? hintsOf(layout).typeIdName)))
      return {
        name: idAttribute ?? name,
        hints: { isAttribute: true },
        isOpen: !layout && place.isOpen,
        isMember: !!property,
      };
    // A prefix in a key is refused even where it is a standard one: the key would be read back without it.
    if (name !== TEXT_NAME) checkedLocalName(name);
    return { name, hints: { isText: name === TEXT_NAME }, isOpen: layout ? !!layout.isOpen : place.isOpen };
  }

  /** Writes an attribute or the text of an element. Neither has room for more than a string. */
  private writeInto(owner: Tag, { name, hints, isOpen, isMember }: Place, token: JsonToken, value: TokenValue): void {
    const { isText, isCData, namespace } = hints;
    const role = isText ? 'the text of an element' : 'an attribute';
    const shape = shapeOf(token) ?? 'string';
    if (isStart(token)) throw unwritable(`an ${shape} as ${role}`, 'Make it an element, or convert it to a string.');
    if (isOpen && shape !== 'string')
      throw unwritable(`a ${shape} of no fixed type as ${role}`, 'It would be read as a string: declare its type.');
    if (!isMember && (token === 'VALUE_NULL' || (isText && isBlank(textOf(token, value)))))
      throw unwritable(`${token === 'VALUE_NULL' ? 'null' : 'blank text'} under the key ${quote(this.name)}`);
    if (isText) {
      if (owner.text !== undefined || owner.isNil) throw unwritable('two texts in one element');
      if (token === 'VALUE_NULL') owner.isNil = true;
      else Object.assign(owner, { text: textOf(token, value), isCData });
    } else if (token !== 'VALUE_NULL') {
      if (name === 'xmlns') throw unwritable('an attribute named "xmlns"', 'Use the namespace option of a decorator.');
      const attribute = { ...checkedName(name, namespace), value: textOf(token, value) };
      if (owner.attributes.some((it) => it.name === attribute.name && it.namespace === attribute.namespace))
        throw unwritable(`two attributes named ${quote(name)}`);
      owner.attributes.push(attribute);
    }
  }

  private writeScalar(place: Place, token: JsonToken, value: TokenValue): void {
    // A nil element would be read as a list of one null.
    if (token === 'VALUE_NULL' && place.list === 'unwrapped') return;
    const tag = this.addTag(place, token === 'VALUE_NULL');
    if (token === 'VALUE_NULL') tag.isNil = true;
    else {
      const shape = shapeOf(token) ?? 'string';
      tag.text = textOf(token, value);
      tag.isCData = place.hints.isCData;
      if (shape === 'string' ? place.list === 'wrapped' && isBlank(tag.text) : place.isOpen)
        tag.type = token === 'VALUE_NUMBER_INT' ? 'integer' : shape;
    }
    if (this.frames.length === 0) this.finish(tag);
  }

  private openObject(place: Place, layout: ObjectLayout | undefined): void {
    const tag = this.addTag(place);
    // A serializer has written an object where a list is declared, and its members must not pass for items.
    if (place.list === 'wrapped') tag.type = 'object';
    this.frames.push({ tag, place, layout });
  }

  private openArray(place: Place): void {
    const { list, hints, isOpen } = place;
    const tag = list === 'unwrapped' ? this.frames.at(-1)!.tag : this.addTag(place, true);
    // A reader would otherwise look for the id among an object's members.
    if (this.isWrappingId && !list) tag.type = 'array';
    const name = list ? (hints.itemName ?? place.name) : ITEM_NAME;
    this.frames.push({ tag, place, item: { name, hints: { ...hints, itemName: undefined }, isOpen } });
  }

  private addTag({ name, hints, list }: Place, mayBeWrapper = false): Tag {
    const tag = newTag(name, mayBeWrapper && list ? wrapperNamespaceOf(hints) : hints.namespace);
    this.frames.at(-1)?.tag.children.push(tag);
    return tag;
  }

  private close({ tag, place, item }: Frame): void {
    const parent = this.frames.at(-1);
    const isBare = tag.attributes.length === 0 && tag.children.length === 0;
    if (!item) {
      if (tag.isNil && isBare)
        throw unwritable('a null text in an element that has nothing else', 'It would be read as a null object.');
      if (tag.text && isBlank(tag.text) && tag.children.length > 0)
        throw unwritable('blank text beside child elements', 'It would be taken for indentation.');
      if (place.isOpen && isBare) tag.type = 'object';
    } else if (!place.list && (place.isOpen || place.isMember)) {
      // Repeated elements say by themselves that they are an array, which one or none cannot.
      if (place.isOpen && parent && !parent.item && tag.children.length > 1) this.unwrap(tag, parent.tag);
      else tag.type = 'array';
    }
    if (!parent) this.finish(tag);
  }

  private unwrap(wrapper: Tag, owner: Tag): void {
    owner.children.pop();
    for (const child of wrapper.children) owner.children.push({ ...child, name: wrapper.name, prefix: wrapper.prefix });
  }

  private finish(root: Tag): void {
    const { indent } = this.options;
    const lineBreak = indent && '\n';
    const declaration = this.settings.writeXmlDeclaration ? DECLARATION + lineBreak : '';
    this.output = declaration + new Markup(indent).documentOf(root) + lineBreak;
  }
}
