import { JsonMappingError, quote } from '../../../core/errors/index.js';
import type { JsonShape } from '../../../core/stream/token.js';
import {
  codePointOf,
  SOAP_ENCODING_NAMESPACE,
  splitName,
  STANDARD_PREFIXES,
  XML_NAMESPACE,
  XS_NAMESPACE,
  XSI_NAMESPACE,
} from '../vocabulary.js';

/** The name of an element or attribute that is to be written. */
export interface Name {
  /** The local name. */
  readonly name: string;
  readonly namespace: string;
  /** The prefix that the model asks for, if any. */
  readonly prefix?: string;
}

/** An attribute that is to be written. */
export interface Attribute extends Name {
  readonly value: string;
}

/** An element that is to be written. */
export interface Tag extends Name {
  readonly attributes: Attribute[];
  readonly children: Tag[];
  text?: string;
  isCData?: boolean;
  isNil?: boolean;
  /** What its `xsi:type` is to state. */
  type?: JsonShape | 'integer';
}

const NAME_START =
  'A-Z_a-z\\u{C0}-\\u{D6}\\u{D8}-\\u{F6}\\u{F8}-\\u{2FF}\\u{370}-\\u{37D}\\u{37F}-\\u{1FFF}\\u{200C}-\\u{200D}' +
  '\\u{2070}-\\u{218F}\\u{2C00}-\\u{2FEF}\\u{3001}-\\u{D7FF}\\u{F900}-\\u{FDCF}\\u{FDF0}-\\u{FFFD}\\u{10000}-\\u{EFFFF}';
const LOCAL_NAME = new RegExp(`^[${NAME_START}][\\u{300}-\\u{36F}${NAME_START}\\d.\\u{B7}\\u{203F}\\u{2040}-]*$`, 'u');
const FORBIDDEN_CHARACTER = /[^\t\n\r\u{20}-\u{D7FF}\u{E000}-\u{FFFD}\u{10000}-\u{10FFFF}]/u;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const PREFIXES = new Map([
  [XSI_NAMESPACE, 'xsi'],
  [XS_NAMESPACE, 'xs'],
  [SOAP_ENCODING_NAMESPACE, 'soapenc'],
]);

const TYPES = {
  string: [XS_NAMESPACE, 'string'],
  integer: [XS_NAMESPACE, 'integer'],
  number: [XS_NAMESPACE, 'double'],
  boolean: [XS_NAMESPACE, 'boolean'],
  array: [SOAP_ENCODING_NAMESPACE, 'Array'],
  object: [SOAP_ENCODING_NAMESPACE, 'Struct'],
} as const;

/** The error for something that XML has no way to hold. */
export const unwritable = (what: string, remedy?: string): JsonMappingError =>
  new JsonMappingError(`XML cannot hold ${what}`, { code: 'unwritable', remedy });

/** Gives back a local name that an element or attribute may have, and throws for any other. */
export function checkedLocalName(name: string): string {
  if (LOCAL_NAME.test(name)) return name;
  throw unwritable(
    `the name ${quote(name)}`,
    'A name starts with a letter or "_", and goes on with those, digits, "-" and ".". Rename it, or use a key serializer.',
  );
}

/** The parts of a name from a model. It may have a prefix only together with a namespace. */
export function checkedName(qualifiedName: string, stated: string | undefined): Name {
  const { prefix, localName } = splitName(qualifiedName);
  if (!prefix) return { name: checkedLocalName(localName), namespace: checkedText(stated ?? '') };
  const namespace = stated ?? STANDARD_PREFIXES.get(prefix);
  if (namespace === undefined)
    throw unwritable(`the name ${quote(qualifiedName)}`, 'Give the namespace of its prefix in the same decorator.');
  return { name: checkedLocalName(localName), namespace: checkedText(namespace), prefix: checkedLocalName(prefix) };
}

/** Gives back text that XML 1.0 can hold, and throws for any other. */
export function checkedText(text: string): string {
  const character = FORBIDDEN_CHARACTER.exec(text)?.[0];
  if (character === undefined) return text;
  throw unwritable(`the character ${codePointOf(character)}`, 'Remove it, or write the value as bytes.');
}

const reference = (character: string): string => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

// A reader turns a literal carriage return into a line feed, and in an attribute any line break or tab into a space.
const escapeText = (text: string): string => text.replace(/[&<>\r]/g, reference);
const attributeOf = (name: string, value: string): string => ` ${name}="${value.replace(/[&<>"\t\n\r]/g, reference)}"`;
const cdataOf = (text: string): string =>
  `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`;

/** Turns one document's tags into text. An element uses the default namespace unless it asks for a prefix. All prefixes are declared on the root. */
export class Markup {
  private readonly prefixes = new Map<string, string>();

  /** `indent` is empty for compact output. */
  constructor(private readonly indent: string) {}

  documentOf(root: Tag): string {
    const text = this.elementOf(root, '', this.indent && '\n');
    const declarations = [...this.prefixes].map(([namespace, prefix]) => attributeOf(`xmlns:${prefix}`, namespace));
    const afterName = this.tagNameOf(root).length + 1;
    return text.slice(0, afterName) + declarations.join('') + text.slice(afterName);
  }

  private elementOf(tag: Tag, inherited: string, lineBreak: string): string {
    const { text } = tag;
    const name = this.tagNameOf(tag);
    const namespace = name === tag.name ? tag.namespace : inherited;
    const start = `<${name}${namespace === inherited ? '' : attributeOf('xmlns', namespace)}${this.attributesOf(tag)}`;
    // Indenting beside text would change the text.
    const innerBreak = lineBreak && text === undefined ? lineBreak + this.indent : '';
    let content = text ? (tag.isCData ? cdataOf(text) : escapeText(text)) : '';
    for (const child of tag.children) content += innerBreak + this.elementOf(child, namespace, innerBreak);
    return content ? `${start}>${content}${innerBreak && lineBreak}</${name}>` : `${start}/>`;
  }

  private tagNameOf(tag: Tag): string {
    return tag.prefix ? this.qualified(tag) : tag.name;
  }

  private attributesOf({ attributes, isNil, type }: Tag): string {
    let text = '';
    for (const attribute of attributes) text += attributeOf(this.qualified(attribute), attribute.value);
    // An `xsi` attribute that the model has written itself must not be repeated.
    const instruction = (name: string, valueOf: () => string): string =>
      attributes.some((it) => it.name === name && it.namespace === XSI_NAMESPACE)
        ? ''
        : attributeOf(this.qualified({ name, namespace: XSI_NAMESPACE }), valueOf());
    if (isNil) text += instruction('nil', () => 'true');
    if (type) text += instruction('type', () => this.qualified({ namespace: TYPES[type][0], name: TYPES[type][1] }));
    return text;
  }

  private qualified({ name, namespace, prefix }: Name): string {
    const { prefixes } = this;
    if (!namespace) return name;
    if (namespace === XML_NAMESPACE) return `xml:${name}`;
    if (!prefixes.has(namespace)) prefixes.set(namespace, this.freePrefix(prefix ?? PREFIXES.get(namespace)));
    return `${prefixes.get(namespace)}:${name}`;
  }

  /** The prefix that is wanted, or a numbered one if there is none or it is taken. */
  private freePrefix(wanted: string | undefined): string {
    const taken = new Set(['xml', 'xmlns', ...this.prefixes.values()]);
    let prefix = wanted;
    for (let number = this.prefixes.size + 1; !prefix || taken.has(prefix); number++) prefix = `ns${number}`;
    return prefix;
  }
}
