import { JsonMappingError, quote } from '../../core/errors/index.js';
import type { JsonShape } from '../../core/stream/token.js';
import { SOAP_ENCODING_NAMESPACE, XML_NAMESPACE, XS_NAMESPACE, XSI_NAMESPACE } from './vocabulary.js';

/** An attribute that is to be written. */
export interface Attribute {
  readonly name: string;
  readonly namespace: string;
  readonly value: string;
}

/** An element that is to be written. */
export interface Tag {
  readonly name: string;
  readonly namespace: string;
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

/** Gives back a name that an element or attribute may have, and throws for any other. */
export function checkedName(name: string): string {
  if (LOCAL_NAME.test(name)) return name;
  throw unwritable(
    `the name ${quote(name)}`,
    'A name starts with a letter or "_", and goes on with those, digits, "-" and ".". Rename it, or use a key serializer.',
  );
}

/** Gives back text that XML 1.0 can hold, and throws for any other. */
export function checkedText(text: string): string {
  const code = FORBIDDEN_CHARACTER.exec(text)?.[0].charCodeAt(0);
  if (code === undefined) return text;
  const character = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  throw unwritable(`the character ${character}`, 'Remove it, or write the value as bytes.');
}

const reference = (character: string): string => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;

// A reader turns a literal carriage return into a line feed, and in an attribute any line break or tab into a space.
const escapeText = (text: string): string => text.replace(/[&<>\r]/g, reference);
const attributeOf = (name: string, value: string): string => ` ${name}="${value.replace(/[&<>"\t\n\r]/g, reference)}"`;
const cdataOf = (text: string): string =>
  `<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[')}]]>`;

/** Turns one document's tags into text. Elements use the default namespace; all prefixes are declared on the root. */
export class Markup {
  private readonly prefixes = new Map<string, string>();

  /** `indent` is empty for compact output. */
  constructor(private readonly indent: string) {}

  documentOf(root: Tag): string {
    const text = this.elementOf(root, '', this.indent && '\n');
    const declarations = [...this.prefixes].map(([namespace, prefix]) => attributeOf(`xmlns:${prefix}`, namespace));
    const afterName = root.name.length + 1;
    return text.slice(0, afterName) + declarations.join('') + text.slice(afterName);
  }

  private elementOf(tag: Tag, inherited: string, lineBreak: string): string {
    const { name, namespace, text } = tag;
    const start = `<${name}${namespace === inherited ? '' : attributeOf('xmlns', namespace)}${this.attributesOf(tag)}`;
    // Indenting beside text would change the text.
    const innerBreak = lineBreak && text === undefined ? lineBreak + this.indent : '';
    let content = text ? (tag.isCData ? cdataOf(text) : escapeText(text)) : '';
    for (const child of tag.children) content += innerBreak + this.elementOf(child, namespace, innerBreak);
    return content ? `${start}>${content}${innerBreak && lineBreak}</${name}>` : `${start}/>`;
  }

  private attributesOf({ attributes, isNil, type }: Tag): string {
    let text = '';
    for (const { namespace, name, value } of attributes) text += attributeOf(this.qualified(namespace, name), value);
    if (isNil) text += attributeOf(this.qualified(XSI_NAMESPACE, 'nil'), 'true');
    if (type)
      text += attributeOf(this.qualified(XSI_NAMESPACE, 'type'), this.qualified(TYPES[type][0], TYPES[type][1]));
    return text;
  }

  private qualified(namespace: string, name: string): string {
    const { prefixes } = this;
    if (!namespace) return name;
    if (namespace === XML_NAMESPACE) return `xml:${name}`;
    if (!prefixes.has(namespace)) prefixes.set(namespace, PREFIXES.get(namespace) ?? `ns${prefixes.size + 1}`);
    return `${prefixes.get(namespace)}:${name}`;
  }
}
