/** The namespace of `xml:lang` and its kin, whose prefix is never declared. */
export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
/** The namespace of namespace declarations. */
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
/** The namespace of `xsi:nil` and `xsi:type`. */
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';
/** The namespace of the scalar types that `xsi:type` names. */
export const XS_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
/** The namespace of `Array` and `Struct`, the standard names for the two shapes that XML Schema has no type for. */
export const SOAP_ENCODING_NAMESPACE = 'http://schemas.xmlsoap.org/soap/encoding/';

/** The name under which an element's text stands among its attributes and children, where no member takes it. */
export const TEXT_NAME = '#text';

/** The name of the items of an array that no member names. */
export const ITEM_NAME = 'item';

/** The default properties for type ids and object ids are no XML names. As in Jackson, `_` stands for their `@`. */
export const ID_ATTRIBUTES: ReadonlyMap<string, string> = new Map(
  ['type', 'class', 'c', 'id'].map((name) => [`@${name}`, `_${name}`]),
);

/** Whether text is only XML's white space. */
export const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);

/** The prefixes that mean the same in every document, so that a name such as `xml:lang` needs no namespace beside it. */
export const STANDARD_PREFIXES: ReadonlyMap<string, string> = new Map([
  ['xml', XML_NAMESPACE],
  ['xsi', XSI_NAMESPACE],
]);

/** The parts of a name such as `dc:creator`. Without a colon, the prefix is empty. */
export function splitName(name: string): { prefix: string; localName: string } {
  const colon = name.indexOf(':');
  return colon > 0
    ? { prefix: name.slice(0, colon), localName: name.slice(colon + 1) }
    : { prefix: '', localName: name };
}

/** A character as `U+0000`. */
export const codePointOf = (character: string): string =>
  `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
